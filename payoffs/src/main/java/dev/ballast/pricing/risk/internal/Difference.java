package dev.ballast.pricing.risk.internal;

import dev.ballast.claim.detail.internal.Threshold;
import dev.ballast.formula.internal.Range;
import dev.ballast.scheme.internal.SchemeChoice;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One way to take a Greek: a difference formula with its step, and the worlds that they call for.
 *
 * @param step negative if a one-sided formula looks downwards
 */
record Difference(RiskFactor factor, Stencil stencil, double step, PriceDifference contrast) {
    /** The gap adds to the derivative's error, so it is sampled more finely. In a central formula its variance is far smaller, which makes that cheap. */
    private static final double GAP_SHARE = 0.5;

    /** The derivative of the other order only helps to judge the step, so it may be this much looser. */
    private static final double FOR_JUDGING = 4;

    /** Sampling gets this share of an aim that the user has stated, and the gap gets the rest. */
    static final double SHARE_OF_STATED_AIM = 0.6;

    /** Such a formula suits the edge of the state space, where prices are smooth. Beside a barrier they bend too much for it. */
    boolean isWideToOneSide() {
        return stencil.equals(Stencil.ONE_SIDED) && isWide();
    }

    /** Whether the step is longer than the usual one, beyond rounding. */
    boolean isWide() {
        return size() > 1.01 * factor.step();
    }

    double size() {
        return Math.abs(step);
    }

    /** The target error of each of the stencil's rows, in tolerances of the price. */
    List<Double> looseness() {
        double own = factor.looseness() * (factor.aim().isStated() ? SHARE_OF_STATED_AIM : 1);
        if (!stencil.hasGaps()) {
            return List.of(own);
        }
        double other = FOR_JUDGING * (factor.order() == 1 ? own / size() : own * size());
        return IntStream.range(0, stencil.rows().size())
                .mapToObj(row -> Stencil.orderOf(row) != factor.order()
                        ? other
                        : Stencil.isGap(row) && stencil.equals(Stencil.CENTRAL) ? GAP_SHARE * own : own)
                .toList();
    }

    boolean suits(SchemeChoice scheme) {
        return contrast.worlds().stream()
                .allMatch(world -> scheme.isDefinedOn(world.space().model()));
    }

    /**
     * Whether the step is known to be too long for a threshold, before any sampling. Noise could hide that from the gaps, and a
     * narrow feature could lie between two points. Today's thresholds must not be crossed. A later one must be far, or well smoothed.
     */
    boolean blurs(Threshold threshold) {
        if (threshold.time() == 0) {
            Range gauge = gauge(threshold);
            // A world that starts all but on a barrier would need very fine levels, so a central formula stays a step
            // away.
            double margin = stencil.equals(Stencil.CENTRAL) ? gauge.width() / 4 : 0;
            return gauge.low() - margin < 0 && gauge.high() + margin > 0;
        }
        return !factor.isSmoothedBy(threshold.time(), size()) && isNear(threshold);
    }

    /**
     * Whether a threshold is within the stencil, or near either end. A central formula has points towards a threshold, so its gaps show
     * the effect. A one-sided one may have none, so it keeps eight steps away: six spreads, if the step is too long to be smoothed.
     */
    boolean isNear(Threshold threshold) {
        Range gauge = gauge(threshold);
        double margin = gauge.width() * (stencil.equals(Stencil.CENTRAL) ? 0.5 : 2);
        return gauge.low() - margin < 0 && gauge.high() + margin > 0;
    }

    private Range gauge(Threshold threshold) {
        DoubleSummaryStatistics values = contrast.worlds().stream()
                .mapToDouble(world -> world.space().atStart(world.space().inCoordinates(threshold.gauge())))
                .summaryStatistics();
        return new Range(values.getMin(), values.getMax());
    }
}
