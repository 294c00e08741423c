package dev.ballast.pricing.run.internal;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.collect.MapMaker;
import dev.ballast.exercise.internal.BoundsSampler;
import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.Estimates;
import dev.ballast.mlmc.Forecasts;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.mlmc.WorkParts;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.pricing.portfolio.internal.Group;
import dev.ballast.pricing.portfolio.internal.Holding;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.pricing.portfolio.internal.Settings;
import dev.ballast.pricing.portfolio.internal.SimulationMethod;
import dev.ballast.random.internal.NormalStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

/** The controller's runs within one call of the pricer: their shares of its limits, their places, and their progress. */
public final class ControllerRuns {
    private static final double WORK_BEFORE_A_PLAN_IS_BELIEVED = 2e7;
    /** Of a group's time, and of its work for each heat. */
    private static final double RACE_TIME_SHARE = 0.5;

    private static final double RACE_WORK_SHARE = 0.1;
    /** A forecast takes at most this much by itself. */
    private static final double MOST_FORECAST_WORK = 1.5e8;

    private final Settings settings;
    private final Limits limits;
    private final StoredRuns stored;
    /** A run that is taken up again counts its earlier work too. */
    private final Map<LevelSampler, Long> workByRun = new MapMaker().weakKeys().makeMap();

    /** The work so far of each. */
    private final IdentityHashMap<Group, Long> openRaces = new IdentityHashMap<>();

    private final int expectedRuns;
    private final int noises;
    private int begun;
    private final Map<LevelSampler, WorkParts> partsByRun =
            new MapMaker().weakKeys().makeMap();
    private WorkParts parts = WorkParts.NONE;

    public ControllerRuns(Settings settings, Limits limits, int expectedRuns) {
        require(
                settings.estimator() != Settings.Estimation.UNBIASED
                        || (settings.store().isEmpty()
                                && settings.totalTolerance().isEmpty()),
                "the estimator unbiased takes neither a checkpoint nor a total tolerance; use mlmc");
        require(
                !settings.isExperiment()
                        || (settings.fixed().isEmpty()
                                && !settings.greeks()
                                && settings.estimator() != Settings.Estimation.UNBIASED),
                "controller, base_steps, refine and max_level go with neither Greeks, a fixed run nor the estimator unbiased");
        require(
                !settings.isGiles()
                        || (settings.store().isEmpty()
                                && settings.totalTolerance().isEmpty()
                                && !settings.fast()
                                && settings.estimator() != Settings.Estimation.MLQMC),
                "the controller giles takes no checkpoint, no total tolerance and no quasi-random points, so no --fast");
        this.settings = settings;
        this.limits = limits;
        this.stored = new StoredRuns(settings);
        this.expectedRuns = expectedRuns;
        this.noises = settings.model().dynamics().noises();
    }

    public Limits limits() {
        return limits;
    }

    /** Of all the work so far. Races and the fits of exercise policies count as pilots. */
    public WorkParts workParts() {
        return parts.within(limits.work());
    }

    public boolean isOver() {
        return limits.isOver();
    }

    /** Whether both time and work are left. */
    public boolean mayGoOn() {
        return !limits.isOver() && limits.hasWorkLeft();
    }

    /** What a trade's price should say of stored samples. */
    public List<String> notes(Holding holding) {
        return stored.notes(holding);
    }

    /**
     * The method of a stored run, so that its samples are reused; else the winner of a race.
     *
     * @param groups how many there are in all
     * @param share the group's, of the time and the work that are left
     */
    public SimulationMethod choose(Group group, int groups, double share) {
        List<SimulationMethod> contenders = SimulationMethod.contenders(group.settings());
        for (SimulationMethod contender : contenders) {
            // On a grid with many dates a race would cost as much as the run, and the steps are short for every scheme.
            if (contenders.size() == 1 || group.hasManyHorizons() || stored.hasPrices(group, contender)) {
                return contender;
            }
        }
        // A race that is stored loses nothing by a stop, so it need leave no time for the run.
        BooleanSupplier stop = limits.after(settings.store().isPresent() ? share : RACE_TIME_SHARE * share);
        Race.Result race = new Race(group, contenders, stored, () -> !limits.hasWorkLeft() || stop.getAsBoolean())
                .run(groups, limits.workShare(RACE_WORK_SHARE * share).orElse(Double.POSITIVE_INFINITY));
        limits.spend(race.leader().pilotWork() - Objects.requireNonNullElse(openRaces.remove(group), 0L));
        if (!race.isDecided() && settings.store().isPresent()) {
            openRaces.put(group, race.leader().pilotWork());
        }
        return race.leader();
    }

    /** Whether a group's race is to go on. Until it ends no price is stored, or a resumed run would keep to the leader. */
    public boolean isRacing(Group group) {
        return openRaces.containsKey(group);
    }

    /** Predicts a group's prices within a share of what is left, unless a limit leaves it out. */
    public Optional<Forecasts> forecast(Group group, int groups, double share) {
        if (!limits.admitsNewRun()) {
            return Optional.empty();
        }
        Controller controller = group.controller().stopWhen(limits.after(share));
        PathSampler sampler = choose(group, groups, share).sampler(group);
        double allowed = limits.workShare(share).orElse(Double.POSITIVE_INFINITY);
        Forecasts forecasts = forForecast(controller, allowed).forecast(sampler, group.tolerances());
        limits.spend(forecasts.pilotWork());
        return Optional.of(forecasts);
    }

    static Controller forForecast(Controller controller, double allowed) {
        return allowed < MOST_FORECAST_WORK ? controller.maxWork(allowed) : controller;
    }

    /** Runs a group's prices, or takes them further, within a share of the work that is left. */
    public Estimates price(
            Group group, SimulationMethod method, PathSampler sampler, double share, BooleanSupplier stop) {
        OptionalDouble allowed = limits.workShare(share).stream()
                .map(more -> more + workByRun.getOrDefault(sampler, 0L))
                .findFirst();
        StoredRuns.Place place = isRacing(group) ? StoredRuns.Place.NOWHERE : stored.forPrices(group, method, sampler);
        if (method.estimator() == Settings.Estimation.UNBIASED) {
            Controller controller = group.controller().stopWhen(limits::isOver);
            Estimates estimates = (allowed.isPresent() ? controller.maxWork(allowed.getAsDouble()) : controller)
                    .unbiased(sampler, group.tolerances());
            limits.spend(estimates.work());
            parts = parts.plus(1, estimates.workParts());
            return estimates;
        }
        return run(group.seed(), place, sampler, group.tolerances(), allowed, stop);
    }

    /** Runs a scenario. Prices come first, and these share equally the work that prices leave. */
    public Estimates run(
            Group group, PathSampler sampler, double[] tolerances, OptionalDouble maxWork, BooleanSupplier stop) {
        if (!limits.admits(Limits.Stage.RUN)) {
            return notReached(tolerances.length);
        }
        OptionalDouble allowed =
                DoubleStream.concat(maxWork.stream(), riskShare().stream()).min();
        return run(group.seed(), unlessLate(stored.forRisk(group, sampler)), sampler, tolerances, allowed, stop);
    }

    /** Runs any sampler. It is stored under its definition, which is all that decides its samples. */
    public Estimates run(
            long seed,
            LevelSampler sampler,
            List<?> definition,
            double[] tolerances,
            OptionalDouble maxWork,
            BooleanSupplier stop) {
        return limits.admits(Limits.Stage.RUN)
                ? run(seed, unlessLate(stored.forDefinition(seed, definition)), sampler, tolerances, maxWork, stop)
                : notReached(tolerances.length);
    }

    /** A run of Greeks in stages, each of which goes on from the samples of the one before. */
    @FunctionalInterface
    public interface Stages {
        /** The work counts that of the earlier stages, and may be infinite. */
        Estimates run(double[] tolerances, double mostWork);
    }

    public Stages stages(Group group, PathSampler sampler) {
        return stages(group.seed(), sampler, () -> stored.forRisk(group, sampler));
    }

    /** For a trade with exercise dates. */
    public Stages stages(Holding holding, long seed, BoundsSampler sampler) {
        return stages(seed, sampler, () -> stored.forRisk(holding, seed, sampler));
    }

    /** Each stage is stored apart, so that a resumed run derives the same aims from the first as an unbroken one does. */
    private Stages stages(long seed, LevelSampler sampler, Supplier<StoredRuns.Place> places) {
        List<StoredRuns.Place> used = new ArrayList<>();
        return (tolerances, mostWork) -> {
            if (!limits.admits(Limits.Stage.RUN)) {
                return notReached(tolerances.length);
            }
            StoredRuns.Place given = unlessLate(places.get());
            StoredRuns.Place place = given.equals(StoredRuns.Place.NOWHERE) ? given.readOnly() : given;
            if (!used.isEmpty() && !place.isFilled()) {
                place.copy(used.get(used.size() - 1));
            }
            used.add(place);
            long earlier = workByRun.getOrDefault(sampler, 0L);
            // A later stage counts as a run, since the shares of the work do.
            OptionalDouble allowed = DoubleStream.concat(
                            DoubleStream.of(mostWork), riskShare().stream().map(more -> earlier + more))
                    .filter(Double::isFinite)
                    .min();
            begun += used.size() > 1 ? 1 : 0;
            return run(seed, place, sampler, tolerances, allowed, limits::isOver);
        };
    }

    /** After a stop, the aims of a Greek rest on unfinished prices. If it were stored, a resumed run would go on from those aims. */
    private StoredRuns.Place unlessLate(StoredRuns.Place place) {
        return limits.isOver() ? place.readOnly() : place;
    }

    /** Runs the bounds of a trade with exercise dates, or takes them further, by at most so much more work. */
    Estimates bound(
            Holding holding,
            long seed,
            BoundsSampler sampler,
            double[] tolerances,
            double moreWork,
            BooleanSupplier stop) {
        OptionalDouble allowed = Double.isFinite(moreWork)
                ? OptionalDouble.of(Math.max(1, moreWork) + workByRun.getOrDefault(sampler, 0L))
                : OptionalDouble.empty();
        return run(seed, stored.forBounds(holding, seed, sampler), sampler, tolerances, allowed, stop);
    }

    private Estimates run(
            long seed,
            StoredRuns.Place place,
            LevelSampler sampler,
            double[] tolerances,
            OptionalDouble maxWork,
            BooleanSupplier stop) {
        if (!limits.hasWorkLeft() && !place.isFilled() && !limits.admitsNewRun()) {
            return notReached(tolerances.length);
        }
        begun += workByRun.containsKey(sampler) ? 0 : 1;
        long earlier = workByRun.getOrDefault(sampler, 0L);
        long others = limits.work() - earlier;
        double stretch = Math.max(1, (double) expectedRuns / begun);
        Controller controller = place.keep(settings.controller(seed))
                .stopWhen(stop)
                .progress((done, expected) -> follow(others + done, (others + expected) * stretch));
        Controller limited = maxWork.isPresent() ? controller.maxWork(maxWork.getAsDouble()) : controller;
        Estimates estimates = settings.fixed()
                .map(fixed -> limited.fixed(sampler, fixed.samples()))
                .orElseGet(() -> settings.estimator() == Settings.Estimation.SINGLE
                        ? limited.singleLevel(sampler, tolerances)
                        : settings.isGiles()
                                ? limited.giles(sampler, tolerances)
                                : limited.multilevel(sampler, tolerances));
        workByRun.put(sampler, estimates.work());
        parts = parts.plus(1, estimates.workParts())
                .plus(-1, Objects.requireNonNullElse(partsByRun.put(sampler, estimates.workParts()), WorkParts.NONE));
        limits.spend(estimates.work() - earlier);
        return estimates;
    }

    private static Estimates notReached(int outputs) {
        return new Estimates(Collections.nCopies(outputs, Limits.NOT_REACHED), 0);
    }

    private void follow(double done, double expected) {
        if (done > WORK_BEFORE_A_PLAN_IS_BELIEVED) {
            NormalStream.expect(settings.simd(), (expected - done) * noises);
        }
        settings.progress().update(done, expected);
    }

    /** The path steps that the next Greek or scenario may take, if they are limited. */
    public OptionalDouble riskShare() {
        return limits.workShare(1.0 / Math.max(1, expectedRuns - begun));
    }
}
