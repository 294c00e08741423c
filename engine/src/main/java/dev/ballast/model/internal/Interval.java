package dev.ballast.model.internal;

import com.google.common.primitives.Doubles;
import dev.ballast.algebra.internal.Monomial;
import dev.ballast.algebra.internal.Polynomial;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntFunction;

/** The numbers from low to high. Either end may be infinite. */
public record Interval(double low, double high) implements Serializable {
    public static final Interval UNIT = new Interval(-1, 1);

    public double centre() {
        return (low + high) / 2;
    }

    public double radius() {
        return (high - low) / 2;
    }

    /** The units in which this interval runs from -1 to 1. */
    public Units units() {
        return new Units(centre(), radius());
    }

    public double clamp(double x) {
        return Math.max(low, Math.min(high, x));
    }

    /** The point that is at z when the ends are at -1 and 1; an end, if z is beyond it. */
    public double fromUnit(double z) {
        return clamp(centre() + radius() * z);
    }

    /** The inverse of {@link #fromUnit}. */
    public double toUnit(double x) {
        return UNIT.clamp((x - centre()) / radius());
    }

    /** Holds every value of a polynomial whose variables stay in their intervals. */
    public static Interval holding(Polynomial polynomial, IntFunction<Interval> variables) {
        double low = 0;
        double high = 0;
        for (Map.Entry<Monomial, Double> term : polynomial.terms().entrySet()) {
            Interval product = new Interval(term.getValue(), term.getValue());
            for (int variable : term.getKey().variables()) {
                product = product.times(
                        variables.apply(variable).power(term.getKey().power(variable)));
            }
            low += product.low;
            high += product.high;
        }
        return new Interval(low, high);
    }

    private Interval power(int exponent) {
        double atLow = StrictMath.pow(low, exponent);
        double atHigh = StrictMath.pow(high, exponent);
        boolean dipsToZero = exponent % 2 == 0 && low < 0 && high > 0;
        return new Interval(dipsToZero ? 0 : Math.min(atLow, atHigh), Math.max(atLow, atHigh));
    }

    private Interval times(Interval other) {
        double[] corners = {low * other.low, low * other.high, high * other.low, high * other.high};
        // NaN is 0 times an infinite end, which no value reaches.
        Arrays.setAll(corners, i -> Double.isNaN(corners[i]) ? 0 : corners[i]);
        return new Interval(Doubles.min(corners), Doubles.max(corners));
    }

    public Interval hull(Interval other) {
        return new Interval(Math.min(low, other.low), Math.max(high, other.high));
    }
}
