package dev.ballast.mlmc;

import java.util.ArrayList;
import java.util.List;

/**
 * One term of a telescoping sum: the plain value on a level or, if coupled, the correction from the level below. Finer
 * rungs sort first.
 */
record Rung(int level, boolean coupled) implements Comparable<Rung> {
    static Rung base(int level) {
        return new Rung(level, false);
    }

    static Rung correction(int level) {
        return new Rung(level, true);
    }

    /** The terms of the telescoping sum from a base level to a finest one. */
    static List<Rung> sum(int base, int finest) {
        List<Rung> rungs = new ArrayList<>();
        for (int level = base; level <= finest; level++) {
            rungs.add(new Rung(level, level > base));
        }
        return rungs;
    }

    @Override
    public int compareTo(Rung other) {
        return level != other.level ? Integer.compare(other.level, level) : Boolean.compare(other.coupled, coupled);
    }
}
