package dev.ballast.pricing.run.internal;

import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.Forecasts;
import dev.ballast.mlmc.Progress;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.pricing.portfolio.internal.Group;
import dev.ballast.pricing.portfolio.internal.Settings;
import dev.ballast.pricing.portfolio.internal.SimulationMethod;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Pilots that find the contender with the least work on a group. They are stored, so a race that was stopped goes on. */
final class Race {
    private static final double FIRST_PILOT_WORK = 2e6;
    private static final double MOST_PILOT_WORK = 1e8;
    private static final double PILOT_SHARE = 0.01;
    /** A pilot's forecasts are rough, so another scheme must beat the usual one clearly. */
    private static final double CLEAR_GAIN = 0.8;

    /** A step takes about as long as its normals do, and as this many more. */
    private static final double STEP_IN_NORMALS = 3;

    private final Group group;
    private final List<SimulationMethod> contenders;
    private final StoredRuns stored;
    private final BooleanSupplier stop;
    private long work;

    /** The best contender so far, which is the winner if the race is decided. */
    record Result(SimulationMethod leader, boolean isDecided) {}

    private record Heat(SimulationMethod winner, double predicted) {}

    Race(Group group, List<SimulationMethod> contenders, StoredRuns stored, BooleanSupplier stop) {
        this.group = group;
        this.contenders = contenders;
        this.stored = stored;
        this.stop = stop;
    }

    /** For one of so many groups, with at most {@code allowed} path steps for each of the two heats. */
    Result run(int groups, double allowed) {
        double most = Math.min(MOST_PILOT_WORK, allowed / contenders.size());
        double budget = Math.min(most, FIRST_PILOT_WORK / groups);
        Optional<Heat> first = heat(budget);
        Optional<Heat> last = first.flatMap(heat -> {
            double longer = Math.min(
                    most,
                    PILOT_SHARE * heat.predicted() / (heat.winner().scheme().noises() + STEP_IN_NORMALS));
            return longer > 2 * budget ? heat(longer) : first;
        });
        SimulationMethod leader = last.or(() -> first).map(Heat::winner).orElse(contenders.get(0));
        return new Result(
                new SimulationMethod(leader.scheme(), leader.estimator(), leader.smooths(), work), last.isPresent());
    }

    private Optional<Heat> heat(double budget) {
        // On numbers of its own, so that the choice cannot favour the luck of the run.
        Controller pilot = group.controller()
                .seed(~group.seed())
                .maxWork(budget)
                .stopWhen(stop)
                .progress(Progress.NONE);
        Heat best = new Heat(contenders.get(0), Double.POSITIVE_INFINITY);
        for (SimulationMethod contender : contenders) {
            if (stop.getAsBoolean()) {
                return Optional.empty();
            }
            PathSampler sampler = contender.sampler(group);
            Forecasts forecasts =
                    stored.forPilot(group, sampler, budget).keep(pilot).forecast(sampler, group.tolerances());
            work += forecasts.pilotWork();
            double predicted = contender.estimator() == Settings.Estimation.SINGLE
                    ? forecasts.singleLevelWork()
                    : forecasts.multilevelWork();
            predicted *= contender.scheme().noises() + STEP_IN_NORMALS;
            boolean hasAll = forecasts.outputs().stream()
                    .allMatch(output -> output.failure().isEmpty());
            if (contender.equals(contenders.get(0)) || (hasAll && predicted < CLEAR_GAIN * best.predicted())) {
                best = new Heat(contender, predicted);
            }
        }
        return stop.getAsBoolean() ? Optional.empty() : Optional.of(best);
    }
}
