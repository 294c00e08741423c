package dev.ballast.pricing.portfolio.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.claim.internal.AdjustedMarket;
import dev.ballast.claim.internal.Claim;
import dev.ballast.discount.Market;
import dev.ballast.discount.internal.KnownRates;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.internal.Factor;
import dev.ballast.scheme.catalogue.internal.Schemes;
import dev.ballast.scheme.internal.Discretisation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Trades fitted to a model: those that need no paths, and the groups of the rest that share paths. */
public record Portfolio(
        Settings settings, Market market, StateSpace space, List<Position> positions, List<Group> groups) {
    /** With fewer maturities, a run for each costs little, and has the grid that suits it. */
    private static final int LEAST_SHARED_HORIZONS = 5;

    /**
     * Sobol's points gain far more on a grid for one maturity. That outweighs a run's fixed cost once a payoff's range is this many tolerances,
     * and so needs about 1e7 plain samples.
     */
    private static final double RANGE_FOR_OWN_POINTS = 5e4;

    /** A run's first estimate takes about this many path steps for each date of its grid, and no limit cuts it short. */
    private static final double FIRST_WORK_PER_DATE = 6e3;

    /** Whether trades of different maturities share paths. */
    public enum Sharing {
        WHERE_IT_PAYS,
        ALWAYS,
        NEVER
    }

    /** With every trade: a stop leaves no portfolio. */
    public static Portfolio of(Settings settings, List<Holding> trades) {
        return of(settings, trades, (holding, fit) -> {
            Cancellation.check();
            return fit.get();
        });
    }

    /** With the trades that the limits leave time for. */
    public static Portfolio of(Settings settings, List<Holding> trades, Limits limits) {
        return of(
                settings,
                trades,
                (holding, fit) -> limits.attempt(Limits.Stage.TRADE, fit)
                        .orElseGet(() -> new Position.Settled(holding, Limits.NOT_REACHED)));
    }

    private static Portfolio of(
            Settings given, List<Holding> trades, BiFunction<Holding, Supplier<Position>, Position> attempt) {
        Market market = AdjustedMarket.withSpread(
                given.discount().on(given.model(), bondAccuracy(given, trades.stream())), given.spread());
        StateSpace space = KnownRates.space(given.model(), market, 0);
        boolean allEarnInterest = IntStream.range(0, space.dynamics().variables())
                .allMatch(k ->
                        space.dynamics().spot(space.dynamics().coordinateOf(k)).isEmpty()
                                || space.dynamics().layout().rateShares().get(k) == 1);
        Settings settings = given.with(next -> {
            next.model = space.model();
            next.scheme = given.scheme()
                    .underRate(
                            allEarnInterest
                                    ? KnownRates.rateOf(market)
                                            .forwards()
                                            .values()
                                            .asList()
                                            .get(0)
                                    : 0);
        });
        List<Position> positions = trades.stream()
                .map(holding -> attempt.apply(holding, () -> Position.of(holding, market, space, settings)))
                .toList();
        return of(settings, market, space, positions);
    }

    static Portfolio of(Settings settings, Market market, StateSpace space, List<Position> positions) {
        return new Portfolio(settings, market, space, positions, List.of()).grouped(Sharing.WHERE_IT_PAYS);
    }

    /** The same positions in other groups, without any aims for their totals. */
    public Portfolio grouped(Sharing sharing) {
        // A payoff that looks inside the steps would deny the others their twin, their exact steps, or an asset's open
        // noise.
        Discretisation scheme = settings.scheme().on(settings.model());
        boolean isRaced = settings.fast() && settings.scheme().equals(Schemes.AUTO);
        boolean mayTwin = scheme.gainsFromTwin() || (isRaced && space.dynamics().noises() > 1);
        boolean mayBeExact =
                scheme.isExact() || (isRaced && space.dynamics().factors().noneMatch(Factor::isBounded));
        Predicate<Claim> isApart =
                claim -> (mayTwin && claim.output().regularity().isOfWholePath())
                        || (mayBeExact && claim.output().looksInsideSteps())
                        || Graph.readings(claim.payoff()).stream()
                                .anyMatch(reading -> reading.isContinuous() && space.readsAsset(reading));
        List<SortedMap<Integer, Claim>> kinds = List.of(new TreeMap<>(), new TreeMap<>());
        SortedMap<Integer, Position.Simulated> simulated = only(Position.Simulated.class, positions);
        simulated.forEach((i, position) ->
                kinds.get(isApart.test(position.claim()) ? 1 : 0).put(i, position.claim()));
        List<Group> groups = IntStream.range(0, kinds.size())
                .boxed()
                .flatMap(kind -> members(kinds.get(kind), sharing).stream()
                        .map(members -> new Group(
                                settings,
                                space,
                                market.error(),
                                kind,
                                members,
                                members.stream()
                                        .map(place -> (Position.Simulated) positions.get(place))
                                        .toList(),
                                Optional.empty())))
                .toList();
        return new Portfolio(settings, market, space, positions, groups);
    }

    private List<List<Integer>> members(SortedMap<Integer, Claim> claims, Sharing sharing) {
        List<List<Integer>> groups = Grouping.byHorizon(claims);
        // A total's Greeks need one step for all its trades, which is sized by their life. So is a fixed run's.
        if (sharing == Sharing.NEVER
                || (sharing == Sharing.WHERE_IT_PAYS && wouldPassTheWorkLimit(claims.values()))
                || (settings.greeks() && settings.totalTolerance().isPresent())
                || settings.fixed().isPresent()
                || settings.isExperiment()
                || settings.estimator() == Settings.Estimation.UNBIASED) {
            return groups;
        }
        if (settings.totalTolerance().isPresent()) {
            return Grouping.joined(groups, claims, any -> true, 2);
        }
        boolean weighsPoints =
                sharing == Sharing.WHERE_IT_PAYS && SimulationMethod.estimator(settings) == Settings.Estimation.MLQMC;
        Predicate<List<Integer>> pays = members -> !weighsPoints
                || members.stream()
                        .map(positions::get)
                        .map(Position.Simulated.class::cast)
                        .allMatch(own -> own.claim().features().size()
                                <= RANGE_FOR_OWN_POINTS * own.holding().tolerance());
        // Barriers, jumps and smooth payoffs need very different numbers of paths, so none takes the dates of another.
        // Nor does a payoff of one date take the fixings of an average.
        Map<List<Object>, SortedMap<Integer, Claim>> byKind = new LinkedHashMap<>();
        claims.forEach((place, claim) -> byKind.computeIfAbsent(
                        List.of(claim.output().regularity(), claim.dates().isEmpty()), key -> new TreeMap<>())
                .put(place, claim));
        List<List<Integer>> joined = new ArrayList<>();
        NavigableMap<Integer, Claim> left = new TreeMap<>(claims);
        for (SortedMap<Integer, Claim> kind : byKind.values()) {
            List<List<Integer>> alike = Grouping.byHorizon(kind);
            Set<List<Integer>> single = Set.copyOf(alike);
            Grouping.joined(alike, claims, pays, LEAST_SHARED_HORIZONS).stream()
                    .filter(members -> !single.contains(members))
                    .forEach(joined::add);
        }
        joined.forEach(members -> members.forEach(left::remove));
        joined.addAll(Grouping.byHorizon(left));
        return joined;
    }

    private boolean wouldPassTheWorkLimit(Collection<Claim> claims) {
        if (settings.maxWork().isEmpty()) {
            return false;
        }
        long dates = claims.stream()
                .flatMap(claim -> Stream.concat(claim.dates().stream(), Stream.of(claim.horizon())))
                .distinct()
                .count();
        return FIRST_WORK_PER_DATE * dates > settings.maxWork().getAsDouble();
    }

    private static double bondAccuracy(Settings settings, Stream<Holding> trades) {
        return Math.min(1, trades.mapToDouble(Holding::tolerance).min().orElse(settings.tolerance())) / 100;
    }

    /** The positions of one kind, by their places in the portfolio. */
    public <P extends Position> SortedMap<Integer, P> only(Class<P> kind) {
        return only(kind, positions);
    }

    private static <P extends Position> SortedMap<Integer, P> only(Class<P> kind, List<Position> positions) {
        SortedMap<Integer, P> found = new TreeMap<>();
        IntStream.range(0, positions.size())
                .filter(i -> kind.isInstance(positions.get(i)))
                .forEach(i -> found.put(i, kind.cast(positions.get(i))));
        return found;
    }

    public double bondAccuracy() {
        return bondAccuracy(settings, positions.stream().map(Position::holding));
    }

    /**
     * The sum of notional × estimate, over the trades that have one. Groups are independent, and all biases add. In a group without a
     * total of its own the standard errors add, which is the most that shared paths can do.
     *
     * @param estimates by the trades' places, and by the {@link Group#totalPlace} of any groups
     */
    public Estimate total(Map<Integer, Estimate> estimates) {
        Set<Integer> alone = new TreeSet<>(Sets.filter(estimates.keySet(), place -> place >= 0));
        double variance = 0;
        double value = 0;
        double bias = 0;
        for (Group group : groups) {
            group.members().forEach(alone::remove);
            Estimate own = estimates.get(group.totalPlace());
            Estimate sum = own != null && own.hasValue() ? own : sum(group.members(), estimates);
            value += sum.value();
            variance += sum.stdError() * sum.stdError();
            bias += sum.bias();
        }
        Estimate rest = sum(alone, estimates);
        boolean isWhole = estimates.entrySet().stream()
                .allMatch(entry -> entry.getValue().status() == Estimate.Status.OK
                        || (entry.getKey() < 0 && !entry.getValue().hasValue()));
        return new Estimate(
                isWhole ? Estimate.Status.OK : Estimate.Status.NOT_CONVERGED,
                value + rest.value(),
                Math.sqrt(variance) + rest.stdError(),
                bias + rest.bias(),
                Optional.empty(),
                List.of(),
                List.of());
    }

    private Estimate sum(Collection<Integer> places, Map<Integer, Estimate> estimates) {
        return places.stream()
                .filter(estimates::containsKey)
                .map(place -> requireNonNull(estimates.get(place))
                        .times(positions.get(place).holding().notional()))
                .filter(Estimate::hasValue)
                .reduce(Estimate.exact(0), Estimate::plus);
    }
}
