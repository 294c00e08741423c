package dev.ballast.discount;

import dev.ballast.formula.Formula;

/** A discounting rule on a model. Times are in years. */
public interface Market {
    /** The factor, read from the path, by which a payment at this time is multiplied before its expectation is taken. */
    Formula deflator(double time);

    /** Anything whose expectation is that of the {@link #deflator}, for a payment that is certain. */
    default Formula deflatorOfCertainPayment(double time) {
        return deflator(time);
    }

    /** The most by which the bond prices given so far may be off. */
    default double error() {
        return 0;
    }

    /**
     * This market as it is fitted anew after some years, with the state unchanged; itself, if it is fitted to nothing.
     * Times still count from the first day.
     */
    default Market refittedAfter(double elapsed) {
        return this;
    }

    /**
     * The price at {@code time} of the zero-coupon bond that pays 1 at {@code redemption}.
     *
     * @throws IllegalArgumentException if this model and rule have no method for it
     */
    Formula bond(double time, double redemption);
}
