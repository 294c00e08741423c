package dev.ballast.model.internal;

/** A ball with the same centre in every coordinate, and the map x = centre + radius × z from the unit ball onto it. */
public record Region(double centre, double radius) {
    public static final Region UNIT_BALL = new Region(0, 1);

    public double fromUnit(double z) {
        return centre + radius * z;
    }
}
