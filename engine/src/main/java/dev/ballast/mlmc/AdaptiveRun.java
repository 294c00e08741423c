package dev.ballast.mlmc;

import com.google.common.primitives.Doubles;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One run of the controller. The steps are those of Algorithm 1 in Giles, "Multilevel Monte Carlo methods" (2015), with an
 * {@link Audit} at the end.
 */
final class AdaptiveRun {
    /** The pilot's work on each level, unless one grain takes more. It is tiny, because the level may not be used. */
    private static final double PILOT_WORK_PER_LEVEL = 1 << 15;

    /**
     * The share by which a round may exceed the work limit. A round that is scaled to fit may grow a little afterwards.
     */
    private static final double OVERRUN = 0.05;

    /**
     * Audits wait while their work is over this share of a round's, so that several can run later on shared paths.
     * Below it, waiting would save little.
     */
    private static final double AUDITS_SHARE = 0.25;

    /** A forecast's pilot ends at this share of its budget, which avoids a last tiny round. */
    private static final double FORECAST_FILL = 0.9;

    /** The expected work of a run, divided by the budget of its forecast. The pilot then ends at a tenth of the run. */
    private static final double RUN_PER_FORECAST = 9;

    private final Sampling sampling;
    private final Outputs outputs;
    private final Costs costs;
    private final boolean multilevel;
    private final WorkLimit limit;
    private double expected = Double.POSITIVE_INFINITY;

    AdaptiveRun(LevelSampler sampler, Controller.Settings settings, double[] tolerances, boolean multilevel) {
        this.sampling = new Sampling(sampler, settings);
        this.costs = Costs.of(sampler, sampling.sizing());
        this.outputs = new Outputs(sampling, costs, tolerances, multilevel);
        this.multilevel = multilevel;
        this.limit = new WorkLimit(
                settings.maxWork.stream()
                        .map(most -> most / costs.sizing().unit())
                        .findFirst(),
                multilevel);
    }

    Estimates estimate() {
        pilot();
        boolean isOpen = true;
        while (isOpen) {
            isOpen = round(true);
        }
        List<Estimate> estimates = outputs.estimates();
        return new Estimates(estimates, sampling.workInItsUnit(), parts(estimates));
    }

    /** Outputs share their samples, so a rung's work is that of the output with the most. */
    private WorkParts parts(List<Estimate> estimates) {
        Map<Rung, Double> sampled = new HashMap<>();
        Set<Rung> summed = new HashSet<>();
        int highestBase = 0;
        for (Ladder ladder : sampling.ladders()) {
            IntStream.rangeClosed(0, ladder.depth())
                    .boxed()
                    .flatMap(level -> Stream.of(Rung.base(level), Rung.correction(level)))
                    .forEach(rung ->
                            sampled.merge(rung, ladder.moments(rung).count() * sampling.workOf(rung), Math::max));
            List<Estimate.Level> levels = estimates.get(ladder.slot()).levels();
            int base = levels.isEmpty() ? 0 : costs.levelWith(levels.get(0).steps());
            summed.addAll(Rung.sum(base, base + levels.size() - 1));
            highestBase = Math.max(highestBase, base);
        }
        int top = highestBase;
        ToLongFunction<Predicate<Rung>> work =
                isWanted -> (long) (costs.sizing().unit()
                        * new TreeMap<>(sampled)
                                .entrySet().stream()
                                        .filter(own -> isWanted.test(own.getKey()))
                                        .mapToDouble(Map.Entry::getValue)
                                        .sum());
        long estimator = work.applyAsLong(summed::contains);
        long pilot = work.applyAsLong(rung -> !summed.contains(rung) && (!rung.coupled() || rung.level() <= top));
        return new WorkParts(estimator, 0, Math.max(0, sampling.workInItsUnit() - estimator - pilot))
                .within(sampling.workInItsUnit());
    }

    /** Runs for a tenth of the expected work, within these bounds, and predicts the rest. */
    Forecasts forecast(double leastWork, double mostWork) {
        pilot();
        boolean isOpen = true;
        DoubleSupplier budget =
                () -> limit.most().orElse(Doubles.constrainToRange(expected / RUN_PER_FORECAST, leastWork, mostWork));
        while (isOpen && sampling.work() < FORECAST_FILL * budget.getAsDouble()) {
            isOpen = round(false);
        }
        return outputs.forecasts();
    }

    /** Starts with a few samples on the first few levels. */
    private void pilot() {
        Demand demand = new Demand();
        boolean isResumed = sampling.resume();
        for (Ladder ladder : sampling.ladders()) {
            boolean hasPilot =
                    isResumed && (!ladder.hasGaps() || ladder.failure().isPresent());
            if (!hasPilot && !outputs.settle(ladder, limit.refusePilot(ladder, costs))) {
                for (Rung rung : Rung.sum(0, ladder.pilotDepth())) {
                    demand.add(
                            rung,
                            ladder.slot(),
                            Math.min(costs.sizing().leastBase(), PILOT_WORK_PER_LEVEL / costs.work(rung)));
                }
            }
        }
        if (!sampling.isStopped() && !demand.wishes().isEmpty()) {
            sampling.meet(demand, Double.POSITIVE_INFINITY);
        }
    }

    /** Returns whether any output is still open. */
    private boolean round(boolean mayGiveUp) {
        // Accept or reopen the outputs whose audits are complete.
        SortedMap<Integer, Audit> audits = outputs.judgeAudits();
        // Estimate each level's variance V_l, and the bias that is left beyond it.
        SortedMap<Integer, Evidence> open = outputs.open(audits.keySet());
        // Allocate N_l ∝ √(V_l / C_l), up to a level whose bias fits.
        SortedMap<Integer, Allocation> allocations =
                multilevel ? Planner.multilevel(open, costs) : Planner.singleLevel(open);
        if (sampling.isStopped()) {
            // No output may converge on an unfinished round, or a resumed run would differ from an uninterrupted one.
            return outputs.stop(allocations, audits);
        }
        // Test for convergence. The outputs that are left may prefer another base level.
        boolean hasEnded = false;
        for (Allocation allocation : allocations.values()) {
            Ladder ladder = allocation.evidence().ladder();
            if (allocation.isMet()) {
                ladder.meet(
                        new RunState.Met(allocation.evidence().tolerance(), allocation.base(), allocation.finest()));
                hasEnded = true;
            } else if (allocation.needsLevelNotAllowed()) {
                hasEnded |= outputs.settle(
                        ladder,
                        Optional.of(allocation
                                .evidence()
                                .estimate(
                                        Estimate.Status.NOT_CONVERGED,
                                        allocation.base(),
                                        allocation.finest(),
                                        List.of(Controller.AT_MOST_LEVEL))));
            } else if (mayGiveUp) {
                hasEnded |= outputs.settle(ladder, limit.giveUp(allocation, sampling.work()));
            }
        }
        // Take the extra samples, with a new level where the bias calls for one.
        return hasEnded || sample(allocations, audits) || outputs.stop(allocations, audits);
    }

    /** Returns false if no samples are wanted, or none can be afforded. */
    private boolean sample(SortedMap<Integer, Allocation> allocations, SortedMap<Integer, Audit> audits) {
        double affordable = limit.most().orElse(Double.POSITIVE_INFINITY) - sampling.work();
        double allowed = affordable + OVERRUN * limit.most().orElse(0);
        Demand forAudits = new Demand();
        audits.values().forEach(audit -> forAudits.addAll(audit.demand(), 1));
        Demand forAll = Planner.nextRound(allocations, costs, sampling.work(), Math.max(1, affordable));
        boolean auditsAreCheap = forAudits.work(costs) <= AUDITS_SHARE * forAll.work(costs);
        boolean isLastChanceToAudit = forAll.work(costs) + 2 * forAudits.work(costs) > affordable;
        if (forAll.wishes().isEmpty() || auditsAreCheap || isLastChanceToAudit) {
            forAll.addAll(forAudits, 1);
        }
        boolean canAffordAll = affordable > 0 && forAll.work(costs) <= allowed;
        Demand next = canAffordAll ? forAll : forAudits;
        if (next.wishes().isEmpty() || next.work(costs) > allowed) {
            return false;
        }
        expected = sampling.work() + Demand.toComplete(allocations).work(costs);
        sampling.meet(next, Math.min(expected, limit.most().orElse(expected)));
        return true;
    }
}
