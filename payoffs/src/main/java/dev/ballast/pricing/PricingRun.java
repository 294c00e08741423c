package dev.ballast.pricing;

import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Estimates;
import dev.ballast.mlmc.Forecasts;
import dev.ballast.path.PathSampler;
import dev.ballast.scheme.Discretisation;
import dev.ballast.scheme.Schemes;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** One call of the pricer: runs the controller on each group of a portfolio. */
final class PricingRun {
    private static final double WORK_BEFORE_A_PLAN_IS_BELIEVED = 2e7;

    private final Settings settings;
    private final Discretisation scheme;
    private final Portfolio portfolio;
    private long work;
    private int groupsDone;

    PricingRun(Settings settings, List<Trade> trades) {
        this.settings = settings;
        this.scheme = Schemes.apply(settings.scheme, settings.model);
        this.portfolio = Portfolio.of(settings, trades);
    }

    Valuation price() {
        SortedMap<Integer, Price> prices = new TreeMap<>();
        portfolio.forEachSettled((i, estimate) -> prices.put(
                i, price(i, estimate, estimate.hasValue() ? Estimator.EXACT : settings.estimator, Optional.empty())));
        Estimator estimator = settings.estimator == Estimator.AUTO ? Estimator.MLMC : settings.estimator;
        for (Group group : portfolio.groups()) {
            Estimates estimates = estimate(group);
            List<String> warnings = group.warnings(scheme);
            for (int k = 0; k < group.members().size(); k++) {
                Estimate estimate = estimates.outputs().get(k);
                prices.put(
                        group.members().get(k),
                        price(
                                group.members().get(k),
                                estimate.hasValue()
                                        ? estimate.withNotes(
                                                        group.positions().get(k).notes())
                                                .withNotes(warnings)
                                        : estimate,
                                estimator,
                                Optional.of(scheme.name())));
            }
            finish(estimates.work());
        }
        return new Valuation(List.copyOf(prices.values()), work);
    }

    Plan plan() {
        SortedMap<Integer, Plan.Item> items = new TreeMap<>();
        portfolio.forEachSettled((i, estimate) -> items.put(
                i,
                new Plan.Item(
                        trade(i),
                        settings.toleranceOf(trade(i)),
                        Optional.empty(),
                        Optional.empty(),
                        Optional.of(estimate))));
        double multilevel = 0;
        double single = 0;
        for (Group group : portfolio.groups()) {
            Forecasts forecasts = controller(group).forecast(group.sampler(scheme), group.tolerances());
            for (int k = 0; k < group.members().size(); k++) {
                Forecasts.Output output = forecasts.outputs().get(k);
                int i = group.members().get(k);
                items.put(
                        i,
                        new Plan.Item(
                                trade(i),
                                settings.toleranceOf(trade(i)),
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

    private Estimates estimate(Group group) {
        PathSampler sampler = group.sampler(scheme);
        if (settings.fixed.isPresent()) {
            return controller(group).fixed(sampler, settings.fixed.get().samples());
        }
        return settings.estimator == Estimator.SINGLE
                ? controller(group).singleLevel(sampler, group.tolerances())
                : controller(group).multilevel(sampler, group.tolerances());
    }

    private Controller controller(Group group) {
        int groups = portfolio.groups().size();
        Controller controller = group.controller()
                .progress((done, expected) -> follow(work + done, (work + expected) * groups / (groupsDone + 1)));
        return settings.maxWork.isPresent()
                ? controller.maxWork(Math.max(1, (settings.maxWork.getAsDouble() - work) / (groups - groupsDone)))
                : controller;
    }

    private void follow(double done, double expected) {
        if (done > WORK_BEFORE_A_PLAN_IS_BELIEVED) {
            settings.simd.expect((expected - done) * scheme.dynamics().noises());
        }
        settings.progress.update(done, expected);
    }

    private void finish(long groupWork) {
        work += groupWork;
        groupsDone++;
    }

    private Price price(int position, Estimate estimate, Estimator estimator, Optional<String> schemeName) {
        return new Price(
                trade(position),
                estimate,
                settings.toleranceOf(trade(position)),
                estimator,
                schemeName,
                portfolio.positions().get(position).exact());
    }

    private Trade trade(int position) {
        return portfolio.positions().get(position).trade();
    }
}
