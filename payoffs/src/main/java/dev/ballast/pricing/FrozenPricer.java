package dev.ballast.pricing;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.claim.internal.Claim;
import dev.ballast.discount.internal.KnownRates;
import dev.ballast.discount.internal.RatedModel;
import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.Progress;
import dev.ballast.mlmc.Tally;
import dev.ballast.model.Model;
import dev.ballast.path.internal.Combination;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.pricing.portfolio.internal.Position;
import dev.ballast.pricing.run.internal.SimulatedGroup;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** Prices on fixed levels, samples and random numbers, which makes them a smooth function of the model's parameters. */
public final class FrozenPricer {
    /** The coarsest stable step has this much room to spare. */
    private static final int STABILITY_MARGIN = 2;

    private final Portfolio portfolio;
    private final List<SimulatedGroup> runs;

    FrozenPricer(Portfolio portfolio, Valuation valuation, List<SimulatedGroup> runs) {
        valuation
                .prices()
                .forEach(price -> require(
                        price.estimate().hasValue(),
                        "trade %s: %s",
                        price.trade().id(),
                        String.join(" ", price.estimate().notes())));
        this.portfolio = portfolio;
        this.runs = List.copyOf(runs);
    }

    /** Whether every price is exact. */
    public boolean isExact() {
        return runs.isEmpty();
    }

    /** Whether the frozen schemes are defined, and their grids stable, on a model of the same kind. */
    public boolean suits(Model given) {
        Model model = RatedModel.of(given, KnownRates.rateOf(portfolio.market()));
        return runs.stream()
                .allMatch(run -> run.method().scheme().choice().isDefinedOn(model)
                        && PathSampler.stableSteps(
                                        run.method().scheme().choice().on(model),
                                        run.group().horizon())
                                <= STABILITY_MARGIN * samplesBySteps(run).firstKey());
    }

    /**
     * The trades' prices per unit on a model that this {@link #suits}. Near the first model, errors are as they were there.
     *
     * @throws IllegalArgumentException if a trade has no price on it
     */
    public double[] prices(Model model) {
        Portfolio moved = Portfolio.of(
                portfolio.settings().with(next -> next.model = model),
                portfolio.positions().stream().map(Position::holding).toList());
        double[] prices = new double[moved.positions().size()];
        Arrays.setAll(prices, i -> moved.positions().get(i).exact().orElse(Double.NaN));
        for (SimulatedGroup run : runs) {
            List<Claim> claims = run.group().positions().stream()
                    .map(position -> Claim.of(position.holding().product(), moved.market(), moved.space()))
                    .toList();
            PathSampler sampler = run.sampler()
                    .on(Combination.of(
                            run.method().scheme().choice().on(moved.space().model()),
                            run.method().claims(claims, moved.space())));
            double[] sums = sum(run, sampler);
            for (int k = 0; k < sums.length; k++) {
                prices[run.group().members().get(k)] = sums[k];
            }
        }
        for (int i = 0; i < prices.length; i++) {
            require(
                    Double.isFinite(prices[i]),
                    "trade %s has no price at %s",
                    moved.positions().get(i).holding().id(),
                    model);
        }
        return prices;
    }

    private static double[] sum(SimulatedGroup run, PathSampler sampler) {
        SortedMap<Long, Long> plan = samplesBySteps(run);
        Controller controller = run.group().controller().progress(Progress.NONE);
        double[] sums = new double[run.group().members().size()];
        plan.forEach((steps, samples) -> {
            List<Tally> tallies = controller.sample(
                    sampler, Long.numberOfTrailingZeros(steps / sampler.steps(0)), steps > plan.firstKey(), samples);
            Arrays.setAll(
                    sums,
                    k -> sums[k]
                            + (tallies.get(k).failure().isPresent()
                                    ? Double.NaN
                                    : tallies.get(k).correction().mean()));
        });
        return sums;
    }

    /** One plan that serves every output: the finest of their base levels, and the most samples that any of them took. */
    private static SortedMap<Long, Long> samplesBySteps(SimulatedGroup run) {
        long base = run.estimates().outputs().stream()
                .mapToLong(estimate -> estimate.levels().get(0).steps())
                .max()
                .orElseThrow();
        SortedMap<Long, Long> plan = new TreeMap<>();
        run.estimates()
                .outputs()
                .forEach(estimate -> estimate.levels()
                        .forEach(level -> plan.merge(Math.max(base, level.steps()), level.samples(), Math::max)));
        return plan;
    }
}
