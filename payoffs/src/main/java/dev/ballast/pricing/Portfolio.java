package dev.ballast.pricing;

import dev.ballast.claim.internal.Claim;
import dev.ballast.claim.internal.Claims;
import dev.ballast.discount.Market;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.mlmc.Estimate;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Trades fitted to a model: those that need no paths, and the groups of the rest that share paths. */
record Portfolio(Settings settings, Market market, StateSpace space, List<Position> positions, List<Group> groups) {
    static Portfolio of(Settings settings, List<Trade> trades) {
        double tightest =
                trades.stream().mapToDouble(settings::toleranceOf).min().orElse(settings.tolerance);
        Market market = settings.discount.on(settings.model, tightest / 100);
        StateSpace space = new StateSpace(settings.model);
        List<Position> positions = trades.stream()
                .map(trade -> Position.of(trade, market, space, settings))
                .toList();
        SortedMap<Integer, Claim> claims = new TreeMap<>();
        IntStream.range(0, trades.size())
                .forEach(i -> positions.get(i).claim().ifPresent(claim -> claims.put(i, claim)));
        List<Group> groups = Claims.group(claims).stream()
                .map(members -> new Group(
                        settings, members, members.stream().map(positions::get).toList()))
                .toList();
        return new Portfolio(settings, market, space, positions, groups);
    }

    void forEachSettled(BiConsumer<Integer, Estimate> action) {
        IntStream.range(0, positions.size())
                .forEach(i -> positions.get(i).settled().ifPresent(estimate -> action.accept(i, estimate)));
    }
}
