package dev.ballast.pricing;

import static com.google.common.base.Preconditions.checkArgument;

import dev.ballast.mlmc.Estimate;
import dev.ballast.model.Model;
import dev.ballast.path.internal.Combination;
import dev.ballast.scheme.internal.Schemes;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The changes of a portfolio's prices on other models, each simulated as one difference on common random numbers. */
record Scenarios(Portfolio portfolio, Runs runs, List<Simulated> priced, List<Price> prices) {
    private static final List<Combination.Row> DIFFERENCE = List.of(new Combination.Row(List.of(-1.0, 1.0), 1));

    Valuation.Scenario on(Model model) {
        Settings settings = portfolio.settings();
        SortedMap<Integer, Estimate> changes = new TreeMap<>();
        try {
            checkArgument(
                    model.dimension() == settings.model.dimension(),
                    "a scenario's model must have as many factors as the pricer's");
            Contrast contrast = new Contrast(
                    Stream.of(settings.model, model)
                            .map(each -> new Shift(each, 0, 0).world(portfolio))
                            .toList(),
                    DIFFERENCE);
            for (Simulated run : priced) {
                Group group = run.group();
                if (!runs.limits().admits(Limits.Stage.RISK)) {
                    group.members().forEach(member -> changes.put(member, Limits.NOT_REACHED));
                    continue;
                }
                Technique technique = forBoth(run.technique(), model);
                contrast.simulate(
                                group,
                                member -> true,
                                technique,
                                List.of(1.0),
                                (sampler, tolerances) ->
                                        runs.run(group, sampler, tolerances, OptionalDouble.empty(), runs::isOver))
                        .forEach((member, sums) -> changes.put(member, sums.get(0)));
            }
            IntStream.range(0, prices.size())
                    .forEach(i -> changes.computeIfAbsent(i, key -> withoutCommonPaths(prices.get(i), model)));
        } catch (IllegalArgumentException e) {
            IntStream.range(0, prices.size())
                    .forEach(i ->
                            changes.put(i, Estimate.missing(Estimate.Status.REFUSED, String.valueOf(e.getMessage()))));
        }
        List<Estimate> all = List.copyOf(changes.values());
        return new Valuation.Scenario(model, all, portfolio.total(all));
    }

    /** Both paths need one scheme, and Euler's is defined everywhere. */
    private Technique forBoth(Technique technique, Model model) {
        boolean mayKeep = !portfolio.settings().scheme.equals(Schemes.AUTO)
                || Schemes.contenders(model).contains(technique.scheme().name());
        Schemes.apply(mayKeep ? technique.scheme().name() : "euler", model);
        return mayKeep
                ? technique
                : new Technique(
                        Schemes.apply("euler", portfolio.settings().model),
                        technique.estimator(),
                        technique.smooths(),
                        0);
    }

    /** The price itself took no paths, though the scenario's may: a barrier that is touched at the start need not be there. */
    private Estimate withoutCommonPaths(Price price, Model model) {
        if (!price.estimate().hasValue()) {
            return price.estimate();
        }
        Settings moved = portfolio.settings().copy(model);
        moved.greeks = false;
        moved.scenarios = List.of();
        if (!runs.limits().admits(Limits.Stage.RISK)) {
            return Limits.NOT_REACHED;
        }
        Estimate there = new PricingRun(moved, List.of(price.trade()), runs)
                .price()
                .prices()
                .get(0)
                .estimate();
        return new Estimate(
                there.status(),
                there.value() - price.price(),
                there.stdError(),
                there.bias(),
                there.rates(),
                there.levels(),
                there.notes());
    }
}
