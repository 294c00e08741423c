package dev.ballast.pricing;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.ballast.claim.internal.Claim;
import dev.ballast.mlmc.Estimate;
import dev.ballast.product.Payment;
import dev.ballast.scheme.internal.Schemes;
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
                    .contrasts(true, this::world)
                    .flatMap(contrast ->
                            contrast.exact(trade, portfolio.settings().toleranceOf(trade)).stream())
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

    /** Each trade gets the first formula that does not reach across one of its barriers. */
    private Map<Integer, List<Estimate>> differences(
            Group group, Technique technique, Direction direction, double budget) {
        Iterator<Contrast> contrasts = direction
                .contrasts(false, this::world)
                .filter(each -> each.worlds().stream()
                        .allMatch(world -> Schemes.definedFor(world.shift().model())
                                .contains(technique.scheme().name())))
                .iterator();
        Map<Integer, List<Estimate>> sums = new HashMap<>();
        for (int choice = 0; sums.size() < group.members().size() && contrasts.hasNext(); choice++) {
            Contrast contrast = contrasts.next();
            String name = technique.name(group) + " " + direction.names().get(0) + " " + choice;
            sums.putAll(contrast.simulate(
                    group,
                    k -> !sums.containsKey(group.members().get(k))
                            && contrast.keepsBarriers(group.positions().get(k)),
                    technique,
                    direction.looseness(),
                    (sampler, tolerances) ->
                            runs.run(group, name, sampler, tolerances, OptionalDouble.of(budget), runs::isOver)));
        }
        return sums;
    }
}
