package dev.ballast.mlmc;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.collect.Lists;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;

/** The algorithm of Giles (2008), step by step. */
final class GilesRun {
    /** The paper's first samples on each new level. */
    private static final double FIRST_SAMPLES = 1e4;

    private static final String UNGUARDED =
            "This is Giles' algorithm as published, with no search and no audit: coarse levels that agree on a wrong value would pass.";

    private final LevelSampler sampler;
    private final Sampling sampling;
    private final double[] tolerances;
    private final int mostLevel;
    private final double mostWork;

    GilesRun(LevelSampler sampler, Controller.Settings settings, double[] tolerances) {
        this.sampler = sampler;
        this.sampling = new Sampling(sampler, settings);
        require(
                tolerances.length == sampling.ladders().size(),
                "there are %s tolerances for %s outputs",
                tolerances.length,
                sampling.ladders().size());
        this.tolerances =
                Arrays.stream(tolerances).map(Controller::checkTolerance).toArray();
        this.mostLevel = settings.mostLevel;
        this.mostWork = settings.maxWork.orElse(WorkLimit.DEFAULT);
        sampling.limitWork(mostWork);
    }

    Estimates estimate() {
        SortedMap<Integer, Estimate> settled = new TreeMap<>();
        for (int level = 0; settled.size() < tolerances.length; level++) {
            int finest = level;
            List<Ladder> open = sampling.ladders().stream()
                    .filter(ladder -> !settled.containsKey(ladder.slot()))
                    .toList();
            // Estimate the new level's variance, and then take N_l = 2 ε⁻² √(V_l h_l) Σ √(V_k / h_k) samples on every
            // level.
            take(open, finest, (ladder, rung) -> rung.level() == finest ? FIRST_SAMPLES : 0);
            boolean isAffordable = take(open, finest, (ladder, rung) -> optimal(ladder, rung, finest));
            open.forEach(ladder ->
                    judged(ladder, finest, isAffordable).ifPresent(estimate -> settled.put(ladder.slot(), estimate)));
        }
        return new Estimates(List.copyOf(settled.values()), sampling.workInItsUnit());
    }

    private double optimal(Ladder ladder, Rung rung, int finest) {
        double sum = Rung.sum(0, finest).stream()
                .mapToDouble(each -> Math.sqrt(ladder.moments(each).variance() * sampler.steps(each.level())))
                .sum();
        double tolerance = tolerances[ladder.slot()];
        return Math.ceil(2
                / (tolerance * tolerance)
                * Math.sqrt(ladder.moments(rung).variance() / sampler.steps(rung.level()))
                * sum);
    }

    /** Returns false if a limit keeps it from taking them all. */
    private boolean take(List<Ladder> ladders, int finest, ToDoubleBiFunction<Ladder, Rung> wanted) {
        Demand demand = new Demand();
        ladders.forEach(ladder -> Rung.sum(0, finest)
                .forEach(rung -> demand.add(
                        rung,
                        ladder.slot(),
                        wanted.applyAsDouble(ladder, rung)
                                - ladder.moments(rung).count())));
        double work = demand.wishes().entrySet().stream()
                .mapToDouble(own -> sampling.workOf(own.getKey())
                        * Collections.max(own.getValue().values()))
                .sum();
        double expected = sampling.work() + work;
        if (expected * sampling.sizing().unit() > mostWork) {
            return false;
        }
        // A round lists all its batches, so a large demand is met in parts.
        long parts = (long) Math.ceil(work / Orders.MOST_ROUND_WORK);
        Demand part = new Demand();
        part.addAll(demand, 1.0 / parts);
        for (long done = 0; done < parts && !sampling.isStopped(); done++) {
            sampling.meet(part, expected);
        }
        return !sampling.isStopped();
    }

    /** Empty if another level is needed. */
    private Optional<Estimate> judged(Ladder ladder, int wanted, boolean isAffordable) {
        int finest = ladder.depth();
        if (ladder.failure().isPresent() || ladder.moments(Rung.base(0)).count() < 2) {
            return Optional.of(Estimate.missing(
                    Estimate.Status.FAILED, ladder.failure().orElse("the run was stopped before it had any estimate")));
        }
        List<Rung> rungs = Rung.sum(0, finest);
        DoubleUnaryOperator size =
                level -> Math.abs(ladder.moments(rungs.get((int) level)).mean());
        double bias = 0;
        if (finest < ladder.top()) {
            // The test for convergence: max(|Y_(L-1)| / M, |Y_L|) < (M - 1) ε / √2, from level 2 on.
            double refinement = (double) sampler.steps(1) / sampler.steps(0);
            bias = Math.max(size.applyAsDouble(Math.max(0, finest - 1)) / refinement, size.applyAsDouble(finest))
                    / (refinement - 1);
        }
        boolean isOk = isAffordable
                && finest == wanted
                && (finest == ladder.top() || (finest >= 2 && bias < tolerances[ladder.slot()] / Math.sqrt(2)));
        boolean isStopped = !isAffordable || finest < wanted;
        if (!isOk && !isStopped && finest < mostLevel) {
            return Optional.empty();
        }
        List<SampleMoments> sums = Lists.transform(rungs, ladder::moments);
        return Optional.of(new Estimate(
                isOk ? Estimate.Status.OK : Estimate.Status.NOT_CONVERGED,
                sums.stream().mapToDouble(SampleMoments::mean).sum(),
                Math.sqrt(sums.stream()
                        .mapToDouble(own -> own.stdError() * own.stdError())
                        .sum()),
                bias,
                Optional.empty(),
                rungs.stream()
                        .map(rung -> new Estimate.Level(
                                sampler.steps(rung.level()),
                                ladder.moments(rung).count(),
                                ladder.moments(rung).mean(),
                                ladder.moments(rung).variance()))
                        .toList(),
                isOk
                        ? List.of(UNGUARDED)
                        : List.of(
                                isStopped ? "A limit stopped the run before its tolerance." : Controller.AT_MOST_LEVEL,
                                UNGUARDED)));
    }
}
