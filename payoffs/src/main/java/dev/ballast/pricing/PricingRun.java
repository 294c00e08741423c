package dev.ballast.pricing;

import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Estimates;
import dev.ballast.mlmc.Forecasts;
import dev.ballast.path.PathSampler;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** One call of the pricer: runs the controller on each group of a portfolio. */
final class PricingRun {
    private static final double WORK_BEFORE_A_PLAN_IS_BELIEVED = 2e7;

    private final Settings settings;

    private final Portfolio portfolio;
    private final List<Simulated> simulated = new ArrayList<>();
    private long work;
    private int groupsDone;

    PricingRun(Settings settings, List<Trade> trades) {
        this.settings = settings;

        this.portfolio = Portfolio.of(settings, trades);
    }

    Valuation price() {
        SortedMap<Integer, Price> prices = new TreeMap<>();
        portfolio.forEachSettled((i, estimate) -> prices.put(
                i,
                price(
                        i,
                        estimate,
                        estimate.hasValue() ? Estimator.EXACT : settings.estimator,
                        Optional.empty(),
                        List.of())));
        for (Group group : portfolio.groups()) {
            Technique technique = choose(group);
            PathSampler sampler = technique.sampler(group);
            Estimates estimates = estimate(group, sampler);
            simulated.add(new Simulated(group, technique, sampler, estimates));
            List<String> warnings = group.warnings(technique.scheme());
            for (int k = 0; k < group.members().size(); k++) {
                Estimate estimate = estimates.outputs().get(k);
                Position position = group.positions().get(k);
                prices.put(
                        group.members().get(k),
                        price(
                                group.members().get(k),
                                estimate.hasValue()
                                        ? estimate.withNotes(position.notes()).withNotes(warnings)
                                        : estimate,
                                technique.estimator(),
                                Optional.of(technique.scheme().name()),
                                technique.reductions(sampler, position.claim().orElseThrow(), group.space())));
            }
            finish(estimates.work());
        }
        return new Valuation(List.copyOf(prices.values()), work);
    }

    FrozenPricer freeze() {
        return new FrozenPricer(portfolio, price(), simulated);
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
            Forecasts forecasts = group.controller().forecast(choose(group).sampler(group), group.tolerances());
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

    private Technique choose(Group group) {
        Technique technique = Technique.choose(group, portfolio.groups().size());
        work += technique.pilotWork();
        return technique;
    }

    private Estimates estimate(Group group, PathSampler sampler) {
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
            settings.simd.expect(
                    (expected - done) * portfolio.space().dynamics().noises());
        }
        settings.progress.update(done, expected);
    }

    private void finish(long groupWork) {
        work += groupWork;
        groupsDone++;
    }

    private Price price(
            int position,
            Estimate estimate,
            Estimator estimator,
            Optional<String> schemeName,
            List<String> reductions) {
        return new Price(
                trade(position),
                estimate,
                settings.toleranceOf(trade(position)),
                estimator,
                schemeName,
                reductions,
                portfolio.positions().get(position).exact());
    }

    private Trade trade(int position) {
        return portfolio.positions().get(position).trade();
    }
}
