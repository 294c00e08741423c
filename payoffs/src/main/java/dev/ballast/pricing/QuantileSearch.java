package dev.ballast.pricing;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.formula.internal.Range;
import dev.ballast.mlmc.Estimate;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Closes in on a quantile. The distribution function is estimated on a grid, and the band of its errors is read sideways at the chance. */
final class QuantileSearch {
    private static final int CELLS = 16;
    private static final int MOST_ROUNDS = 40;
    /** The grid reaches at least so many tolerances to each side. */
    private static final double LEAST_REACH = 3;

    private static final double AIM = 0.7;
    private static final double MOST_TIGHTENING = 4;
    private static final double OVERVIEW_TOLERANCE = 0.004;

    private final Expectations expectations;
    private final double chance;
    private final Range sure;
    private Range span;
    private double accuracy;

    QuantileSearch(Expectations expectations, double chance) {
        require(
                chance >= 1e-9 && chance <= 1 - 1e-9,
                "the chance is %s; it must be between 0 and 1, such as 0.99",
                chance);
        this.expectations = expectations;
        this.chance = chance;
        this.sure = expectations.range();
        this.span = expectations.likelyRange();
        this.accuracy = Math.min(chance, 1 - chance) / 5;
    }

    private List<Double> grid(int cells) {
        return IntStream.rangeClosed(0, cells)
                .mapToObj(k -> k == cells ? span.high() : span.low() + span.width() * k / cells)
                .toList();
    }

    private void move(double low, double high) {
        span = new Range(Math.max(sure.low(), low), Math.min(sure.high(), high));
    }

    /** It goes on from where the last call ended. */
    Estimate to(double tolerance) {
        Estimate best = Estimate.missing(Estimate.Status.FAILED, "no level was found beyond the quantile");
        int stalls = 0;
        for (int round = 0; round < MOST_ROUNDS && stalls < 3; round++) {
            List<Double> grid = grid(CELLS);
            List<Estimate> cdf = expectations.cdf(grid, accuracy);
            Estimate worst = Collections.max(cdf, Comparator.comparing(Estimate::status));
            if (!worst.hasValue()) {
                return best.hasValue()
                        ? best.withStatus(Estimate.Status.NOT_CONVERGED).withNotes(worst.notes())
                        : worst;
            }
            double low = crossing(grid, cdf, 1);
            double high = crossing(grid, cdf, -1);
            if (Double.isInfinite(low) || Double.isInfinite(high)) {
                move(
                        span.low() - (low < span.low() ? 2 * span.width() : 0),
                        span.high() + (high > span.high() ? 2 * span.width() : 0));
                continue;
            }
            double value = crossing(grid, cdf, 0);
            double reach = Math.max(value - low, high - value);
            double cell = span.width() / CELLS;
            Estimate near = cdf.get((int) Math.min(CELLS, Math.ceil((value - span.low()) / cell)));
            double stretch = near.halfWidth() > 0 ? reach / near.halfWidth() : 0;
            // Inside a cell the function may do anything, unless the band shows it to be gentle over several.
            Estimate estimate = new Estimate(
                    Estimate.Status.OK,
                    value,
                    stretch * near.stdError(),
                    (stretch > 0 ? stretch * near.bias() : reach) + (reach < cell ? cell : cell / 4),
                    Optional.empty(),
                    List.of(),
                    List.of());
            if (worst.status() != Estimate.Status.OK) {
                return (best.rmse() < estimate.rmse() ? best : estimate)
                        .withStatus(Estimate.Status.NOT_CONVERGED)
                        .withNotes(worst.notes());
            }
            stalls = estimate.rmse() > 0.9 * best.rmse() ? stalls + 1 : 0;
            best = estimate;
            double half = Math.max(1.3 * reach + cell, LEAST_REACH * tolerance);
            if (estimate.rmse() <= tolerance) {
                move(value - estimate.halfWidth() - cell, value + estimate.halfWidth() + cell);
                return estimate.withNotes(near.notes());
            }
            move(value - half, value + half);
            if (reach > cell / 2) {
                accuracy = Math.min(
                        accuracy,
                        Math.max(near.rmse(), accuracy / 2)
                                * Math.max(1 / MOST_TIGHTENING, AIM * tolerance / (stretch * near.rmse() + 1e-300)));
            }
        }
        return best.hasValue()
                ? best.withStatus(Estimate.Status.NOT_CONVERGED)
                        .withNotes(
                                List.of(
                                        "The distribution function is all but flat at this chance, so no one level is its quantile."))
                : best;
    }

    /** Where the estimates, moved by so many of their half widths, reach the chance; infinite if that may be off the grid. */
    private double crossing(List<Double> grid, List<Estimate> cdf, int side) {
        double[] excess = cdf.stream()
                .mapToDouble(each -> each.value() + side * each.halfWidth() - chance)
                .toArray();
        int after = side < 0
                ? IntStream.range(0, excess.length)
                                .filter(k -> excess[k] < 0)
                                .max()
                                .orElse(-1)
                        + 1
                : IntStream.range(0, excess.length)
                        .filter(k -> excess[k] >= 0)
                        .min()
                        .orElse(excess.length);
        if (after == 0) {
            return span.low() <= sure.low() ? span.low() : Double.NEGATIVE_INFINITY;
        } else if (after == excess.length) {
            return span.high() >= sure.high() ? span.high() : Double.POSITIVE_INFINITY;
        }
        return grid.get(after - 1)
                + (grid.get(after) - grid.get(after - 1)) * excess[after - 1] / (excess[after - 1] - excess[after]);
    }

    SortedMap<Double, Estimate> overview() {
        SortedMap<Double, Estimate> curve = new TreeMap<>();
        for (int round = 0; round < MOST_ROUNDS / 4; round++) {
            List<Double> grid = grid(3 * CELLS);
            List<Estimate> cdf = expectations.cdf(grid, OVERVIEW_TOLERANCE);
            curve.clear();
            IntStream.range(0, grid.size()).forEach(k -> curve.put(grid.get(k), cdf.get(k)));
            int first = IntStream.range(0, grid.size())
                    .filter(k -> cdf.get(k).value() < OVERVIEW_TOLERANCE)
                    .max()
                    .orElse(0);
            int last = IntStream.range(first, grid.size())
                    .filter(k -> cdf.get(k).value() > 1 - OVERVIEW_TOLERANCE)
                    .min()
                    .orElse(grid.size() - 1);
            if (last - first >= 2 * CELLS || last == first) {
                break;
            }
            move(grid.get(first), grid.get(last));
        }
        return curve;
    }
}
