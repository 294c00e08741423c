package dev.ballast.mlmc.internal;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Bounds on the norms (E|X|^r)^(1/r) of an output that has no bound itself. By Hölder's inequality, outcomes with a chance of
 * 1/n add at most norm × n^(1/r - 1) to its mean, which for r = ∞ is the usual range / n.
 *
 * @param logNorms for each {@link #order}; empty if the output's range says all that is known
 */
public record Tail(List<Double> logNorms) implements Serializable {
    public static final Tail NONE = new Tail(List.of());

    /** Orders double every so many places. */
    public static final int PLACES_PER_DOUBLING = 4;

    public static double order(int place) {
        return StrictMath.pow(2, (double) place / PLACES_PER_DOUBLING);
    }

    /** The range of a bounded output that needs as many samples to bring what they miss down to an allowance. */
    public double rangeFor(double allowance) {
        double logSamples = Double.POSITIVE_INFINITY;
        for (int place = 1; place < logNorms.size(); place++) {
            logSamples =
                    Math.min(logSamples, (logNorms.get(place) - StrictMath.log(allowance)) / (1 - 1 / order(place)));
        }
        return allowance * StrictMath.exp(Math.min(100, logSamples));
    }

    public boolean isKnown() {
        return !logNorms.isEmpty();
    }

    public Tail times(double gain) {
        return new Tail(
                logNorms.stream().map(norm -> norm + StrictMath.log(gain)).toList());
    }

    /** The heavier of the two, order by order. */
    public Tail worst(Tail other) {
        if (!isKnown() || !other.isKnown()) {
            return isKnown() ? this : other;
        }
        return new Tail(IntStream.range(0, logNorms.size())
                .mapToObj(i -> Math.max(logNorms.get(i), other.logNorms.get(i)))
                .toList());
    }
}
