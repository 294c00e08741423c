/** Formulas in the state and its path: the language in which every payoff is written. */
@NullMarked
package dev.ballast.formula;

import org.jspecify.annotations.NullMarked;
