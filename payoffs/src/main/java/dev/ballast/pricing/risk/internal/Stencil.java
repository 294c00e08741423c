package dev.ballast.pricing.risk.internal;

import dev.ballast.mlmc.Estimate;
import dev.ballast.path.internal.Combination;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * A difference formula. Each derivative comes with its gap to the formula of the next lower order, which bounds what the
 * length of the step costs, as long as the step is shorter than the price's features.
 *
 * @param offsets in steps
 * @param rows the first derivative and its gap, then the second derivative and its gaps, for a step of 1. To one
 *     side there are two gaps, since one can be 0 by accident
 * @param widestGap as a share of its derivative; a jump or a kink between the offsets gives about three times as much
 */
record Stencil(List<Integer> offsets, List<List<Double>> rows, double widestGap) {
    static final Stencil CENTRAL = of(12, List.of(-2, -1, 0, 1, 2), 0.05, new double[][] {
        {1, -8, 0, 8, -1}, {1, -2, 0, 2, -1}, {-1, 16, -30, 16, -1}, {-1, 4, -6, 4, -1}
    });
    static final Stencil ONE_SIDED = of(6, List.of(0, 1, 2, 3, 4), 0.15, new double[][] {
        {-11, 18, -9, 2, 0}, {-2, 6, -6, 2, 0}, {12, -30, 24, -6, 0}, {6, -18, 18, -6, 0}, {5.5, -22, 33, -22, 5.5}
    });

    /**
     * The pathwise derivative: a second path beside each one, moved by so little that their difference is its tangent. No scheme or
     * reader then needs code for derivatives. It has no gap, since its step costs nothing.
     */
    static final Stencil TANGENT = of(1, List.of(0, 1), 0, new double[][] {{-1, 1}});

    /** No difference at all: the claim of its one world carries a {@link LikelihoodRatio}. */
    static final Stencil WEIGHTED = of(1, List.of(0), 0, new double[][] {{1}});

    /** A tangent's step, in natural moves. It leaves ten digits after rounding. */
    static final double TANGENT_STEP = 1e-6;

    /** In standard errors. A needless shorter step multiplies the noise, and one that is far too wide shows clearly. */
    private static final double SIGNIFICANT = 4;

    /** A gap that stands for less than this share of the price's tolerance is of no feature that matters. */
    private static final double NEGLIGIBLE = 0.05;

    private static Stencil of(double divisor, List<Integer> offsets, double widestGap, double[][] weights) {
        return new Stencil(
                offsets,
                Arrays.stream(weights)
                        .map(row -> Arrays.stream(row)
                                .mapToObj(weight -> weight / divisor)
                                .toList())
                        .toList(),
                widestGap);
    }

    /** All the rows with a step, for a price that changes markedly over a scale. */
    PriceDifference contrast(double step, double scale, DoubleFunction<Shift.World> world) {
        List<Combination.Row> scaled = IntStream.range(0, rows.size())
                .mapToObj(row -> new Combination.Row(
                        rows.get(row).stream()
                                .map(weight -> weight / (row < 2 ? step : step * step))
                                .toList(),
                        // A kink in the payoff gives a second difference outcomes of the size slope / step.
                        row < 2 ? 2 / scale : 2 / (scale * Math.abs(step))))
                .toList();
        return new PriceDifference(
                offsets.stream().map(offset -> world.apply(offset * step)).toList(), scaled);
    }

    boolean hasGaps() {
        return rows.size() > 1;
    }

    static int orderOf(int row) {
        return row < 2 ? 1 : 2;
    }

    static boolean isGap(int row) {
        return row != 0 && row != 2;
    }

    /** The derivative of an order, with a multiple of its largest gap added to its bias. It has converged only if its gap has too. */
    static Estimate derivative(int order, List<Estimate> sums, double gaps) {
        if (sums.size() == 1) {
            // A curvature of up to twenty times the slope, per natural move, costs a tangent no more than this.
            return sums.get(0)
                    .withMoreBias(10 * TANGENT_STEP * Math.abs(sums.get(0).value()));
        }
        Estimate gap = gap(order, sums);
        Estimate derivative = sums.get(2 * order - 2).withMoreBias(gaps * Math.abs(gap.value()));
        return derivative.status() == Estimate.Status.OK && gap.status() != Estimate.Status.OK
                ? derivative.withStatus(gap.status()).withNotes(gap.notes())
                : derivative;
    }

    static Estimate gap(int order, List<Estimate> sums) {
        return Collections.max(
                order == 1 ? sums.subList(1, 2) : sums.subList(3, sums.size()),
                Comparator.comparingDouble(each -> Math.abs(each.value())));
    }

    /** Whether the estimates of the rows show that a step reaches across a feature of the price. */
    boolean isTooWide(double step, List<Estimate> sums, double tolerance) {
        if (!hasGaps()) {
            return false;
        }
        return isWide(sums.get(0), sums.get(1), NEGLIGIBLE * tolerance / Math.abs(step))
                || sums.stream()
                        .skip(3)
                        .anyMatch(gap -> isWide(sums.get(2), gap, NEGLIGIBLE * tolerance / (step * step)));
    }

    private boolean isWide(Estimate derivative, Estimate gap, double negligible) {
        double size = Math.abs(gap.value());
        return size > Math.max(negligible, SIGNIFICANT * gap.stdError() + gap.bias())
                && size > widestGap * Math.abs(derivative.value());
    }
}
