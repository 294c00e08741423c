package dev.ballast.model.internal;

import java.io.Serializable;

/** The ball whose coordinates each span from low to high, and the map onto it from the unit ball. */
public record Region(double low, double high) implements Serializable {
    public static final Region UNIT_BALL = new Region(-1, 1);

    public double centre() {
        return (low + high) / 2;
    }

    public double radius() {
        return (high - low) / 2;
    }

    public double fromUnit(double z) {
        return Math.max(low, Math.min(high, centre() + radius() * z));
    }

    public double toUnit(double x) {
        return Math.max(-1, Math.min(1, (x - centre()) / radius()));
    }
}
