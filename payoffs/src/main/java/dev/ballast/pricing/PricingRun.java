package dev.ballast.pricing;

import dev.ballast.claim.internal.Claim;
import dev.ballast.claim.internal.Claims;
import dev.ballast.discount.Market;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Estimates;
import dev.ballast.mlmc.Forecasts;
import dev.ballast.path.PathSampler;
import dev.ballast.scheme.Discretisation;
import dev.ballast.scheme.Schemes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** One call of the pricer: settles the trades that need no paths, and runs the controller on each group of the rest. */
final class PricingRun {
    private static final double WORK_BEFORE_A_PLAN_IS_BELIEVED = 2e7;

    private final Settings settings;
    private final Discretisation scheme;
    private final List<Position> positions;
    private final List<List<Integer>> groups;
    private long work;
    private int groupsDone;

    PricingRun(Settings settings, List<Trade> trades) {
        this.settings = settings;
        this.scheme = Schemes.apply(settings.scheme, settings.model);
        double tightest =
                trades.stream().mapToDouble(settings::toleranceOf).min().orElse(settings.tolerance);
        Market market = settings.discount.on(settings.model, tightest / 100);
        StateSpace space = new StateSpace(settings.model);
        this.positions = trades.stream()
                .map(trade -> Position.of(trade, market, space, settings))
                .toList();
        SortedMap<Integer, Claim> claims = new TreeMap<>();
        IntStream.range(0, trades.size())
                .forEach(i -> positions.get(i).claim().ifPresent(claim -> claims.put(i, claim)));
        this.groups = Claims.group(claims);
    }

    Valuation price() {
        SortedMap<Integer, Price> prices = new TreeMap<>();
        forEachSettled((i, estimate) -> prices.put(
                i, price(i, estimate, estimate.hasValue() ? Estimator.EXACT : settings.estimator, Optional.empty())));
        Estimator estimator = settings.estimator == Estimator.AUTO ? Estimator.MLMC : settings.estimator;
        for (List<Integer> group : groups) {
            Claims claims = claims(group);
            Estimates estimates = estimate(claims, tolerances(group));
            for (int k = 0; k < group.size(); k++) {
                Estimate estimate = estimates.outputs().get(k);
                prices.put(
                        group.get(k),
                        price(
                                group.get(k),
                                estimate.hasValue() ? estimate.withNotes(warnings(group.get(k), claims)) : estimate,
                                estimator,
                                Optional.of(scheme.name())));
            }
            finish(estimates.work());
        }
        return new Valuation(List.copyOf(prices.values()), work);
    }

    Plan plan() {
        SortedMap<Integer, Plan.Item> items = new TreeMap<>();
        forEachSettled((i, estimate) -> items.put(
                i, new Plan.Item(trade(i), tolerance(i), Optional.empty(), Optional.empty(), Optional.of(estimate))));
        double multilevel = 0;
        double single = 0;
        for (List<Integer> group : groups) {
            Claims claims = claims(group);
            Forecasts forecasts =
                    controller(claims).forecast(PathSampler.of(scheme, claims, settings.simd), tolerances(group));
            for (int k = 0; k < group.size(); k++) {
                Forecasts.Output output = forecasts.outputs().get(k);
                items.put(
                        group.get(k),
                        new Plan.Item(
                                trade(group.get(k)),
                                tolerance(group.get(k)),
                                output.multilevel(),
                                output.singleLevel(),
                                output.failure().map(reason -> Estimate.missing(Estimate.Status.FAILED, reason))));
            }
            multilevel += forecasts.multilevelWork();
            single += forecasts.singleLevelWork();
            finish(forecasts.pilotWork());
        }
        return new Plan(List.copyOf(items.values()), multilevel, single, work);
    }

    private Estimates estimate(Claims claims, double[] tolerances) {
        if (settings.fixed.isPresent()) {
            Settings.FixedRun fixed = settings.fixed.get();
            return controller(claims)
                    .fixed(PathSampler.withSteps(scheme, claims, settings.simd, fixed.steps()), fixed.samples());
        }
        PathSampler sampler = PathSampler.of(scheme, claims, settings.simd);
        return settings.estimator == Estimator.SINGLE
                ? controller(claims).singleLevel(sampler, tolerances)
                : controller(claims).multilevel(sampler, tolerances);
    }

    private Controller controller(Claims claims) {
        // Each grid has random numbers of its own, whatever other trades are in the run.
        long seed = settings.seed
                + 0x9E3779B97F4A7C15L
                        * (Double.doubleToLongBits(claims.horizon())
                                + List.copyOf(claims.dates()).hashCode());
        int groupsLeft = groups.size() - groupsDone;
        Controller controller = Controller.create()
                .seed(seed)
                .runner(settings.runner)
                .progress(
                        (done, expected) -> follow(work + done, (work + expected) * groups.size() / (groupsDone + 1)));
        return settings.maxWork.isPresent()
                ? controller.maxWork(Math.max(1, (settings.maxWork.getAsDouble() - work) / groupsLeft))
                : controller;
    }

    private void follow(double done, double expected) {
        if (done > WORK_BEFORE_A_PLAN_IS_BELIEVED) {
            settings.simd.expect((expected - done) * scheme.dynamics().noises());
        }
        settings.progress.update(done, expected);
    }

    private List<String> warnings(int position, Claims claims) {
        List<String> warnings = new ArrayList<>(positions.get(position).notes());
        scheme.convergence().caveat().ifPresent(warnings::add);
        long stable = PathSampler.stableSteps(scheme, claims.horizon());
        settings.fixed
                .filter(fixed -> fixed.steps() < stable)
                .ifPresent(fixed -> warnings.add("With fewer than " + stable
                        + " steps the scheme may be unstable on this model, and the price far from the true one."));
        settings.fixed
                .filter(fixed -> fixed.steps() <= claims.dates().size())
                .ifPresent(fixed -> warnings.add("There are more dates than steps, so fixings are interpolated."));
        return warnings;
    }

    private void finish(long groupWork) {
        work += groupWork;
        groupsDone++;
    }

    private void forEachSettled(BiConsumer<Integer, Estimate> action) {
        IntStream.range(0, positions.size())
                .forEach(i -> positions.get(i).settled().ifPresent(estimate -> action.accept(i, estimate)));
    }

    private Price price(int position, Estimate estimate, Estimator estimator, Optional<String> schemeName) {
        return new Price(
                trade(position),
                estimate,
                tolerance(position),
                estimator,
                schemeName,
                positions.get(position).exact());
    }

    private Claims claims(List<Integer> group) {
        return new Claims(
                group.stream().map(i -> positions.get(i).claim().orElseThrow()).toList(), scheme.dynamics());
    }

    private double[] tolerances(List<Integer> group) {
        return group.stream().mapToDouble(this::tolerance).toArray();
    }

    private double tolerance(int position) {
        return settings.toleranceOf(trade(position));
    }

    private Trade trade(int position) {
        return positions.get(position).trade();
    }
}
