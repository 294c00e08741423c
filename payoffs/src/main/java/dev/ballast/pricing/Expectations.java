package dev.ballast.pricing;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.primitives.Doubles;
import dev.ballast.discount.Discount;
import dev.ballast.discount.internal.KnownRates;
import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.pricing.portfolio.internal.Settings;
import dev.ballast.product.Option;
import dev.ballast.product.Payment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Undiscounted means at one time. Each call has random numbers of its own, and all share the limits. */
final class Expectations implements Law {
    private final Settings settings;
    private final Limits limits;
    private final Formula formula;
    private final double time;
    private final StateSpace space;
    private final Node resolved;
    private int calls;

    Expectations(Settings given, Formula formula, double time) {
        require(
                given.relativeTolerance().isEmpty()
                        && given.totalTolerance().isEmpty()
                        && given.fixed().isEmpty(),
                "a distribution takes an absolute tolerance only");
        this.settings = given.plain()
                .with(next -> next.discount =
                        given.model().dynamics().layout().needsRate() ? given.discount() : Discount.none());
        this.limits = new Limits(given);
        this.formula = formula;
        this.time = time;
        this.space = KnownRates.space(given.model(), settings.discount().on(given.model(), 1), 0);
        this.resolved = Graph.replace(space.resolve(formula.node(), time), Node.Symbol.TIME, Nodes.constant(time));
    }

    long work() {
        return limits.work();
    }

    @Override
    public Range range() {
        return time == 0 ? Range.of(space.atStart(resolved)) : space.range(resolved, time);
    }

    @Override
    public Range likelyRange() {
        Range likely = time == 0 ? range() : space.likelyRange(resolved, time);
        double start = Double.isFinite(space.atStart(resolved)) ? space.atStart(resolved) : 0;
        double reach = 1 + Math.abs(start);
        return new Range(
                Double.isFinite(likely.low()) ? likely.low() : Math.min(start, likely.high()) - reach,
                Double.isFinite(likely.high()) ? likely.high() : Math.max(start, likely.low()) + reach);
    }

    @Override
    public Estimate excess(Option side, double level, double tolerance) {
        return of(List.of(side.payoff(formula, level)), tolerance).get(0);
    }

    private List<Estimate> of(List<Formula> amounts, double tolerance) {
        boolean mayBegin = limits.admitsNewRun() && limits.admits(Limits.Stage.RUN);
        return (mayBegin ? limits.pursue(() -> simulate(amounts, tolerance)) : Optional.<List<Estimate>>empty())
                .orElseGet(() -> Collections.nCopies(amounts.size(), Limits.NOT_REACHED));
    }

    private List<Estimate> simulate(List<Formula> amounts, double tolerance) {
        long seed = settings.seed() + 0x632BE59BD9B4E019L * calls++;
        Settings own = settings.with(next -> {
            next.seed = seed;
            next.statedTolerance = OptionalDouble.of(tolerance);
            next.maxWork = limits.workShare(1);
            next.cancelled = limits::isOver;
        });
        Valuation valuation = new PricingRun(
                        own,
                        amounts.stream()
                                .map(amount -> Trade.of(
                                        "mean", market -> Payment.single(time, amount.over(market.deflator(time)))))
                                .toList())
                .price();
        limits.spend(valuation.work());
        return valuation.prices().stream().map(Price::estimate).toList();
    }

    /** Halfway between the greatest estimate at or below a level and the least at or above, which makes no error worse than the worst was. */
    @Override
    public List<Estimate> cdf(List<Double> levels, double tolerance) {
        List<Estimate> raw = of(
                levels.stream().map(level -> Formula.of(level).atLeast(formula)).toList(), tolerance);
        List<Integer> valued = IntStream.range(0, raw.size())
                .filter(i -> raw.get(i).hasValue())
                .boxed()
                .toList();
        List<Estimate> rising = new ArrayList<>(raw);
        for (int i : valued) {
            double greatest = valued.stream()
                    .filter(k -> levels.get(k) <= levels.get(i))
                    .mapToDouble(k -> raw.get(k).value())
                    .max()
                    .orElseThrow();
            double least = valued.stream()
                    .filter(k -> levels.get(k) >= levels.get(i))
                    .mapToDouble(k -> raw.get(k).value())
                    .min()
                    .orElseThrow();
            Estimate own = raw.get(i);
            rising.set(
                    i,
                    new Estimate(
                            own.status(),
                            Doubles.constrainToRange((greatest + least) / 2, 0, 1),
                            own.stdError(),
                            own.bias(),
                            own.rates(),
                            own.levels(),
                            own.notes()));
        }
        return rising;
    }
}
