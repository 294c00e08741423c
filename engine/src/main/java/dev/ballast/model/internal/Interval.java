package dev.ballast.model.internal;

import java.io.Serializable;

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
}
