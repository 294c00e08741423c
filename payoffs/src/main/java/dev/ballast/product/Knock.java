package dev.ballast.product;

import dev.ballast.formula.Formula;

/** What touching a barrier does. To be on a barrier is to touch it. */
public enum Knock {
    /** The product pays only if a barrier was touched. */
    IN,
    /** The product pays only if no barrier was touched. */
    OUT;

    Formula pays(Formula untouched) {
        return this == OUT ? untouched : untouched.not();
    }
}
