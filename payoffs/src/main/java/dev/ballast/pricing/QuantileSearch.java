package dev.ballast.pricing;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.formula.internal.Range;
import dev.ballast.mlmc.Estimate;
import dev.ballast.product.Option;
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
    private static final int MOST_TRIES = 6;

    /** The share of a shortfall's tolerance that its quantile's error may take. */
    private static final double QUANTILES_SHARE = 0.3;

    private static final double OVERVIEW_TOLERANCE = 0.004;

    private final Law law;
    private final double chance;
    private final Range sure;
    private Range span;
    private double accuracy;

    QuantileSearch(Law law, double chance) {
        require(
                chance >= 1e-9 && chance <= 1 - 1e-9,
                "the chance is %s; it must be between 0 and 1, such as 0.99",
                chance);
        this.law = law;
        this.chance = chance;
        this.sure = law.range();
        this.span = law.likelyRange();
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
            List<Estimate> cdf = law.cdf(grid, accuracy);
            Estimate worst = Collections.max(cdf, Comparator.comparing(Estimate::status));
            if (!worst.hasValue()) {
                return best.hasValue()
                        ? best.withStatus(Estimate.Status.NOT_CONVERGED).withNotes(worst.notes())
                        : worst;
            }
            double low = crossing(grid, cdf, 1);
            double high = crossing(grid, cdf, -1);
            if (Double.isInfinite(low) || Double.isInfinite(high)) {
                if (worst.status() != Estimate.Status.OK) {
                    return (best.hasValue() ? best.withStatus(Estimate.Status.NOT_CONVERGED) : best)
                            .withNotes(worst.notes());
                }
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

    /** The mean beyond the quantile: below it for a chance under ½, and else above. */
    Estimate shortfall(double tolerance) {
        double tail = Math.min(chance, 1 - chance);

        Estimate quantile = to(2 * tolerance);
        // Rockafellar and Uryasev's formula is flat in the quantile: an error there counts times the mass that it
        // moves.
        double slack = Double.POSITIVE_INFINITY;
        for (int tries = 0; quantile.hasValue(); tries++) {
            Estimate below = law.cdf(List.of(quantile.value()), tail / 12).get(0);
            if (!below.hasValue()) {
                return below;
            }
            slack = quantile.rmse() * (Math.abs(below.value() - chance) + below.rmse()) / tail;
            if (!(slack > QUANTILES_SHARE * tolerance)
                    || tries == MOST_TRIES
                    || quantile.status() != Estimate.Status.OK) {
                break;
            }
            quantile = to(quantile.rmse() * Math.max(0.1, 0.8 * QUANTILES_SHARE * tolerance / slack));
        }
        if (!quantile.hasValue()) {
            return quantile;
        }
        Option side = chance < 0.5 ? Option.PUT : Option.CALL;
        Estimate excess = law.excess(side, quantile.value(), tail * Math.max(tolerance / 2, tolerance - slack));
        Estimate shortfall = excess.times((side == Option.PUT ? -1 : 1) / tail)
                .plus(Estimate.exact(quantile.value()))
                .withMoreBias(slack);
        return shortfall.rmse() > tolerance && shortfall.status() == Estimate.Status.OK
                ? shortfall
                        .withStatus(Estimate.Status.NOT_CONVERGED)
                        .withNotes(List.of("Its quantile could not be found closely enough."))
                : shortfall;
    }

    SortedMap<Double, Estimate> overview() {
        SortedMap<Double, Estimate> curve = new TreeMap<>();
        for (int round = 0; round < MOST_ROUNDS / 4; round++) {
            List<Double> grid = grid(3 * CELLS);
            List<Estimate> cdf = law.cdf(grid, OVERVIEW_TOLERANCE);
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
