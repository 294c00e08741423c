package dev.ballast.pricing.run.internal;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.Table;
import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.exercise.internal.BoundsSampler;
import dev.ballast.exercise.internal.Policy;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Estimates;
import dev.ballast.mlmc.Forecasts;
import dev.ballast.mlmc.Prior;
import dev.ballast.mlmc.Progress;
import dev.ballast.mlmc.Tally;
import dev.ballast.mlmc.internal.Workers;
import dev.ballast.path.internal.Combination;
import dev.ballast.pricing.portfolio.internal.ExerciseTerms;
import dev.ballast.pricing.portfolio.internal.Holding;
import dev.ballast.pricing.portfolio.internal.Position;
import dev.ballast.pricing.portfolio.internal.Settings;
import dev.ballast.refusal.RefusalException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;

/**
 * Prices a trade with exercise dates: refines a policy until its bounds are close, then runs the controller on them. Each turn starts
 * from the beginning, and finds the fits, pilots and runs of the earlier turns done, so turns do not change the result.
 */
public final class ExerciseRun {
    /** In tolerances. Half of a gap counts as bias. */
    private static final double GOOD_GAP = 0.6;

    private static final double GAP_TOLERANCE = 0.25;
    private static final int PILOT_SAMPLES = 512;
    private static final int FIRST_PAIRS = 8;
    private static final int MOST_PAIRS = 2048;
    private static final int MOST_PARAMETERS = 700;
    private static final int MOST_ROUNDS = 7;
    /** In path steps, for one fit or one pilot: about a minute. */
    private static final double MOST_COST = 3e9;
    /** A first fit of this much work runs whatever the limit, so that a small limit still gives an estimate. */
    private static final double FREE_FIT_WORK = 2e7;
    /** No hedged sample is expected to stray by more than so many of the fits' worst errors. */
    private static final double STRAY = 4;

    private static final List<Combination.Row> ITSELF = List.of(new Combination.Row(List.of(1.0), 1));

    private final Settings settings;
    private final Holding holding;
    private final ExerciseTerms terms;
    private final ControllerRuns runs;
    private final long seed;
    private final Map<Integer, Policy> policies = new HashMap<>();
    /** By round and pairs. */
    private final Table<Integer, Integer, Candidate> pilots = HashBasedTable.create();
    /** The samplers of second attempts. A run is known from turn to turn by its sampler's identity. */
    private final IdentityHashMap<Candidate, Candidate> repeats = new IdentityHashMap<>();

    private BooleanSupplier stop = () -> false;
    private double lastWork;
    private int rounds;

    /** A policy, with the gap that a pilot found for it. */
    public record Candidate(BoundsSampler sampler, int level, double gap) {}

    /** The price is the middle of the bounds, and its bias takes in half their gap. Each bound is within its error at 95%. */
    public record Result(Estimate estimate, double gap, double boundError, Candidate fitted, long seed, long work) {}

    public ExerciseRun(Settings settings, Position.Exercisable position, ControllerRuns runs) {
        this.settings = settings;
        this.holding = position.holding();
        this.terms = position.terms();
        this.runs = runs;

        this.seed = settings.seed() + 0x9E3779B97F4A7C15L * holding.id().hashCode();
    }

    private void beginTurn(double share, BooleanSupplier end) {
        stop = end;
        lastWork = runs.limits().work() + runs.limits().workShare(share).orElse(Double.POSITIVE_INFINITY);
        rounds = 0;
    }

    /** Takes a turn, with this share of the work that is left. Empty if a limit left no room for a first policy. */
    public Optional<Result> price(double share, BooleanSupplier end) {
        beginTurn(share, end);
        return refined().map(first -> {
            Result result = bound(first, 1);
            // A pilot can miss the rare paths on which a policy is poor.
            while (result.estimate().status() == Estimate.Status.NOT_CONVERGED
                    && result.gap() > GOOD_GAP * holding.tolerance()
                    && workLeft() > result.work()) {
                Optional<Candidate> next = another(result.fitted());
                if (next.isEmpty()) {
                    break;
                }
                Result other = bound(next.get(), 1);
                result = other.estimate().rmse() < result.estimate().rmse() ? other : result;
            }
            boolean isNear = result.estimate().status() == Estimate.Status.NOT_CONVERGED
                    && result.gap() < 1.6 * holding.tolerance();
            return isNear && !stop.getAsBoolean() && workLeft() > result.work()
                    ? bound(repeats.computeIfAbsent(result.fitted(), ExerciseRun::copy), 0.4)
                    : result;
        });
    }

    private static Candidate copy(Candidate candidate) {
        BoundsSampler own = candidate.sampler();
        return new Candidate(
                new BoundsSampler(
                        own.worlds(), own.rows(), own.policy(), own.pairs(), own.upperShare(), own.prior(), own.simd()),
                candidate.level(),
                candidate.gap());
    }

    /** Within this share of the time and the work that are left. */
    public Optional<Forecasts> forecast(double share) {
        beginTurn(share, runs.limits().after(share));
        return refined().map(candidate -> {
            Forecasts forecasts = ControllerRuns.forForecast(
                            settings.controller(seed).stopWhen(stop), Math.max(1, workLeft()))
                    .forecast(candidate.sampler(), tolerances(candidate, 1));
            runs.limits().spend(forecasts.pilotWork());
            return forecasts;
        });
    }

    private double workLeft() {
        return lastWork - runs.limits().work();
    }

    private Optional<Candidate> refined() {
        boolean mayBegin = !policies.isEmpty()
                || (Policy.Effort.of(terms.problem(), 0).work(terms.problem()) <= Math.max(FREE_FIT_WORK, workLeft())
                        && runs.limits().admitsNewRun());
        Optional<Candidate> best = mayBegin ? Optional.of(fit(0, FIRST_PAIRS)) : Optional.empty();
        while (best.isPresent() && best.get().gap() > GOOD_GAP * holding.tolerance()) {
            Candidate last = best.get();
            Optional<Candidate> other = another(last);
            if (other.isEmpty()) {
                break;
            }
            best = other.get().gap() < last.gap() ? other : best;
        }
        return best;
    }

    /** The next round's policy, if the limits allow one. */
    private Optional<Candidate> another(Candidate last) {
        return (policies.containsKey(rounds + 1) || isAffordable(rounds + 1)) && !stop.getAsBoolean()
                ? Cancellation.unless(stop, () -> fit(++rounds, last.sampler().pairs()))
                : Optional.empty();
    }

    private boolean isAffordable(int round) {
        Policy.Effort effort = Policy.Effort.of(terms.problem(), round);
        return round < MOST_ROUNDS
                && effort.parameters() <= MOST_PARAMETERS
                && effort.cost(terms.problem()) <= MOST_COST
                && 4.0 * effort.work(terms.problem()) < workLeft();
    }

    /** Inner draws are doubled for as long as that narrows the gap. What is then left is the fit's. */
    private Candidate fit(int round, int pairs) {
        Policy.Effort effort = Policy.Effort.of(terms.problem(), round);
        Policy policy = policies.computeIfAbsent(round, key -> {
            try (Workers workers = new Workers(settings.runner())) {
                Policy fitted = Policy.fit(terms.problem(), effort, seed + round, settings.simd(), workers);
                runs.limits().spend(effort.work(terms.problem()));
                return fitted;
            }
        });
        int level = terms.problem().isExact() ? 0 : effort.level() + 1;
        IntFunction<Candidate> pilot =
                draws -> pilots.row(round).computeIfAbsent(draws, key -> pilot(policy, draws, level));
        Candidate best = pilot.apply(pairs);
        while (best.gap() > GOOD_GAP * holding.tolerance()
                && best.sampler().pairs() < MOST_PAIRS
                && !stop.getAsBoolean()
                && 2 * PILOT_SAMPLES * best.sampler().work(level, false) < Math.min(MOST_COST / 10, workLeft() / 4)) {
            int doubled = 2 * best.sampler().pairs();
            Candidate finer =
                    Cancellation.unless(stop, () -> pilot.apply(doubled)).orElse(best);
            boolean helps = finer.gap() < 0.8 * best.gap();
            if (!helps) {
                break;
            }
            best = finer;
        }
        return best;
    }

    /** On numbers of its own, so that the choice cannot favour the luck of the run. */
    private Candidate pilot(Policy policy, int pairs, int level) {
        Prior prior = terms.prior();
        double range = terms.jumps() || policy.worstError() == 0
                ? prior.range()
                : Math.min(prior.range(), STRAY * policy.worstError());
        BoundsSampler sampler = new BoundsSampler(
                List.of(terms.problem()),
                ITSELF,
                policy,
                pairs,
                0.5,
                new Prior(
                        prior.alpha(), prior.beta(), prior.weakOrder(), range, prior.trustedLevel(), prior.blindness()),
                settings.simd());
        Tally gaps = settings.controller(~seed)
                .progress(Progress.NONE)
                .sample(sampler, level, false, PILOT_SAMPLES)
                .get(1);
        runs.limits().spend((long) (PILOT_SAMPLES * sampler.work(level, false)));
        gaps.failure().ifPresent(reason -> {
            throw new RefusalException(reason);
        });
        return new Candidate(sampler, level, gaps.fine().mean() + gaps.fine().stdError());
    }

    /** Where the gap alone is too wide, there is no point in measuring anything far more finely. */
    private double[] tolerances(Candidate candidate, double tightening) {
        double tolerance = Math.max(holding.tolerance(), candidate.gap() / 1.6);
        return new double[] {
            tightening * Math.max(0.25 * tolerance, (1 - GAP_TOLERANCE / 2) * tolerance - candidate.gap() / 2),
            tightening * GAP_TOLERANCE * tolerance
        };
    }

    private Result bound(Candidate candidate, double tightening) {
        Estimates both =
                runs.bound(holding, seed, candidate.sampler(), tolerances(candidate, tightening), workLeft(), stop);
        Estimate middle = both.outputs().get(0);
        Estimate gaps = both.outputs().get(1);
        if (!middle.hasValue() || !gaps.hasValue()) {
            return new Result(middle.hasValue() ? gaps : middle, Double.NaN, Double.NaN, candidate, seed, both.work());
        }
        double gap = Math.max(0, gaps.value());
        double bias = middle.bias() + (gap + gaps.rmse()) / 2;
        boolean hasEnded = middle.status() == Estimate.Status.OK && gaps.status() == Estimate.Status.OK;
        boolean fits = middle.stdError() * middle.stdError() + bias * bias <= holding.tolerance() * holding.tolerance();
        List<String> notes =
                new ArrayList<>(middle.status() == Estimate.Status.OK && !hasEnded ? gaps.notes() : middle.notes());
        if (!fits && gap > GOOD_GAP * holding.tolerance()) {
            notes.add(String.format(
                    Locale.ROOT,
                    "The best exercise policy that was found leaves its bounds %.2g apart, which is too far for the tolerance.",
                    gap));
        }
        return new Result(
                new Estimate(
                        hasEnded && fits ? Estimate.Status.OK : Estimate.Status.NOT_CONVERGED,
                        middle.value(),
                        middle.stdError(),
                        bias,
                        middle.rates(),
                        middle.levels(),
                        notes),
                gap,
                middle.halfWidth() + gaps.halfWidth() / 2,
                candidate,
                seed,
                both.work());
    }
}
