package dev.ballast.pricing.risk.internal;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import dev.ballast.claim.internal.Claim;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.portfolio.internal.Group;
import dev.ballast.pricing.portfolio.internal.Holding;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.pricing.portfolio.internal.SimulationMethod;
import dev.ballast.pricing.run.internal.ControllerRuns;
import dev.ballast.pricing.run.internal.SimulatedGroup;
import dev.ballast.product.Payment;
import dev.ballast.scheme.internal.Schemes;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The derivatives of a portfolio's prices, by differences on the prices' own random numbers. */
public final class Sensitivities {
    /** A derivative stops at this multiple of its prices' work, with the errors that it has reached. */
    private static final double MOST_WORK_RATIO = 4;

    private static final double LEAST_WORK_ALLOWED = 3e8;

    private static final Estimate UNRESOLVED = Estimate.missing(
            Estimate.Status.REFUSED, "the price has a jump or a kink nearer than the shortest step that was tried");

    private final Portfolio portfolio;
    private final ControllerRuns runs;
    private final Map<Shift, Shift.World> worlds = new HashMap<>();

    public Sensitivities(Portfolio portfolio, ControllerRuns runs) {
        this.portfolio = portfolio;
        this.runs = runs;
    }

    private Shift.World world(Shift shift) {
        return worlds.computeIfAbsent(shift, key -> key.world(portfolio));
    }

    public Map<String, Estimate> exact(Holding holding) {
        Claim claim = Claim.of(holding.product(), portfolio.market(), portfolio.space());
        double maturity = holding.product().payments(portfolio.market()).stream()
                .mapToDouble(Payment::time)
                .max()
                .orElse(0);
        Map<String, Estimate> greeks = new LinkedHashMap<>();
        for (RiskFactor factor : RiskFactor.all(portfolio.settings().model, claim.firstDate(), maturity)) {
            greeks.putAll(factor.differences(true, this::world)
                    .flatMap(difference -> difference.contrast().exact(holding, holding.tolerance()).stream())
                    .findFirst()
                    .map(factor::derivatives)
                    .orElseGet(factor::missing));
        }
        return greeks;
    }

    /** By the members' places in the portfolio. */
    public Map<Integer, Map<String, Estimate>> simulated(SimulatedGroup priced) {
        Group group = priced.group();
        SimulationMethod method =
                new SimulationMethod(priced.method().scheme(), priced.method().estimator(), true, 0);
        double budget = Math.max(
                LEAST_WORK_ALLOWED, MOST_WORK_RATIO * priced.estimates().work());
        Map<Integer, Map<String, Estimate>> greeks =
                ImmutableMap.copyOf(Maps.toMap(group.outputs(), member -> new LinkedHashMap<String, Estimate>()));
        for (RiskFactor factor : RiskFactor.all(
                portfolio.settings().model,
                group.dates().isEmpty() ? group.horizon() : group.dates().first(),
                group.horizon())) {
            Map<Integer, List<Estimate>> sums = differences(group, method, factor, budget);
            greeks.forEach((member, own) ->
                    own.putAll(sums.containsKey(member) ? factor.derivatives(sums.get(member)) : factor.missing()));
        }
        return greeks;
    }

    /** Each trade gets the first difference that reaches across none of its barriers, nor any other feature of its price. */
    private Map<Integer, List<Estimate>> differences(
            Group group, SimulationMethod method, RiskFactor factor, double budget) {
        Iterator<RiskFactor.Difference> differences = factor.differences(false, this::world)
                .filter(each -> each.contrast().worlds().stream()
                        .allMatch(world -> Schemes.isDefined(
                                method.scheme().name(), world.shift().model())))
                .iterator();
        Map<Integer, List<Estimate>> sums = new HashMap<>();
        // For each trade that is not done, the step that its next difference must be shorter than.
        double[] tooWide = new double[group.members().size()];
        Arrays.fill(tooWide, Double.POSITIVE_INFINITY);
        double[] tolerances = group.tolerances();
        while (Doubles.max(tooWide) > 0 && (sums.isEmpty() || !runs.isOver()) && differences.hasNext()) {
            RiskFactor.Difference difference = differences.next();
            double size = Math.abs(difference.step());
            difference
                    .contrast()
                    .simulate(
                            group,
                            k -> size < tooWide[k]
                                    && difference
                                            .contrast()
                                            .keepsBarriers(group.positions().get(k)),
                            method,
                            factor.looseness(difference),
                            (sampler, aims) -> runs.run(group, sampler, aims, OptionalDouble.of(budget), runs::isOver))
                    .forEach((member, rows) -> {
                        if (member < 0) {
                            sums.put(member, rows);
                            return;
                        }
                        int k = group.members().indexOf(member);
                        boolean isTooWide = difference.stencil().isTooWide(size, rows, tolerances[k]);
                        tooWide[k] = isTooWide ? size : 0;
                        sums.put(member, isTooWide ? Collections.nCopies(rows.size(), UNRESOLVED) : rows);
                    });
            if (Doubles.max(tooWide) > 0) {
                sums.remove(group.totalPlace());
            }
        }
        return sums;
    }
}
