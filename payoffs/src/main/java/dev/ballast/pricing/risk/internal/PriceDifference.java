package dev.ballast.pricing.risk.internal;

import com.google.common.collect.Sets;
import dev.ballast.claim.internal.Claim;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Estimates;
import dev.ballast.path.internal.Combination;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.path.internal.Variant;
import dev.ballast.pricing.portfolio.internal.Group;
import dev.ballast.pricing.portfolio.internal.Holding;
import dev.ballast.pricing.portfolio.internal.Position;
import dev.ballast.pricing.portfolio.internal.SimulationMethod;
import dev.ballast.refusal.RefusalException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Weighted sums of a trade's prices in several worlds, all on the same random numbers. */
public record PriceDifference(List<Shift.World> worlds, List<Combination.Row> rows) {
    /** The relative accuracy of an exact price; Fourier inversion is the least accurate. */
    private static final double ACCURACY = 1e-13;

    /** A few units in the last place. */
    private static final double ROUNDING = 4e-15;

    /** A price near 0, such as a par swap's, has the rounding of the legs that cancel in it. They are taken to be this large, up to 1. */
    private static final double TOLERANCES_IN_A_LEG = 1e6;

    /** A sum for each row, with the effect of rounding as its bias, if the trade has an exact price in every world. */
    Optional<List<Estimate>> exact(Function<Shift.World, OptionalDouble> price, double tolerance) {
        try {
            double[] prices = worlds.stream()
                    .mapToDouble(world -> price.apply(world).orElse(Double.NaN))
                    .toArray();
            return Arrays.stream(prices).allMatch(Double::isFinite)
                    ? Optional.of(rows.stream()
                            .map(row -> sum(row, prices, Math.min(1, TOLERANCES_IN_A_LEG * tolerance)))
                            .toList())
                    : Optional.empty();
        } catch (RefusalException e) {
            return Optional.empty();
        }
    }

    /** What rounding alone leaves is 0, since a small step and a large notional would blow it up. */
    private static Estimate sum(Combination.Row row, double[] prices, double leg) {
        double[] terms = IntStream.range(0, prices.length)
                .mapToDouble(v -> row.weights().get(v) * prices[v])
                .toArray();
        double sum = Arrays.stream(terms).sum();
        double size = Arrays.stream(terms).map(Math::abs).sum();
        double ofLegs =
                ROUNDING * leg * row.weights().stream().mapToDouble(Math::abs).sum();
        boolean isConstant = Arrays.stream(prices).allMatch(price -> price == prices[0]);
        return Estimate.exact(Math.abs(sum) <= ROUNDING * size ? 0 : sum)
                .withMoreBias(isConstant ? 0 : Math.max(ofLegs, ACCURACY * size));
    }

    /** Whether the same barriers are open in every world. A world that refuses the trade is left to {@link #obstacle}. */
    boolean keepsBarriers(Position.Simulated position, MovedClaims claims) {
        long open = position.claim().openBarriers();
        try {
            return worlds.stream()
                    .allMatch(world -> claims.of(world, position.holding()).openBarriers() == open);
        } catch (RefusalException e) {
            return true;
        }
    }

    /** Why a trade cannot be simulated in every world on its group's grid, if it cannot. */
    Optional<String> obstacle(Holding holding, Group group, MovedClaims claims) {
        try {
            Set<Double> grid = Sets.union(group.dates(), Set.of(group.horizon()));
            for (Shift.World world : worlds) {
                Claim claim = claims.of(world, holding);
                if (claim.horizon() > group.horizon()
                        || (world.shift().elapsed() == 0 && !grid.containsAll(claim.dates()))) {
                    return Optional.of("the change makes the payoff read other dates");
                }
            }
            return Optional.empty();
        } catch (RefusalException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /**
     * Simulates a group. Returns a sum for each row, by the members' places in the portfolio, with any total if it covers them all.
     *
     * @param wanted the trades, by their places in the group
     * @param longestStep present for a derivative, which needs finer levels than a price: the longest time step that may be trusted
     * @param looseness for each row, the multiple of a trade's tolerance to aim for
     */
    public Map<Integer, List<Estimate>> simulate(
            Group group,
            List<Integer> wanted,
            SimulationMethod method,
            OptionalDouble longestStep,
            List<Double> looseness,
            BiFunction<PathSampler, double[], Estimates> run) {
        return simulate(
                group,
                wanted,
                method,
                longestStep,
                new MovedClaims(),
                (sampler, tolerances) -> run.apply(
                                sampler,
                                looseness.stream()
                                        .flatMapToDouble(factor ->
                                                Arrays.stream(tolerances).map(own -> factor * own))
                                        .toArray())
                        .outputs());
    }

    /** Likewise. The run is given the tolerances of the trades, and of any total, and returns their estimates row by row. */
    Map<Integer, List<Estimate>> simulate(
            Group group,
            List<Integer> wanted,
            SimulationMethod method,
            OptionalDouble longestStep,
            MovedClaims claims,
            BiFunction<PathSampler, double[], List<Estimate>> run) {
        Map<Integer, List<Estimate>> sums = new TreeMap<>();
        List<Integer> able = new ArrayList<>();
        for (int member : wanted) {
            obstacle(group.positions().get(member).holding(), group, claims)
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
        List<Position.Simulated> positions =
                able.stream().map(group.positions()::get).toList();
        List<Variant> variants = worlds.stream()
                .map(world -> new Variant(
                        method.scheme().choice().on(world.space().dynamics()),
                        method.claims(
                                group,
                                positions,
                                positions.stream()
                                        .map(position -> claims.of(world, position.holding()))
                                        .map(claim -> longestStep.isPresent()
                                                ? claim.forDerivative(longestStep.getAsDouble())
                                                : claim)
                                        .toList(),
                                world.space(),
                                longestStep.isPresent()),
                        world.shift().elapsed()))
                .toList();
        boolean startsOnEveryDate = longestStep.isPresent()
                && positions.stream().anyMatch(own -> own.claim().isAbruptOnFixings());
        double[] own = group.tolerances();
        boolean isWhole = able.size() == group.members().size();
        group.total().ifPresent(any -> able.add(group.members().size()));
        List<Estimate> outputs = run.apply(
                method.sampler(group, new Combination(variants, rows), startsOnEveryDate),
                able.stream().mapToDouble(k -> own[k]).toArray());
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
