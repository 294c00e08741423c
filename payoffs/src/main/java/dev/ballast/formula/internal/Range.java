package dev.ballast.formula.internal;

import java.io.Serializable;
import java.util.function.DoubleUnaryOperator;

/** A closed interval that holds every value of something. Its ends may be infinite. */
public record Range(double low, double high) implements Serializable {
    public static final Range ALL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    public static final Range UNIT = new Range(0, 1);
    public static final Range NOT_NEGATIVE = new Range(0, Double.POSITIVE_INFINITY);

    public Range {
        low = Double.isNaN(low) ? Double.NEGATIVE_INFINITY : low;
        high = Double.isNaN(high) ? Double.POSITIVE_INFINITY : high;
    }

    public static Range of(double value) {
        return new Range(value, value);
    }

    public double width() {
        return Double.isFinite(high - low) ? high - low : Double.POSITIVE_INFINITY;
    }

    /** Maps 0 to the low end and 1 to the high one, so that even shares give points that crowd towards both. */
    public double crowdedAtEnds(double share) {
        double u = Math.max(0, Math.min(1, share));
        return Math.min(high, low + width() * u * u * (3 - 2 * u));
    }

    Range plus(Range other) {
        return new Range(low + other.low, high + other.high);
    }

    Range negated() {
        return new Range(-high, -low);
    }

    public Range times(Range other) {
        return of(product(low, other.low))
                .hull(of(product(low, other.high)))
                .hull(of(product(high, other.low)))
                .hull(of(product(high, other.high)));
    }

    private static double product(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }

    Range reciprocal() {
        return low > 0 || high < 0 ? new Range(1 / high, 1 / low) : ALL;
    }

    Range size() {
        return new Range(Math.max(0, Math.max(low, -high)), Math.max(-low, high));
    }

    Range hull(Range other) {
        return new Range(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** The image under a rising function. */
    Range map(DoubleUnaryOperator rising) {
        return new Range(rising.applyAsDouble(low), rising.applyAsDouble(high));
    }
}
