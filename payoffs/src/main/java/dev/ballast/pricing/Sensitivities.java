package dev.ballast.pricing;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import dev.ballast.claim.internal.Claim;
import dev.ballast.mlmc.Estimate;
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
final class Sensitivities {
    /** A derivative stops at this multiple of its prices' work, with the errors that it has reached. */
    private static final double MOST_WORK_RATIO = 4;

    private static final double LEAST_WORK_ALLOWED = 3e8;

    private static final Estimate UNRESOLVED = Estimate.missing(
            Estimate.Status.REFUSED, "the price has a jump or a kink nearer than the shortest step that was tried");

    private final Portfolio portfolio;
    private final Runs runs;
    private final Map<Shift, Shift.World> worlds = new HashMap<>();

    Sensitivities(Portfolio portfolio, Runs runs) {
        this.portfolio = portfolio;
        this.runs = runs;
    }

    private Shift.World world(Shift shift) {
        return worlds.computeIfAbsent(shift, key -> key.world(portfolio));
    }

    Map<String, Estimate> exact(Trade trade) {
        Claim claim = Claim.of(trade.product(), portfolio.market(), portfolio.space());
        double maturity = trade.product().payments(portfolio.market()).stream()
                .mapToDouble(Payment::time)
                .max()
                .orElse(0);
        Map<String, Estimate> greeks = new LinkedHashMap<>();
        for (Direction direction : Direction.all(portfolio.settings().model, claim.firstDate(), maturity)) {
            greeks.putAll(direction
                    .differences(true, this::world)
                    .flatMap(difference ->
                            difference
                                    .contrast()
                                    .exact(trade, portfolio.settings().toleranceOf(trade))
                                    .stream())
                    .findFirst()
                    .map(direction::derivatives)
                    .orElseGet(direction::missing));
        }
        return greeks;
    }

    /** By the members' places in the portfolio. */
    Map<Integer, Map<String, Estimate>> simulated(Simulated priced) {
        Group group = priced.group();
        Technique technique =
                new Technique(priced.technique().scheme(), priced.technique().estimator(), true, 0);
        double budget = Math.max(
                LEAST_WORK_ALLOWED, MOST_WORK_RATIO * priced.estimates().work());
        Map<Integer, Map<String, Estimate>> greeks =
                ImmutableMap.copyOf(Maps.toMap(group.members(), member -> new LinkedHashMap<String, Estimate>()));
        for (Direction direction : Direction.all(
                portfolio.settings().model,
                group.dates().isEmpty() ? group.horizon() : group.dates().first(),
                group.horizon())) {
            Map<Integer, List<Estimate>> sums = differences(group, technique, direction, budget);
            greeks.forEach((member, own) -> own.putAll(
                    sums.containsKey(member) ? direction.derivatives(sums.get(member)) : direction.missing()));
        }
        return greeks;
    }

    /** Each trade gets the first difference that reaches across none of its barriers, nor any other feature of its price. */
    private Map<Integer, List<Estimate>> differences(
            Group group, Technique technique, Direction direction, double budget) {
        Iterator<Direction.Difference> differences = direction
                .differences(false, this::world)
                .filter(each -> each.contrast().worlds().stream()
                        .allMatch(world -> Schemes.definedFor(world.shift().model())
                                .contains(technique.scheme().name())))
                .iterator();
        Map<Integer, List<Estimate>> sums = new HashMap<>();
        // For each trade that is not done, the step that its next difference must be shorter than.
        double[] tooWide = new double[group.members().size()];
        Arrays.fill(tooWide, Double.POSITIVE_INFINITY);
        double[] tolerances = group.tolerances();
        while (Doubles.max(tooWide) > 0 && (sums.isEmpty() || !runs.isOver()) && differences.hasNext()) {
            Direction.Difference difference = differences.next();
            double size = Math.abs(difference.step());
            difference
                    .contrast()
                    .simulate(
                            group,
                            k -> size < tooWide[k]
                                    && difference
                                            .contrast()
                                            .keepsBarriers(group.positions().get(k)),
                            technique,
                            direction.looseness(difference),
                            (sampler, aims) -> runs.run(group, sampler, aims, OptionalDouble.of(budget), runs::isOver))
                    .forEach((member, rows) -> {
                        int k = group.members().indexOf(member);
                        boolean isTooWide = difference.stencil().isTooWide(size, rows, tolerances[k]);
                        tooWide[k] = isTooWide ? size : 0;
                        sums.put(member, isTooWide ? Collections.nCopies(rows.size(), UNRESOLVED) : rows);
                    });
        }
        return sums;
    }
}
