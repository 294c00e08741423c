package dev.ballast.pricing.risk.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.claim.detail.internal.Threshold;
import dev.ballast.claim.internal.Discounting;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.portfolio.internal.Group;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.pricing.portfolio.internal.SimulationMethod;
import dev.ballast.pricing.run.internal.ControllerRuns;
import dev.ballast.pricing.run.internal.SimulatedGroup;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The derivatives of a portfolio's prices, by differences on the prices' own random numbers. */
public final class Sensitivities {
    /** A derivative stops at this multiple of its prices' work, with the errors that it has reached. */
    private static final double MOST_WORK_RATIO = 4;

    /** About a second of one core. */
    private static final double LEAST_WORK_ALLOWED = 3e8;

    private final Portfolio portfolio;
    private final ControllerRuns runs;
    private final Map<Shift, Shift.World> worlds = new HashMap<>();
    private final Supplier<List<String>> names;

    public Sensitivities(Portfolio portfolio, ControllerRuns runs) {
        this.portfolio = portfolio;
        this.runs = runs;
        this.names = Suppliers.memoize(() -> RiskFactors.all(portfolio.settings(), 1, 1).stream()
                .map(RiskFactor::name)
                .toList());
    }

    private Shift.World world(Shift shift) {
        return worlds.computeIfAbsent(shift, key -> key.world(portfolio));
    }

    /** By the members' places in the portfolio. */
    public Map<Integer, Map<String, Estimate>> simulated(SimulatedGroup priced) {
        Map<Integer, Map<String, Estimate>> greeks = new TreeMap<>();
        if (runs.limits()
                .attempt(Limits.Stage.RISK, () -> addSimulated(priced, greeks))
                .isEmpty()) {
            for (int place : priced.group().members()) {
                Map<String, Estimate> own = greeks.computeIfAbsent(place, key -> new LinkedHashMap<>());
                names.get().forEach(name -> own.putIfAbsent(name, Limits.NOT_REACHED));
            }
        }
        return greeks;
    }

    private Map<Integer, Map<String, Estimate>> addSimulated(
            SimulatedGroup priced, Map<Integer, Map<String, Estimate>> greeks) {
        Group group = priced.group();
        List<Set<Threshold>> thresholds = group.positions().stream()
                .map(position -> Threshold.of(Discounting.sum(position.holding().product(), portfolio.market())))
                .toList();
        for (RiskFactor factor : RiskFactors.all(
                portfolio.settings(),
                group.dates().isEmpty() ? group.horizon() : group.dates().first(),
                group.horizon())) {
            Cancellation.check();
            derivatives(priced, factor, factor.spread().isPresent() ? thresholds::get : member -> Set.of())
                    .forEach((place, greek) -> greeks.computeIfAbsent(place, key -> new LinkedHashMap<>())
                            .put(factor.name(), greek));
        }
        return greeks;
    }

    /** Each trade gets the first difference that reaches across no feature of its price. Those in a total all get the same one. */
    private Map<Integer, Estimate> derivatives(
            SimulatedGroup priced, RiskFactor factor, IntFunction<Set<Threshold>> thresholds) {
        Group group = priced.group();
        double[] tolerances = group.tolerances();
        List<Integer> members =
                IntStream.range(0, group.members().size()).boxed().toList();
        boolean hasTotal = group.total().isPresent();
        List<StepSearch> searches = IntStream.range(0, tolerances.length)
                .mapToObj(k -> new StepSearch(tolerances[k], hasTotal && k < members.size()))
                .toList();
        Map<Integer, StepSearch> byPlace = new HashMap<>();
        Streams.forEachPair(group.outputs().stream(), searches.stream(), byPlace::put);
        Iterator<Difference> differences = factor.differences(false, this::world)
                .filter(each -> each.suits(priced.method().scheme().choice()))
                .iterator();
        // Past a limit, a trade still gets its first try, but no second.
        Predicate<StepSearch> goesOn = search -> search.isOpen() && (search.isUntried() || runs.mayGoOn());
        while (searches.stream().anyMatch(goesOn) && differences.hasNext()) {
            Difference difference = differences.next();
            boolean isForAll = hasTotal && searches.stream().anyMatch(search -> search.wants(difference));
            List<Integer> wanting = members.stream()
                    .filter(k -> isForAll || (searches.get(k).wants(difference) && goesOn.test(searches.get(k))))
                    .filter(k -> thresholds.apply(k).stream().noneMatch(difference::blurs)
                            && difference
                                    .contrast()
                                    .keepsBarriers(group.positions().get(k)))
                    .toList();
            if (!wanting.isEmpty() && (!hasTotal || wanting.equals(members))) {
                boolean isBesideThreshold = wanting.stream()
                        .flatMap(k -> thresholds.apply(k).stream())
                        .anyMatch(threshold -> threshold.time() == 0 && difference.isNear(threshold));
                Map<Integer, List<Estimate>> sums = simulate(priced, difference, wanting, isBesideThreshold);
                sums.forEach((place, rows) -> requireNonNull(byPlace.get(place)).takeSimulated(difference, rows));

                if (hasTotal && !sums.containsKey(group.totalPlace())) {
                    break;
                }
            }
        }
        return Maps.transformValues(byPlace, StepSearch::result);
    }

    private Map<Integer, List<Estimate>> simulate(
            SimulatedGroup priced, Difference difference, List<Integer> members, boolean isBesideThreshold) {
        Group group = priced.group();
        double budget = Math.max(
                LEAST_WORK_ALLOWED, MOST_WORK_RATIO * priced.estimates().work());
        // Beside a threshold, gamma is wrong on every level whose time step moves the state further than the
        // difference's step does.
        double share = difference.size() / difference.factor().scale();
        double longestStep = isBesideThreshold && difference.factor().order() == 2
                ? share * share * group.horizon()
                : Double.POSITIVE_INFINITY;
        return difference
                .contrast()
                .simulate(
                        group,
                        members,
                        new SimulationMethod(
                                priced.method().scheme(), priced.method().estimator(), true, 0),
                        OptionalDouble.of(longestStep),
                        difference.looseness(),
                        (sampler, aims) -> runs.run(group, sampler, aims, OptionalDouble.of(budget), runs::isOver));
    }
}
