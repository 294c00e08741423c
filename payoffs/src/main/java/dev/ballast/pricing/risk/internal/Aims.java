package dev.ballast.pricing.risk.internal;

import com.google.common.collect.Streams;
import com.google.common.primitives.Doubles;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Estimates;
import dev.ballast.pricing.run.internal.ControllerRuns;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Runs Greeks in stages. The first aims at their targets, with little work. Later ones aim at a share of each Greek's own size: they
 * settle for that where the target is dear, and go on to it where that is cheap. No aim is set that a Greek's own part of the work
 * cannot reach, or it would starve the others.
 *
 * @param priceWork the path steps of the prices that these are the Greeks of
 * @param leastWork what each Greek may take to meet its target, however cheap the prices were
 * @param spareWork what each Greek may take once it has met its target
 */
record Aims(ControllerRuns runs, double priceWork, double leastWork, double spareWork) {
    /** A Greek is taken no further than this share of its size, unless its target is less and is cheap. */
    private static final double SHARE_OF_GREEK = 0.04;

    /** With the gap added, a Greek with this error is known to a tenth. To get there, it may take this multiple of the spare work. */
    private static final double USABLE_SHARE = 0.06;

    private static final double SPARE_TO_BE_USABLE = 16;

    /** A Greek near 0 is taken no further than this share of its target. */
    private static final double LEAST_SHARE_OF_TARGET = 0.05;

    /** A further stage pays only if it lowers an error to this share, which takes twice the samples. */
    private static final double WORTHWHILE = 0.7;

    /** The gammas of a book's parts mostly cancel, while their errors add, so each may take this multiple of the spare work. */
    private static final double SPARE_FOR_A_TOTALS_GAMMA = 8;

    /** With less to spare, as in a book of over a dozen maturities, a further stage would be mostly audit. */
    private static final double LEAST_SPARE_WORK = 2.5e6;

    private static final int MOST_STAGES = 4;

    /** For each Greek, the work of the first stage: about 30 ms of one core. */
    private static final double LEAST_FIRST_WORK = 1e7;

    /** For each Greek, the most work in multiples of the prices'. */
    private static final double MOST_WORK_RATIO = 4;

    /** Aims rest on rough forecasts, and a run that is cut short has no audit, so it may take this multiple of its work. */
    private static final double ROOM = 2;

    /** A correction takes half as much again as its fine path. */
    private static final double COUPLED_WORK = 1.5;

    /**
     * A Greek of one trade.
     *
     * @param outputs the controller's, one for each row of the difference; Greeks may share them
     * @param leads false for a trade that takes the samples of its group's total
     */
    record Greek(Difference difference, List<Integer> outputs, double tolerance, boolean leads) {
        Estimate in(List<Estimate> estimates) {
            return Stencil.derivative(
                    difference.factor().order(),
                    outputs.stream().map(estimates::get).toList(),
                    0);
        }

        /** More samples would then be wasted, since a shorter step must follow. */
        boolean isTooWide(List<Estimate> estimates) {
            return difference
                    .stencil()
                    .isTooWide(
                            difference.size(),
                            outputs.stream().map(estimates::get).toList(),
                            tolerance);
        }

        double work(List<Estimate> estimates) {
            List<Estimate.Level> levels = in(estimates).levels();
            return difference.contrast().worlds().size()
                    * IntStream.range(0, levels.size())
                            .mapToDouble(k -> (k == 0 ? 1 : COUPLED_WORK)
                                    * levels.get(k).steps()
                                    * levels.get(k).samples())
                            .sum();
        }

        double target() {
            return tolerance * difference.factor().looseness();
        }
    }

    /** The estimate of each of the controller's outputs. */
    List<Estimate> run(ControllerRuns.Stages stages, List<Greek> greeks, int outputs, boolean isFixed) {
        long count = greeks.stream()
                .map(greek -> greek.difference().factor().name())
                .distinct()
                .count();
        double each = Math.max(leastWork, MOST_WORK_RATIO * priceWork);
        double[] multiples = greeks.stream().mapToDouble(greek -> 1).toArray();
        if (isFixed || greeks.get(0).difference().factor().aim().isStated()) {
            return stages.run(tolerances(greeks, outputs, multiples), isFixed ? count * each : Double.POSITIVE_INFINITY)
                    .outputs();
        }
        Estimates first =
                stages.run(tolerances(greeks, outputs, multiples), count * Math.max(LEAST_FIRST_WORK, priceWork / 4));
        List<Estimate> best = first.outputs();
        double work = (double) first.work();
        for (int stage = 1; stage < MOST_STAGES && work < count * each && runs.mayGoOn(); stage++) {
            List<Estimate> sofar = best;
            boolean haveMetTargets =
                    greeks.stream().allMatch(greek -> greek.in(sofar).status() == Estimate.Status.OK);
            if ((haveMetTargets && spareWork < LEAST_SPARE_WORK) || !aimAnew(greeks, best, each, multiples)) {
                break;
            }
            double most = haveMetTargets ? Math.min(each, work / count + SPARE_TO_BE_USABLE * spareWork) : each;
            Estimates later = stages.run(tolerances(greeks, outputs, multiples), ROOM * count * most);
            work = (double) later.work();
            // A sharper estimate that was cut short has not been audited, and the earlier one has.
            best = Streams.zip(
                            best.stream(),
                            later.outputs().stream(),
                            (old, own) -> old.status().compareTo(own.status()) < 0 ? old : own)
                    .toList();
        }
        return best;
    }

    /** Sets each Greek's aim, as a multiple of its target, and returns whether any has something left to do. */
    private boolean aimAnew(List<Greek> greeks, List<Estimate> estimates, double mostWork, double[] multiples) {
        boolean isOpen = false;
        boolean hasTotal = !greeks.stream().allMatch(Greek::leads);
        for (int k = 0; k < multiples.length; k++) {
            Greek greek = greeks.get(k);
            Estimate own = greek.in(estimates);
            boolean isOk = own.status() == Estimate.Status.OK;
            if (greek.leads() && own.hasValue() && greek.isTooWide(estimates)) {
                multiples[k] = Math.max(multiples[k], own.rmse() / greek.target());
            } else if (greek.leads() && own.hasValue()) {
                DoubleUnaryOperator reach = work -> own.rmse() * Math.sqrt(greek.work(estimates) / work);
                double size = Math.abs(own.value()) - own.rmse();
                boolean isGammaOfTotal = hasTotal && greek.difference().factor().order() == 2;
                double cheap = Doubles.constrainToRange(
                        reach.applyAsDouble(isGammaOfTotal ? SPARE_FOR_A_TOTALS_GAMMA * spareWork : spareWork),
                        LEAST_SHARE_OF_TARGET * greek.target(),
                        greek.target());
                double usable = USABLE_SHARE * Math.abs(own.value());
                // A point of a curve, or a piece of time, matters only beside the whole, so its own size sets no aim.
                boolean isPart = greek.difference().factor().name().contains("[");
                double aim = isPart
                        ? Math.max(greek.target(), reach.applyAsDouble(mostWork))
                        : usable < cheap && reach.applyAsDouble(SPARE_TO_BE_USABLE * spareWork) < usable
                                ? usable
                                : Doubles.max(SHARE_OF_GREEK * size, cheap, reach.applyAsDouble(mostWork));
                if (!isOk || aim < WORTHWHILE * own.rmse()) {
                    multiples[k] = aim / greek.target();
                    isOpen = true;
                }
            }
            isOpen |= !own.hasValue();
        }
        return isOpen;
    }

    private static double[] tolerances(List<Greek> greeks, int outputs, double[] multiples) {
        double[] tolerances = new double[outputs];
        Arrays.fill(tolerances, Double.POSITIVE_INFINITY);
        for (int k = 0; k < multiples.length; k++) {
            Greek greek = greeks.get(k);
            double own = multiples[k] * greek.tolerance();
            List<Double> looseness = greek.difference().looseness();
            for (int row = 0; row < looseness.size(); row++) {
                int output = greek.outputs().get(row);
                tolerances[output] = Math.min(tolerances[output], own * looseness.get(row));
            }
        }
        return tolerances;
    }
}
