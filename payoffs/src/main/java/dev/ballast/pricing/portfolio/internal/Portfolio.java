package dev.ballast.pricing.portfolio.internal;

import dev.ballast.claim.internal.Claim;
import dev.ballast.claim.reader.internal.Claims;
import dev.ballast.discount.Market;
import dev.ballast.discount.internal.KnownRates;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.internal.Factor;
import dev.ballast.scheme.internal.Discretisation;
import dev.ballast.scheme.internal.Schemes;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Trades fitted to a model: those that need no paths, and the groups of the rest that share paths. */
public record Portfolio(
        Settings settings, Market market, StateSpace space, List<Position> positions, List<Group> groups) {
    /** With every trade, however long that takes. */
    public static Portfolio of(Settings settings, List<Holding> trades) {
        return of(settings, trades, new Limits(new Settings(settings.model)));
    }

    public static Portfolio of(Settings settings, List<Holding> trades, Limits limits) {
        Market market = settings.discount.on(settings.model, bondAccuracy(settings, trades.stream()));
        StateSpace space = new StateSpace(settings.model, KnownRates.of(market), 0);
        List<Position> positions = trades.stream()
                .map(holding -> limits.attempt(Limits.Stage.TRADE, () -> Position.of(holding, market, space, settings))
                        .orElseGet(() -> Position.settled(holding, Limits.NOT_REACHED)))
                .toList();
        // A payoff that looks inside the steps would deny the others their twin, their exact steps, or an asset's open
        // noise.
        Discretisation scheme = Schemes.apply(settings.scheme, settings.model);
        boolean isRaced = settings.fast && settings.scheme.equals(Schemes.AUTO);
        boolean mayTwin = scheme.gainsFromTwin() || (isRaced && space.dynamics().noises() > 1);
        boolean mayBeExact =
                scheme.isExact() || (isRaced && space.dynamics().factors().noneMatch(Factor::isBounded));
        Predicate<Claim> isApart =
                claim -> (mayTwin && claim.output().regularity().isOfWholePath())
                        || (mayBeExact && claim.output().looksInsideSteps())
                        || Graph.readings(claim.payoff()).stream()
                                .anyMatch(reading -> reading.isContinuous() && space.readsAsset(reading));
        List<SortedMap<Integer, Claim>> kinds = List.of(new TreeMap<>(), new TreeMap<>());
        IntStream.range(0, trades.size())
                .forEach(i -> positions
                        .get(i)
                        .claim()
                        .ifPresent(
                                claim -> kinds.get(isApart.test(claim) ? 1 : 0).put(i, claim)));
        List<Group> groups = IntStream.range(0, kinds.size())
                .boxed()
                .flatMap(kind -> Claims.group(kinds.get(kind)).stream()
                        .map(members -> new Group(
                                settings,
                                space,
                                market.error(),
                                kind,
                                members,
                                members.stream().map(positions::get).toList())))
                .toList();
        return new Portfolio(settings, market, space, positions, groups);
    }

    private static double bondAccuracy(Settings settings, Stream<Holding> trades) {
        return trades.mapToDouble(Holding::tolerance).min().orElse(settings.tolerance) / 100;
    }

    /** The places of the trades that have a choice of dates. */
    public List<Integer> exercisable() {
        return IntStream.range(0, positions.size())
                .filter(i -> positions.get(i).exercise().isPresent())
                .boxed()
                .toList();
    }

    public double bondAccuracy() {
        return bondAccuracy(settings, positions.stream().map(Position::holding));
    }

    /**
     * The sum of notional × estimate, over the trades that have one. Within a group the standard errors add, which is the
     * most that shared paths can do; groups are independent. All biases add.
     */
    public Estimate total(List<Estimate> estimates) {
        BiFunction<Stream<Integer>, ToDoubleFunction<Estimate>, Double> sizes =
                (members, error) -> members.filter(i -> estimates.get(i).hasValue())
                        .mapToDouble(i -> Math.abs(notional(i)) * error.applyAsDouble(estimates.get(i)))
                        .sum();
        List<Integer> all = IntStream.range(0, estimates.size()).boxed().toList();
        double value = all.stream()
                .filter(i -> estimates.get(i).hasValue())
                .mapToDouble(i -> notional(i) * estimates.get(i).value())
                .sum();
        Set<Integer> grouped =
                groups.stream().flatMap(group -> group.members().stream()).collect(Collectors.toSet());
        double alone = sizes.apply(all.stream().filter(i -> !grouped.contains(i)), Estimate::stdError);
        double variance = groups.stream()
                .mapToDouble(group -> sizes.apply(group.members().stream(), Estimate::stdError))
                .map(error -> error * error)
                .sum();
        boolean isWhole = estimates.stream().allMatch(estimate -> estimate.status() == Estimate.Status.OK);
        return new Estimate(
                isWhole ? Estimate.Status.OK : Estimate.Status.NOT_CONVERGED,
                value,
                Math.sqrt(variance) + alone,
                sizes.apply(all.stream(), Estimate::bias),
                Optional.empty(),
                List.of(),
                List.of());
    }

    private double notional(int position) {
        return positions.get(position).holding().notional();
    }

    public void forEachSettled(BiConsumer<Integer, Estimate> action) {
        IntStream.range(0, positions.size())
                .forEach(i -> positions.get(i).settled().ifPresent(estimate -> action.accept(i, estimate)));
    }
}
