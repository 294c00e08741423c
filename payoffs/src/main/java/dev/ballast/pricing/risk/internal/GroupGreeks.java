package dev.ballast.pricing.risk.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Equivalence;
import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.claim.detail.internal.Threshold;
import dev.ballast.claim.internal.Claim;
import dev.ballast.claim.internal.Discounting;
import dev.ballast.discount.Market;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.portfolio.internal.Group;
import dev.ballast.pricing.portfolio.internal.Holding;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.pricing.portfolio.internal.Position;
import dev.ballast.pricing.portfolio.internal.SimulationMethod;
import dev.ballast.refusal.RefusalException;
import dev.ballast.scheme.internal.SchemeChoice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the Greeks of trades that share a horizon. Each round gives every open Greek its next difference, and runs them together. */
final class GroupGreeks {
    /** Bound a run's memory: each trade holds a few rows of 2 kB in each world, and a difference has up to four worlds. */
    private static final int MOST_TRADES = 128;

    private static final int MOST_DIFFERENCES = 24;

    /** At a jump, a likelihood ratio over a spread s has less variance for its work than a step h, once s is this many h. */
    private static final double LEAST_SPREAD_IN_STEPS = 0.6;

    private final Portfolio portfolio;
    private final Map<Integer, Estimate> prices;
    private final Group group;
    private final SimulationMethod method;
    private final Aims aims;
    private final Function<Shift, Shift.World> world;
    private final MovedClaims claims = new MovedClaims();
    private final List<RiskFactor> reported;
    private final Optional<BackwardEquation> equation;
    private final List<Set<Threshold>> thresholds;
    private final Map<String, Menu> menus = new LinkedHashMap<>();

    /** By the place in the portfolio, and then by the Greek's name. */
    private final Map<Integer, Map<String, StepSearch>> searches = new TreeMap<>();

    /** A factor's differences, which are made only as far as they are asked for. */
    private final class Menu {
        private final RiskFactor factor;
        private final Supplier<Optional<Difference>> tangent;
        private final Iterator<Difference> rest;
        private final List<Difference> made = new ArrayList<>();
        private final Map<LikelihoodRatio, Difference> weighted = new HashMap<>();

        Menu(RiskFactor factor) {
            SchemeChoice scheme = method.scheme().choice();
            this.factor = factor;
            this.tangent = Suppliers.memoize(() -> factor.tangent(world).filter(own -> own.suits(scheme)));
            this.rest = factor.differences(false, world)
                    .filter(own -> own.suits(scheme))
                    .iterator();
        }

        Optional<Difference> first(Predicate<Difference> fits) {
            for (int k = 0; k < made.size() || (rest.hasNext() && made.add(rest.next())); k++) {
                if (fits.test(made.get(k))) {
                    return Optional.of(made.get(k));
                }
            }
            return Optional.empty();
        }
    }

    /** The prices are by their places in the portfolio. */
    GroupGreeks(
            Portfolio portfolio,
            Group group,
            SimulationMethod method,
            Map<Integer, Estimate> prices,
            Aims aims,
            Function<Shift, Shift.World> world) {
        this.portfolio = portfolio;
        this.prices = prices;
        this.group = group;
        this.method = new SimulationMethod(method.scheme(), method.estimator(), true, 0);
        this.aims = aims;
        this.world = world;
        this.reported = RiskFactors.all(
                portfolio.settings(),
                group.dates().isEmpty() ? group.horizon() : group.dates().first(),
                group.horizon());
        this.equation = BackwardEquation.of(portfolio, time(), reported);
        this.thresholds = group.positions().stream()
                .map(position -> Threshold.of(Discounting.sum(position.holding().product(), portfolio.market())))
                .toList();
        Stream.concat(reported.stream(), equation.stream().flatMap(own -> own.diagonals().stream()))
                .forEach(factor -> menus.put(factor.name(), new Menu(factor)));
        double[] tolerances = group.tolerances();
        for (int k = 0; k < tolerances.length; k++) {
            double tolerance = tolerances[k];
            boolean follows = group.total().isPresent() && k < group.members().size();
            searches.put(
                    group.outputs().get(k), Maps.toMap(menus.keySet(), name -> new StepSearch(tolerance, follows)));
        }
    }

    private RiskFactor time() {
        return reported.stream()
                .filter(factor -> factor.kind() == RiskFactor.Kind.TIME)
                .findFirst()
                .orElseThrow();
    }

    private StepSearch search(int place, String name) {
        return requireNonNull(requireNonNull(searches.get(place)).get(name));
    }

    /** What has been found so far, by the places in the portfolio. */
    Map<Integer, Map<String, Estimate>> results(boolean wasStopped) {
        return Maps.toMap(
                searches.keySet(),
                place -> Maps.toMap(
                        Lists.transform(reported, RiskFactor::name),
                        name -> wasStopped && !search(place, name).result().hasValue()
                                ? Limits.NOT_REACHED
                                : search(place, name).result()));
    }

    void find() {
        List<Integer> members =
                IntStream.range(0, group.members().size()).boxed().toList();
        // The trades of a total must all take the same differences.
        List<List<Integer>> units = group.total().isPresent() ? List.of(members) : Lists.partition(members, 1);
        List<String> names = Lists.transform(reported, RiskFactor::name);
        Map<List<Integer>, List<String>> first = new LinkedHashMap<>();
        List<List<Integer>> byEquation =
                units.stream().filter(this::decaysByEquation).toList();
        for (List<Integer> unit : units) {
            first.put(
                    unit,
                    byEquation.contains(unit)
                            ? menus.keySet().stream()
                                    .filter(name -> !name.equals(time().name()))
                                    .toList()
                            : names);
        }
        pursue(first);
        for (List<Integer> unit : byEquation) {
            // A step in time is the noisier way if it must be short and the payoff jumps.
            boolean mayImprove = hasFullStepInTime()
                    || unit.stream()
                            .allMatch(k ->
                                    group.positions().get(k).claim().jumps().isEmpty());
            places(unit)
                    .forEach(place -> search(place, time().name())
                            .take(
                                    time(),
                                    equation.orElseThrow()
                                            .decay(
                                                    requireNonNull(prices.get(place)),
                                                    name -> search(place, name).result()),
                                    mayImprove));
        }
        pursue(Maps.toMap(byEquation, unit -> List.of(time().name())));
    }

    /** A tangent in time is cheaper still. So is a full step in time, if the equation needs worlds of its own. */
    private boolean decaysByEquation(List<Integer> unit) {

        return equation.filter(own -> own.diagonals().isEmpty() || !hasFullStepInTime())
                .filter(own -> !takesTangent(unit, requireNonNull(menus.get(time().name()))))
                .filter(own -> unit.stream()
                        .allMatch(k -> own.holdsFor(group.positions().get(k).holding(), world)))
                .isPresent();
    }

    private boolean hasFullStepInTime() {
        return time().step() >= RiskFactors.STEP * time().scale();
    }

    private List<Integer> places(List<Integer> unit) {
        return group.total().isPresent() ? group.outputs() : Lists.transform(unit, group.members()::get);
    }

    private void pursue(Map<List<Integer>, List<String>> wanted) {
        // Each difference is made once, so plans are compared by identity, which spares comparing models.
        Equivalence<Iterable<Difference>> samePlan = Equivalence.identity().<Difference>pairwise();
        Map<Equivalence.Wrapper<List<Difference>>, List<Integer>> round = new LinkedHashMap<>();
        do {
            round.clear();
            wanted.forEach((unit, names) -> {
                Cancellation.check();
                names.stream()
                        .flatMap(name -> next(unit, name).stream())
                        .collect(Collectors.groupingBy(
                                difference -> company(difference, unit), LinkedHashMap::new, Collectors.toList()))
                        .values()
                        .forEach(own -> Lists.partition(own, MOST_DIFFERENCES)
                                .forEach(plan -> round.computeIfAbsent(samePlan.wrap(plan), key -> new ArrayList<>())
                                        .addAll(unit)));
            });
            round.forEach((plan, members) -> Lists.partition(
                            members, group.total().isPresent() ? members.size() : MOST_TRADES)
                    .forEach(own -> run(requireNonNull(plan.get()), own)));
        } while (!round.isEmpty());
    }

    /**
     * Differences with the same key share a run. One whose world refuses a trade goes alone, or it would take the trade's other Greeks with it.
     * Those beside a threshold need finer levels than the rest, and a run has one base level.
     */
    private String company(Difference difference, List<Integer> unit) {
        boolean isRefused = unit.stream()
                .anyMatch(k -> difference
                        .contrast()
                        .obstacle(group.positions().get(k).holding(), group, claims)
                        .isPresent());
        return isRefused ? difference.factor().name() : isBesideThreshold(difference, unit) ? "beside a threshold" : "";
    }

    /** The next difference for a Greek, if it is still open: the first that reaches across no feature of the price. */
    private Optional<Difference> next(List<Integer> unit, String name) {
        Menu menu = requireNonNull(menus.get(name));
        // Past a limit, a Greek still gets its first try, but no second.
        List<StepSearch> open = places(unit).stream()
                .map(place -> search(place, name))
                .filter(search ->
                        search.isOpen() && (search.isUntried() || aims.runs().mayGoOn()))
                .toList();
        if (open.isEmpty()) {
            return Optional.empty();
        } else if (holdsForTangent(
                unit,
                menu,
                (tangent, position) -> Tangents.movesNothing(tangent, position.holding(), group.horizon()))) {
            open.forEach(search -> search.take(menu.factor, Estimate.exact(0), false));
            return Optional.empty();
        } else if (takesTangent(unit, menu)) {
            return menu.tangent.get();
        }
        Optional<Difference> stepped =
                menu.first(difference -> open.stream().anyMatch(search -> search.wants(difference))
                        && !(difference.isWideToOneSide() && isBesideThreshold(difference, unit))
                        && unit.stream()
                                .allMatch(k -> thresholds(k, difference).noneMatch(difference::blurs)
                                        && difference
                                                .contrast()
                                                .keepsBarriers(group.positions().get(k), claims)));
        return weighted(unit, menu, stepped.map(Difference::size).orElse(0.0)).or(() -> stepped);
    }

    /** A likelihood ratio for trades that jump before their horizon, if there is one that is less noisy than a step of this size. */
    private Optional<Difference> weighted(List<Integer> unit, Menu menu, double step) {
        RiskFactor factor = menu.factor;
        List<Position.Simulated> positions = Lists.transform(unit, group.positions()::get);
        boolean jumpsEarly = positions.stream()
                .map(Position.Simulated::claim)
                .anyMatch(claim ->
                        !claim.dates().isEmpty() && claim.output().regularity().jumps());
        if (!jumpsEarly
                || factor.kind() != RiskFactor.Kind.START
                || !reported.contains(factor)
                || !portfolio.space().dynamics().hasAssets()) {
            return Optional.empty();
        }
        int variable = Integer.parseInt(factor.name().substring(factor.name().lastIndexOf('x') + 1)) - 1;
        return LikelihoodRatio.of(
                        portfolio.space(),
                        variable,
                        positions.stream()
                                .map(own -> Claim.unbound(own.holding().product(), portfolio.market(), 0))
                                .toList())
                .filter(ratio -> ratio.time() < group.horizon() && ratio.spread() > LEAST_SPREAD_IN_STEPS * step)
                // A claim that was priced by parity holds its forward as a constant, which no weight can move.
                .filter(ratio -> positions.stream()
                        .allMatch(own -> own.claim()
                                .payoff()
                                .equals(Claim.bound(
                                        own.holding().product(), portfolio.market(), portfolio.space(), 0))))
                .filter(ratio -> positions.stream().allMatch(own -> keepsItsFormula(own.holding(), factor)))
                .map(ratio -> {
                    Difference difference = menu.weighted.computeIfAbsent(
                            ratio,
                            key -> new Difference(
                                    factor,
                                    Stencil.WEIGHTED,
                                    ratio.spread(),
                                    new PriceDifference(
                                            List.of(factor.shift().apply(0).world(portfolio)),
                                            List.of(ratio.row(factor.order())))));
                    for (int k : unit) {
                        Position.Simulated position = group.positions().get(k);
                        Estimate price =
                                requireNonNull(prices.get(group.members().get(k)));
                        claims.put(
                                difference.contrast().worlds().get(0),
                                position.holding(),
                                ratio.weighted(position.claim(), price.hasValue() ? price.value() : 0, factor.order()));
                    }
                    return difference;
                });
    }

    /** A density's value today is written as a number, which a weight cannot move with the spot. */
    private boolean keepsItsFormula(Holding holding, RiskFactor spot) {
        Market moved = world.apply(spot.shift().apply(spot.step())).market();
        return Claim.unbound(holding.product(), moved, 0)
                .equals(Claim.unbound(holding.product(), portfolio.market(), 0));
    }

    private boolean takesTangent(List<Integer> unit, Menu menu) {
        return holdsForTangent(
                unit,
                menu,
                (tangent, position) -> Tangents.suit(tangent, position, method.scheme(), claims)
                        && tangent.contrast().keepsBarriers(position, claims));
    }

    private boolean holdsForTangent(List<Integer> unit, Menu menu, BiPredicate<Difference, Position.Simulated> test) {
        try {
            return menu.tangent
                    .get()
                    .filter(tangent -> unit.stream()
                            .allMatch(k -> test.test(tangent, group.positions().get(k))))
                    .isPresent();
        } catch (RefusalException e) {
            return false;
        }
    }

    private Stream<Threshold> thresholds(int member, Difference difference) {
        return difference.factor().spread().isPresent() && difference.stencil().hasGaps()
                ? thresholds.get(member).stream()
                : Stream.empty();
    }

    private void run(List<Difference> differences, List<Integer> members) {
        Cancellation.check();

        double longestStep = differences.stream()
                .mapToDouble(own -> longestStep(own, members))
                .min()
                .orElseThrow();
        Map<Integer, List<List<Estimate>>> sums =
                new JointRun(differences).simulate(group, members, method, longestStep, claims, aims);
        for (int place : places(members)) {
            for (int k = 0; k < differences.size(); k++) {
                StepSearch search = search(place, differences.get(k).factor().name());
                if (sums.containsKey(place)) {
                    search.takeSimulated(differences.get(k), sums.get(place).get(k));
                } else {
                    search.end();
                }
            }
        }
    }

    /** Beside a threshold, gamma is wrong on every level whose time step moves the state further than the difference's step does. */
    private double longestStep(Difference difference, List<Integer> members) {

        double share = difference.size() / difference.factor().scale();
        return isBesideThreshold(difference, members) && difference.factor().order() == 2
                ? share * share * group.horizon()
                : Double.POSITIVE_INFINITY;
    }

    private boolean isBesideThreshold(Difference difference, List<Integer> members) {
        return members.stream()
                .flatMap(k -> thresholds(k, difference))
                .anyMatch(threshold -> threshold.time() == 0 && difference.isNear(threshold));
    }
}
