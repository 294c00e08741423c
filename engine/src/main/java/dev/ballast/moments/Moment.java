package dev.ballast.moments;

import java.util.List;

/**
 * The expectation of a product of powers of the coordinates, in the model's own units.
 *
 * @param powers one for each coordinate
 */
public record Moment(List<Integer> powers, double value) {
    public Moment {
        powers = List.copyOf(powers);
    }
}
