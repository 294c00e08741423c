package dev.ballast.pricing;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.discount.internal.RatedModel;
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
import dev.ballast.refusal.RefusalException;
import dev.ballast.scheme.catalogue.internal.Schemes;
import dev.ballast.scheme.internal.SchemeChoice;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The changes of a portfolio's prices on other models, each simulated as one difference on common random numbers.
 *
 * @param finerPrices by place, the unmoved prices that had to be found again to half their tolerance
 */
record Scenarios(
        Portfolio portfolio,
        ControllerRuns runs,
        List<SimulatedGroup> priced,
        List<Price> prices,
        Map<Integer, Estimate> finerPrices) {
    private static final List<Combination.Row> DIFFERENCE = List.of(new Combination.Row(List.of(-1.0, 1.0), 1));

    Valuation.Scenario on(Settings.Scenario scenario) {
        SortedMap<Integer, Estimate> changes = new TreeMap<>();
        if (runs.limits()
                .attempt(Limits.Stage.RISK, () -> addChanges(scenario, changes))
                .isEmpty()) {
            IntStream.range(0, prices.size()).forEach(place -> changes.putIfAbsent(place, Limits.NOT_REACHED));
        }
        return new Valuation.Scenario(
                scenario.model(), List.copyOf(changes.tailMap(0).values()), portfolio.total(changes));
    }

    private Map<Integer, Estimate> addChanges(Settings.Scenario scenario, Map<Integer, Estimate> changes) {
        Model model = scenario.model();
        Settings settings = portfolio.settings();
        boolean isUnmoved = scenario.spread() == 0
                && scenario.pointMoves().values().stream().allMatch(move -> move == 0)
                && model.equals(RatedModel.plain(settings.model()));
        try {
            require(
                    model.dimension() == settings.model().dimension(),
                    "a scenario's model must have as many factors as the pricer's");
            PriceDifference contrast = new PriceDifference(
                    Stream.of(
                                    new Shift(settings.model(), 0, 0),
                                    new Shift(model, 0, scenario.spread(), scenario.pointMoves()))
                            .map(shift -> shift.world(portfolio))
                            .toList(),
                    DIFFERENCE);
            for (SimulatedGroup run : isUnmoved ? List.<SimulatedGroup>of() : priced) {
                Group group = run.group();
                Cancellation.check();
                SimulationMethod method =
                        forBoth(run.method(), contrast.worlds().get(1).space().model());
                contrast.simulate(
                                group,
                                IntStream.range(0, group.members().size())
                                        .boxed()
                                        .toList(),
                                method,
                                OptionalDouble.empty(),
                                List.of(1.0),
                                (sampler, tolerances) ->
                                        runs.run(group, sampler, tolerances, OptionalDouble.empty(), runs::isOver))
                        .forEach((member, sums) -> changes.put(member, sums.get(0)));
            }
            // A trade that does not fit its group's grid in the scenario is priced there by itself.
            changes.values().removeIf(change -> change.status() == Estimate.Status.REFUSED);
            for (int place = 0; place < prices.size(); place++) {
                boolean isZero = isUnmoved && prices.get(place).estimate().hasValue();
                changes.computeIfAbsent(place, key -> isZero ? Estimate.exact(0) : withoutCommonPaths(key, scenario));
            }
        } catch (RefusalException e) {
            changes.clear();
            IntStream.range(0, prices.size())
                    .forEach(i ->
                            changes.put(i, Estimate.missing(Estimate.Status.REFUSED, String.valueOf(e.getMessage()))));
        }
        return changes;
    }

    /** Both paths need one scheme: the price's if it suits the scenario, or else the scenario's own, or else Euler's. */
    private SimulationMethod forBoth(SimulationMethod method, Model model) {
        Model base = portfolio.settings().model();
        SchemeChoice own = method.scheme().choice();
        if (!portfolio.settings().scheme().equals(Schemes.AUTO)
                || Schemes.suitable(model).contains(own)) {
            own.on(model);
            return method;
        }
        SchemeChoice other = Schemes.AUTO.on(model).choice();
        return new SimulationMethod(
                (other.isDefinedOn(base) ? other : Schemes.EULER).on(base), method.estimator(), method.smooths(), 0);
    }

    /**
     * The trade is priced anew: a barrier that is touched at the start need not be there, and an exercise policy does not carry over.
     * The errors of the two prices add, so each gets half the tolerance unless the first is exact.
     */
    private Estimate withoutCommonPaths(int place, Settings.Scenario scenario) {
        Price price = prices.get(place);
        if (!price.estimate().hasValue()) {
            return price.estimate();
        }
        Cancellation.check();
        Settings settings = portfolio.settings();
        double tolerance = price.tolerance() > 0 ? price.tolerance() : settings.tolerance();
        Estimate here = price.rmse() <= tolerance / 2 || !price.isOk()
                ? price.estimate()
                : finerPrices.computeIfAbsent(place, key -> {
                    Estimate finer =
                            priceOn(new Settings.Scenario(settings.model(), 0, Map.of()), price.trade(), tolerance / 2);
                    return finer.status() == Estimate.Status.OK ? finer : price.estimate();
                });
        Estimate there = priceOn(scenario, price.trade(), Math.max(tolerance / 2, tolerance - here.rmse()));
        Estimate change = there.plus(here.times(-1));
        return change.status() == Estimate.Status.OK
                        && change.rmse() > tolerance
                        && settings.fixed().isEmpty()
                ? change.withStatus(Estimate.Status.NOT_CONVERGED)
                        .withNotes(List.of("The errors of the two prices add up to more than the tolerance."))
                : change;
    }

    private Estimate priceOn(Settings.Scenario scenario, Trade trade, double tolerance) {
        Settings moved = portfolio.settings().plain().with(next -> {
            next.model = scenario.model();
            next.spread = scenario.spread();
            next.discount = next.discount.withPointsMoved(scenario.pointMoves());
        });
        return new PricingRun(moved, List.of(trade.withTolerance(tolerance)), runs)
                .price()
                .prices()
                .get(0)
                .estimate();
    }
}
