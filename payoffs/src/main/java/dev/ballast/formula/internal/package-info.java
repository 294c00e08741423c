/** Formulas as graphs, and what is computed from them. Not part of the stable interface. */
@NullMarked
package dev.ballast.formula.internal;

import org.jspecify.annotations.NullMarked;
