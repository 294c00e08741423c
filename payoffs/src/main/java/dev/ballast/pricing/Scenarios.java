package dev.ballast.pricing;

import static com.google.common.base.Preconditions.checkArgument;

import dev.ballast.mlmc.Estimate;
import dev.ballast.model.Model;
import dev.ballast.path.internal.Combination;
import dev.ballast.pricing.portfolio.internal.Group;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.pricing.portfolio.internal.Settings;
import dev.ballast.pricing.portfolio.internal.SimulationMethod;
import dev.ballast.pricing.risk.internal.PriceDifference;
import dev.ballast.pricing.risk.internal.Shift;
import dev.ballast.pricing.run.internal.ControllerRuns;
import dev.ballast.pricing.run.internal.SimulatedGroup;
import dev.ballast.scheme.internal.Schemes;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The changes of a portfolio's prices on other models, each simulated as one difference on common random numbers. */
record Scenarios(Portfolio portfolio, ControllerRuns runs, List<SimulatedGroup> priced, List<Price> prices) {
    private static final List<Combination.Row> DIFFERENCE = List.of(new Combination.Row(List.of(-1.0, 1.0), 1));

    Valuation.Scenario on(Settings.Scenario scenario) {
        Model model = scenario.model();
        Settings settings = portfolio.settings();
        SortedMap<Integer, Estimate> changes = new TreeMap<>();
        try {
            checkArgument(
                    model.dimension() == settings.model.dimension(),
                    "a scenario's model must have as many factors as the pricer's");
            PriceDifference contrast = new PriceDifference(
                    Stream.of(new Shift(settings.model, 0, 0), new Shift(model, 0, scenario.spread()))
                            .map(shift -> shift.world(portfolio))
                            .toList(),
                    DIFFERENCE);
            for (SimulatedGroup run : priced) {
                Group group = run.group();
                if (!runs.limits().admits(Limits.Stage.RISK)) {
                    group.members().forEach(member -> changes.put(member, Limits.NOT_REACHED));
                    continue;
                }
                SimulationMethod method = forBoth(run.method(), model);
                contrast.simulate(
                                group,
                                member -> true,
                                method,
                                List.of(1.0),
                                (sampler, tolerances) ->
                                        runs.run(group, sampler, tolerances, OptionalDouble.empty(), runs::isOver))
                        .forEach((member, sums) -> changes.put(member, sums.get(0)));
            }
            IntStream.range(0, prices.size())
                    .forEach(i -> changes.computeIfAbsent(i, key -> withoutCommonPaths(prices.get(i), scenario)));
        } catch (IllegalArgumentException e) {
            changes.clear();
            IntStream.range(0, prices.size())
                    .forEach(i ->
                            changes.put(i, Estimate.missing(Estimate.Status.REFUSED, String.valueOf(e.getMessage()))));
        }
        return new Valuation.Scenario(model, List.copyOf(changes.tailMap(0).values()), portfolio.total(changes));
    }

    /** Both paths need one scheme: the price's if it suits the scenario, or else the scenario's own, or else Euler's. */
    private SimulationMethod forBoth(SimulationMethod method, Model model) {
        Model base = portfolio.settings().model;
        String own = method.scheme().name();
        if (!portfolio.settings().scheme.equals(Schemes.AUTO)
                || Schemes.suitable(model).contains(own)) {
            Schemes.apply(own, model);
            return method;
        }
        String other = Schemes.apply(Schemes.AUTO, model).name();
        return new SimulationMethod(
                Schemes.apply(Schemes.isDefined(other, base) ? other : "euler", base),
                method.estimator(),
                method.smooths(),
                0);
    }

    /** The trade is priced anew: a barrier that is touched at the start need not be there, and an exercise policy does not carry over. */
    private Estimate withoutCommonPaths(Price price, Settings.Scenario scenario) {
        if (!price.estimate().hasValue()) {
            return price.estimate();
        }
        Settings moved = portfolio.settings().plain(scenario.model());
        moved.spread = scenario.spread();
        if (!runs.limits().admits(Limits.Stage.RISK)) {
            return Limits.NOT_REACHED;
        }
        Estimate there = new PricingRun(
                        moved,
                        List.of(price.trade()
                                .withTolerance(price.tolerance() > 0 ? price.tolerance() : moved.tolerance)),
                        runs)
                .price()
                .prices()
                .get(0)
                .estimate();
        return new Estimate(
                price.isOk() || !there.hasValue() ? there.status() : Estimate.Status.NOT_CONVERGED,
                there.value() - price.price(),
                there.stdError() + price.estimate().stdError(),
                there.bias() + price.estimate().bias(),
                there.rates(),
                there.levels(),
                there.notes());
    }
}
