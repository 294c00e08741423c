package dev.ballast.product;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.formula.Formula;

/** The side of the strike on which an option pays. */
public enum Option {
    /** Pays above the strike. */
    CALL,
    /** Pays below the strike. */
    PUT;

    /** value - strike for a call, and strike - value for a put. */
    public Formula gain(Formula value, Formula strike) {
        return this == CALL ? value.minus(strike) : strike.minus(value);
    }

    /** The gain, or 0 if that is more. */
    public Formula payoff(Formula value, double strike) {
        require(Double.isFinite(strike), "strike is %s; it must be a finite number", strike);
        return gain(value, Formula.of(strike)).max(Formula.of(0));
    }
}
