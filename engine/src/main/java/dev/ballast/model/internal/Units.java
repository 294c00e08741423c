package dev.ballast.model.internal;

import java.io.Serializable;

/**
 * The map x = centre + radius × z, from the standard coordinate z that is simulated to the model's own units. A band is simulated
 * from -1 to 1, because the powers of a currency's rate near 7.8 would cancel all their digits.
 */
public record Units(double centre, double radius) implements Serializable {
    /** For a coordinate that is simulated as it is. */
    public static final Units SAME = new Units(0, 1);

    public double toOwn(double standard) {
        return centre + radius * standard;
    }

    public double toStandard(double own) {
        return (own - centre) / radius;
    }
}
