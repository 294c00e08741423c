package dev.ballast.pricing.risk.internal;

import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Estimates;
import dev.ballast.path.internal.Combination;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.path.internal.Variant;
import dev.ballast.pricing.portfolio.internal.Group;
import dev.ballast.pricing.portfolio.internal.Holding;
import dev.ballast.pricing.portfolio.internal.Position;
import dev.ballast.pricing.portfolio.internal.SimulationMethod;
import dev.ballast.scheme.internal.Schemes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Weighted sums of a trade's prices in several worlds, all on the same random numbers. */
public record PriceDifference(List<Shift.World> worlds, List<Combination.Row> rows) {
    private static final double ROUNDING = 4e-15;

    /** A sum for each row, if the trade has an exact price in every world. */
    public Optional<List<Estimate>> exact(Holding holding, double tolerance) {
        try {
            List<OptionalDouble> prices = worlds.stream()
                    .map(world -> world.exact(holding, tolerance))
                    .toList();
            return !prices.stream().allMatch(price -> Double.isFinite(price.orElse(Double.NaN)))
                    ? Optional.empty()
                    : Optional.of(rows.stream()
                            .map(row -> Estimate.exact(sum(IntStream.range(0, prices.size())
                                    .mapToDouble(v ->
                                            row.weights().get(v) * prices.get(v).getAsDouble())
                                    .toArray())))
                            .toList());
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** What rounding alone leaves is 0, since a small step and a large notional would blow it up. */
    private static double sum(double[] terms) {
        double sum = Arrays.stream(terms).sum();
        return Math.abs(sum) <= ROUNDING * Arrays.stream(terms).map(Math::abs).sum() ? 0 : sum;
    }

    /** Whether the same barriers are open in every world. A world that refuses the trade is left to {@link #obstacle}. */
    boolean keepsBarriers(Position position) {
        long open = position.claim().orElseThrow().openBarriers();
        try {
            return worlds.stream()
                    .allMatch(world -> world.claim(position.holding()).openBarriers() == open);
        } catch (IllegalArgumentException e) {
            return true;
        }
    }

    /** Why a trade cannot be simulated in every world on a grid that ends at the horizon, if it cannot. */
    private Optional<String> obstacle(Holding holding, double horizon) {
        try {
            return worlds.stream().anyMatch(world -> world.claim(holding).horizon() > horizon)
                    ? Optional.of("the change makes the payoff read later dates")
                    : Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /**
     * Simulates a group. Returns a sum for each row, by the members' places in the portfolio, with any total if it covers them all.
     *
     * @param wanted picks trades by their places in the group
     * @param looseness for each row, the multiple of a trade's tolerance to aim for
     */
    public Map<Integer, List<Estimate>> simulate(
            Group group,
            IntPredicate wanted,
            SimulationMethod method,
            List<Double> looseness,
            BiFunction<PathSampler, double[], Estimates> run) {
        Map<Integer, List<Estimate>> sums = new TreeMap<>();
        List<Integer> able = new ArrayList<>();
        for (int member :
                IntStream.range(0, group.members().size()).filter(wanted).toArray()) {
            obstacle(group.positions().get(member).holding(), group.horizon())
                    .ifPresentOrElse(
                            reason -> sums.put(
                                    group.members().get(member),
                                    Collections.nCopies(
                                            rows.size(), Estimate.missing(Estimate.Status.REFUSED, reason))),
                            () -> able.add(member));
        }
        if (able.isEmpty()) {
            return sums;
        }
        List<Variant> variants = worlds.stream()
                .map(world -> new Variant(
                        Schemes.apply(method.scheme().name(), world.space().dynamics()),
                        method.claims(
                                group,
                                able.stream().map(group.positions()::get).toList(),
                                able.stream()
                                        .map(k -> world.claim(
                                                group.positions().get(k).holding()))
                                        .toList(),
                                world.space()),
                        world.shift().elapsed()))
                .toList();
        double[] own = group.tolerances();
        boolean isWhole = able.size() == group.members().size();
        group.total().ifPresent(any -> able.add(group.members().size()));
        List<Estimate> outputs = run.apply(
                        method.sampler(group, new Combination(variants, rows)),
                        looseness.stream()
                                .flatMapToDouble(factor -> able.stream().mapToDouble(k -> factor * own[k]))
                                .toArray())
                .outputs();
        for (int i = 0; i < able.size(); i++) {
            int source = i;
            sums.put(
                    group.outputs().get(able.get(i)),
                    IntStream.range(0, rows.size())
                            .mapToObj(row -> outputs.get(row * able.size() + source))
                            .toList());
        }
        if (!isWhole) {
            sums.remove(group.totalPlace());
        }
        return sums;
    }
}
