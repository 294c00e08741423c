package dev.ballast.mlmc.internal;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Bounds on the norms (E|X|^r)^(1/r) of an unbounded output X. By Hölder's inequality, outcomes with a chance of
 * 1/n add at most norm × n^(1/r - 1) to its mean, which for r = ∞ is the usual range / n.
 *
 * @param logNorms the log of the bound for each {@link #order}; empty if only the output's range is known
 */
public record Tail(List<Double> logNorms) implements Serializable {
    public static final Tail NONE = new Tail(List.of());

    /**
     * The order doubles every this many places in the list. Hölder's inequality for a product needs doubled orders, and
     * steps of 19% come close to the order that gives the best bound.
     */
    public static final int PLACES_PER_DOUBLING = 4;

    /** Keeps the range finite where no moment is. No run can take e^100 samples. */
    private static final double MOST_LOG_SAMPLES = 100;

    public static double order(int place) {
        return StrictMath.pow(2, (double) place / PLACES_PER_DOUBLING);
    }

    /**
     * The equivalent range, allowance × n. Here n is the fewest samples for which some order bounds the effect of
     * unseen outcomes by the allowance. An output with that range would need as many.
     */
    public double rangeFor(double allowance) {
        double logSamples = Double.POSITIVE_INFINITY;
        for (int place = 1; place < logNorms.size(); place++) {
            logSamples =
                    Math.min(logSamples, (logNorms.get(place) - StrictMath.log(allowance)) / (1 - 1 / order(place)));
        }
        return allowance * StrictMath.exp(Math.min(MOST_LOG_SAMPLES, logSamples));
    }

    public boolean isKnown() {
        return !logNorms.isEmpty();
    }

    public Tail times(double gain) {
        return new Tail(
                logNorms.stream().map(norm -> norm + StrictMath.log(gain)).toList());
    }

    /** The larger of the two bounds, for each order. */
    public Tail worst(Tail other) {
        if (!isKnown() || !other.isKnown()) {
            return isKnown() ? this : other;
        }
        return new Tail(IntStream.range(0, logNorms.size())
                .mapToObj(i -> Math.max(logNorms.get(i), other.logNorms.get(i)))
                .toList());
    }
}
