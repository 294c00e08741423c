package dev.ballast.exercise.internal;

import dev.ballast.random.internal.NormalStream;
import java.util.Arrays;

/**
 * The two bounds along a row of paths. The martingale M sums the surprises in the fitted value. The lower bound is the payoff
 * less M where the policy stops, and the upper bound is the most that it is on any date (Rogers, "Monte Carlo valuation of
 * American options", 2002). Noise in the inner means can only raise the upper bound.
 */
final class Bounds {
    final double[] lower = new double[NormalStream.WIDTH];
    final double[] upper = new double[NormalStream.WIDTH];
    /** The date on which each path stopped, or else -1. */
    final int[] stops = new int[NormalStream.WIDTH];

    private final double[] deflator = new double[NormalStream.WIDTH];
    private final double[] martingale = new double[NormalStream.WIDTH];

    void start() {
        Arrays.fill(deflator, 1);
        Arrays.fill(martingale, 0);
        Arrays.fill(upper, Double.NEGATIVE_INFINITY);
        Arrays.fill(stops, -1);
    }

    /** Nobody gains by taking nothing early, so only the last of such dates counts. */
    void arrive(Holder holder, int date, boolean isLast) {
        for (int i = 0; i < lower.length; i++) {
            martingale[i] += deflator[i] * (holder.discount[i] * holder.value[i] - holder.expected[i]);
            deflator[i] *= holder.discount[i];
            double payoff = holder.payoff[i];
            if (payoff > 0 || isLast) {
                double hedged = deflator[i] * payoff - martingale[i];
                upper[i] = Math.max(upper[i], hedged);
                if (stops[i] < 0 && (isLast || payoff >= holder.continuation[i])) {
                    lower[i] = hedged;
                    stops[i] = payoff > 0 ? date : -1;
                }
            }
        }
    }
}
