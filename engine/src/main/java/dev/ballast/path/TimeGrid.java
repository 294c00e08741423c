package dev.ballast.path;

import java.util.function.DoubleSupplier;

/** Nested grids on [0, horizon]: each level halves every step of the level below. */
record TimeGrid(double horizon, long baseSteps) {
    long steps(int level) {
        return baseSteps << level;
    }

    /** The times after 0, in order, and then the horizon for ever. */
    DoubleSupplier times(int level) {
        long steps = steps(level);
        long[] taken = {0};
        return () -> ++taken[0] >= steps ? horizon : horizon * taken[0] / steps;
    }
}
