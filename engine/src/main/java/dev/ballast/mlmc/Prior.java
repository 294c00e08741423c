package dev.ballast.mlmc;

import static dev.ballast.refusal.RefusalException.require;

import java.io.Serializable;

/**
 * What is known of an output before it is sampled. The rates are used to plan a run and to predict levels that have few
 * samples. Measured rates replace them as samples accumulate.
 *
 * @param alpha level means are expected to fall at least as h^α
 * @param beta level variances are expected to fall at least as h^β
 * @param weakOrder the highest α with which the bias may be extrapolated
 * @param range the highest value less the lowest, which bounds what outcomes not yet seen can add; infinite if unknown
 * @param trustedLevel a level that must be sampled before the bias is judged, since coarser ones may all miss something
 * @param blindness the outcomes that coarse levels cannot produce
 */
public record Prior(double alpha, double beta, double weakOrder, double range, int trustedLevel, Blindness blindness)
        implements Serializable {
    /** The chance of the outcomes that level 0 can never produce is about {@code share}, and falls as h^order. */
    public record Blindness(double share, double order) implements Serializable {
        /** Every level can produce every outcome. */
        public static final Blindness NONE = new Blindness(0, 1);
    }

    public Prior {
        require(alpha > 0 && beta > 0 && weakOrder > 0, "alpha, beta and weakOrder must be above 0");
        require(range >= 0, "range is %s; it must be 0 or more", range);
    }

    /** The prior of an unbounded output with these rates. Its weak order is max(1, α). */
    public static Prior of(double alpha, double beta) {
        return new Prior(alpha, beta, Math.max(1, alpha), Double.POSITIVE_INFINITY, 0, Blindness.NONE);
    }
}
