package dev.ballast.pricing;

import static java.util.Objects.requireNonNull;

import dev.ballast.formula.Schedule;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.random.internal.NormalStream;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The integral over time of something that is estimated at each time. The span is cut into cells, and each is sampled at two random
 * times. That has no bias, and the two values' difference gives the error.
 *
 * @param jumps the times at which the integrand may jump, from 0 to the end. No cell may span one: both its times could miss what lies on one side
 */
record TimeIntegration(NavigableSet<Double> jumps, long seed, BooleanSupplier stop) {
    /** With fewer cells, the error would be known to less than a fifth. */
    private static final int FIRST_CELLS = 12;

    private static final int MOST_CELLS = 768;

    /** Biases add over the times, so each estimate aims at this share of the tolerance. Their noise then hardly counts. */
    private static final double SHARE = 0.9;

    /** Estimates the integrand at a time, to a tolerance. */
    @FunctionalInterface
    interface Integrand {
        Estimate at(double time, double tolerance);
    }

    Estimate of(double tolerance, Integrand integrand) {
        Estimate best = withCells(FIRST_CELLS, tolerance, integrand);
        for (int cells = FIRST_CELLS; best.status() == Estimate.Status.OK && best.rmse() > tolerance; ) {
            // On a smooth integrand the error falls as the cells to the power -3/2.
            cells *=
                    (int) Math.min(8, Math.max(2, Math.ceil(StrictMath.pow(2 * best.stdError() / tolerance, 2.0 / 3))));
            Estimate finer = cells > MOST_CELLS || stop.getAsBoolean()
                    ? Limits.NOT_REACHED
                    : withCells(cells, tolerance, integrand);
            if (finer.status() != Estimate.Status.OK) {
                return best.withStatus(Estimate.Status.NOT_CONVERGED)
                        .withNotes(List.of("The integral over the time of default did not reach its tolerance."));
            }
            best = finer;
        }
        return best;
    }

    private Estimate withCells(int cells, double tolerance, Integrand integrand) {
        double end = jumps.last();
        NavigableSet<Double> cuts = new TreeSet<>(jumps);
        // Exposure starts as √t, so the cells are shorter there.
        IntStream.range(0, cells).forEach(k -> cuts.add(end * k / cells * (k + cells) / (2 * cells)));
        UniformRandomProvider random = NormalStream.seeder(seed, cells);
        Estimate sum = Estimate.exact(0);
        double variance = 0;
        for (double from = 0; from < end && sum.hasValue(); from = requireNonNull(cuts.higher(from))) {
            double width = requireNonNull(cuts.higher(from)) - from;
            List<Estimate> pair = random.doubles(2, from, from + width)
                    .mapToObj(time -> integrand
                            .at(Math.max(1e-9, Schedule.time("time", time)), SHARE * tolerance / end)
                            .times(width / 2))
                    .toList();
            double scatter = pair.get(0).value() - pair.get(1).value();
            double noise = StrictMath.hypot(pair.get(0).stdError(), pair.get(1).stdError());
            variance += Math.max(scatter * scatter, noise * noise);
            sum = sum.plus(pair.get(0)).plus(pair.get(1));
        }
        return new Estimate(
                sum.status(), sum.value(), Math.sqrt(variance), sum.bias(), Optional.empty(), List.of(), sum.notes());
    }
}
