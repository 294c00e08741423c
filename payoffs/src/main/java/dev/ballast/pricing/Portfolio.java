package dev.ballast.pricing;

import dev.ballast.claim.internal.Claim;
import dev.ballast.claim.internal.Claims;
import dev.ballast.discount.Market;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.mlmc.Estimate;
import dev.ballast.scheme.Schemes;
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
        // A payoff that looks inside the steps would deny the others their twin.
        boolean mayTwin = Schemes.apply(settings.scheme, settings.model).gainsFromTwin()
                || (settings.fast
                        && settings.scheme.equals(Schemes.AUTO)
                        && space.dynamics().noises() > 1);
        List<SortedMap<Integer, Claim>> kinds = List.of(new TreeMap<>(), new TreeMap<>());
        IntStream.range(0, trades.size())
                .forEach(i -> positions
                        .get(i)
                        .claim()
                        .ifPresent(claim -> kinds.get(
                                        mayTwin && claim.output().regularity().isOfWholePath() ? 1 : 0)
                                .put(i, claim)));
        List<Group> groups = IntStream.range(0, kinds.size())
                .boxed()
                .flatMap(kind -> Claims.group(kinds.get(kind)).stream()
                        .map(members -> new Group(
                                settings,
                                space,
                                kind,
                                members,
                                members.stream().map(positions::get).toList())))
                .toList();
        return new Portfolio(settings, market, space, positions, groups);
    }

    void forEachSettled(BiConsumer<Integer, Estimate> action) {
        IntStream.range(0, positions.size())
                .forEach(i -> positions.get(i).settled().ifPresent(estimate -> action.accept(i, estimate)));
    }
}
