package dev.ballast.pricing;

import dev.ballast.claim.internal.Claim;
import dev.ballast.claim.internal.Claims;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.Forecasts;
import dev.ballast.mlmc.Progress;
import dev.ballast.path.internal.Combination;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.scheme.internal.Discretisation;
import dev.ballast.scheme.internal.Schemes;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * How a group is simulated.
 *
 * @param estimator one that simulates
 * @param pilotWork the path steps spent on choosing it
 */
record Technique(Discretisation scheme, Estimator estimator, boolean smooths, long pilotWork) {
    private static final double FIRST_PILOT_WORK = 2e6;
    private static final double MOST_PILOT_WORK = 1e8;
    private static final double PILOT_SHARE = 0.01;
    /** A pilot's forecasts are rough, so another scheme must beat the usual one clearly. */
    private static final double CLEAR_GAIN = 0.8;

    /** The one technique that the settings name, or under {@code fast} all that may be the quickest. */
    static List<Technique> contenders(Settings settings) {
        boolean fast = settings.fast && settings.fixed.isEmpty();
        Estimator estimator =
                settings.estimator != Estimator.AUTO ? settings.estimator : fast ? Estimator.MLQMC : Estimator.MLMC;
        return (fast && settings.scheme.equals(Schemes.AUTO)
                        ? Schemes.contenders(settings.model)
                        : List.of(settings.scheme))
                .stream()
                        .map(name -> new Technique(Schemes.apply(name, settings.model), estimator, fast, 0))
                        .toList();
    }

    /** The contender for which a pilot predicts the least work, for one of so many groups. */
    static Technique race(Group group, List<Technique> contenders, int groups) {
        double budget = FIRST_PILOT_WORK / groups;
        Race race = Race.of(group, contenders, budget);
        double longer = Math.min(MOST_PILOT_WORK, PILOT_SHARE * race.predicted());
        Race last = longer > 2 * budget ? Race.of(group, contenders, longer) : race;
        return new Technique(
                last.winner().scheme(),
                last.winner().estimator(),
                last.winner().smooths(),
                race.work() + (last.equals(race) ? 0 : last.work()));
    }

    private record Race(Technique winner, double predicted, long work) {
        static Race of(Group group, List<Technique> contenders, double budget) {
            // On numbers of its own, so that the choice cannot favour the luck of the run.
            Controller pilot =
                    group.controller().seed(~group.seed()).maxWork(budget).progress(Progress.NONE);
            Technique winner = contenders.get(0);
            double least = Double.POSITIVE_INFINITY;
            long work = 0;
            for (Technique contender : contenders) {
                Forecasts forecasts = pilot.forecast(contender.sampler(group), group.tolerances());
                double predicted = contender.estimator() == Estimator.SINGLE
                        ? forecasts.singleLevelWork()
                        : forecasts.multilevelWork();
                boolean hasAll = forecasts.outputs().stream()
                        .allMatch(output -> output.failure().isEmpty());
                work += forecasts.pilotWork();
                if (contender.equals(contenders.get(0)) || (hasAll && predicted < CLEAR_GAIN * least)) {
                    winner = contender;
                    least = predicted;
                }
            }
            return new Race(winner, least, work);
        }
    }

    Claims claims(List<Claim> claims, StateSpace space) {
        return new Claims(
                claims.stream()
                        .map(claim -> smooths ? claim.smoothed(space) : claim)
                        .toList(),
                space.dynamics());
    }

    PathSampler sampler(Group group) {
        return sampler(group, Combination.of(scheme, claims(group.claims(), group.space())));
    }

    /** Samples variants of a group's claims, on a grid through its dates. */
    PathSampler sampler(Group group, Combination combination) {
        Settings settings = group.settings();
        Claims dated = new Claims(group.claims(), group.space().dynamics());
        PathSampler sampler = settings.fixed
                .map(fixed -> PathSampler.withSteps(scheme, dated, settings.simd, fixed.steps())
                        .on(combination))
                .orElseGet(() -> PathSampler.of(combination, dated, settings.simd));
        return estimator == Estimator.MLQMC ? sampler.quasiRandom() : sampler;
    }

    /** The name under which a group's run is stored. Checkpoint files hold it. */
    String name(Group group) {
        return String.join(
                " ",
                group.name(),
                scheme.name(),
                estimator.name().toLowerCase(Locale.ROOT),
                smooths ? "smooth" : "plain");
    }

    List<String> reductions(PathSampler sampler, Claim claim, StateSpace space) {
        return Stream.of(
                        sampler.hasTwin() ? "twin" : "",
                        smooths && claim.smoothed(space).output().skipsLastStep() ? "smoothing" : "")
                .filter(name -> !name.isEmpty())
                .toList();
    }
}
