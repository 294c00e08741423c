package dev.ballast.pricing;

import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.Estimates;
import dev.ballast.mlmc.RunStore;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.random.internal.NormalStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** The controller's runs within one call of the pricer: their work, their progress, and when they must stop. */
final class Runs {
    private static final double WORK_BEFORE_A_PLAN_IS_BELIEVED = 2e7;

    private final Settings settings;
    private final RunStore store;
    private final long start = System.nanoTime();
    /** A run that is taken up again counts its earlier work too. */
    private final Map<String, Long> workByRun = new HashMap<>();

    private final Set<List<Integer>> unstored = new HashSet<>();
    private final int expectedRuns;
    private long work;

    Runs(Settings settings, int expectedRuns) {
        this.settings = settings;
        this.store =
                settings.store.orElseGet(() -> settings.timeLimit.isPresent() ? RunStore.inMemory() : RunStore.NONE);
        this.expectedRuns = expectedRuns;
    }

    long work() {
        return work;
    }

    private double secondsLeft() {
        return settings.timeLimit
                .map(limit -> limit.toMillis() * 1e-3 - (System.nanoTime() - start) * 1e-9)
                .orElse(Double.POSITIVE_INFINITY);
    }

    boolean isOver() {
        return secondsLeft() <= 0 || settings.cancelled.getAsBoolean();
    }

    /** True once this share of the time that is now left has passed. */
    BooleanSupplier after(double share) {
        double left = secondsLeft();
        return () -> isOver() || (Double.isFinite(left) && secondsLeft() <= (1 - share) * left);
    }

    /** The technique of a stored run, so that its samples are reused; else the pilot's, if there is time for one. */
    Technique choose(Group group, int groups) {
        List<Technique> contenders = Technique.contenders(group.settings());
        Technique chosen = contenders.stream()
                .filter(contender -> contenders.size() == 1
                        || store.load(contender.name(group)).isPresent())
                .findFirst()
                .orElseGet(
                        () -> isOver() ? unraced(group, contenders.get(0)) : Technique.race(group, contenders, groups));
        work += chosen.pilotWork();
        return chosen;
    }

    /** A technique that no pilot chose is not stored, or a resumed run would keep to it. */
    private Technique unraced(Group group, Technique technique) {
        unstored.add(group.members());
        return technique;
    }

    /** Runs the estimator that the settings name. */
    Estimates run(
            Group group,
            String name,
            PathSampler sampler,
            double[] tolerances,
            OptionalDouble maxWork,
            BooleanSupplier stop) {
        long others = work - workByRun.getOrDefault(name, 0L);
        double stretch = Math.max(1, expectedRuns / (workByRun.size() + 1.0));
        Controller controller = group.controller()
                .stopWhen(stop)
                .store(unstored.contains(group.members()) ? RunStore.NONE : store, name)
                .progress((done, expected) -> follow(group, others + done, (others + expected) * stretch));
        Controller limited = maxWork.isPresent() ? controller.maxWork(maxWork.getAsDouble()) : controller;
        Estimates estimates = settings.fixed
                .map(fixed -> controller.fixed(sampler, fixed.samples()))
                .orElseGet(() -> settings.estimator == Estimator.SINGLE
                        ? limited.singleLevel(sampler, tolerances)
                        : limited.multilevel(sampler, tolerances));
        workByRun.put(name, estimates.work());
        work = others + estimates.work();
        return estimates;
    }

    private void follow(Group group, double done, double expected) {
        if (done > WORK_BEFORE_A_PLAN_IS_BELIEVED) {
            NormalStream.expect(
                    settings.simd, (expected - done) * group.space().dynamics().noises());
        }
        settings.progress.update(done, expected);
    }
}
