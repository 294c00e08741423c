package dev.ballast.pricing.risk.internal;

import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.portfolio.internal.Group;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.pricing.portfolio.internal.Position;
import dev.ballast.pricing.run.internal.ControllerRuns;
import dev.ballast.pricing.run.internal.SimulatedGroup;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** The Greeks of a portfolio's simulated trades. */
public final class Sensitivities {
    /** A Greek that has met its target may still take this much, about a tenth of a second, divided among the horizons. */
    static final double SPARE_WORK = 3e7;

    /** About half a second of one core. */
    private static final double LEAST_WORK = 2e8;

    private final Portfolio portfolio;
    private final ControllerRuns runs;
    private final Map<Shift, Shift.World> worlds = new HashMap<>();
    private final Supplier<List<String>> names;
    private final Supplier<Integer> expectedRuns;

    public Sensitivities(Portfolio portfolio, ControllerRuns runs) {
        this.portfolio = portfolio;
        this.runs = runs;
        this.names = Suppliers.memoize(() -> RiskFactors.all(portfolio.settings(), 1, 1).stream()
                .map(RiskFactor::name)
                .toList());
        this.expectedRuns = Suppliers.memoize(() -> expectedRuns(portfolio));
    }

    /** Two stages for each horizon, and for each Greek of a trade with exercise dates. */
    public static int expectedRuns(Portfolio portfolio) {
        int horizons = portfolio.groups().stream()
                .mapToInt(group -> group.byHorizon().size())
                .sum();
        int exercisable = portfolio.only(Position.Exercisable.class).size();
        return 2
                * (horizons
                        + (exercisable == 0
                                ? 0
                                : exercisable
                                        * RiskFactors.all(portfolio.settings(), 1, 1)
                                                .size()));
    }

    /** By the members' places in the portfolio. A step is sized by its trade's life, so each horizon has runs of its own. */
    public Map<Integer, Map<String, Estimate>> simulated(SimulatedGroup priced) {
        Map<Integer, Estimate> prices = new HashMap<>();
        Streams.forEachPair(priced.group().outputs().stream(), priced.estimates().outputs().stream(), prices::put);
        Map<Integer, Map<String, Estimate>> greeks = new TreeMap<>();
        for (Group group : priced.group().byHorizon()) {
            double share =
                    (double) group.members().size() / priced.group().members().size();
            Aims aims =
                    new Aims(runs, share * priced.estimates().work(), LEAST_WORK, 2 * SPARE_WORK / expectedRuns.get());
            List<GroupGreeks> begun = new ArrayList<>();
            boolean wasStopped = runs.limits()
                    .attempt(Limits.Stage.RISK, () -> {
                        begun.add(new GroupGreeks(portfolio, group, priced.method(), prices, aims, this::world));
                        begun.get(0).find();
                        return group;
                    })
                    .isEmpty();
            begun.forEach(own -> greeks.putAll(own.results(wasStopped)));
            group.members()
                    .forEach(place ->
                            greeks.computeIfAbsent(place, key -> Maps.toMap(names.get(), name -> Limits.NOT_REACHED)));
            // Steps differ between horizons, so few worlds would be used again.
            worlds.clear();
        }
        return greeks;
    }

    private Shift.World world(Shift shift) {
        return worlds.computeIfAbsent(shift, key -> key.world(portfolio));
    }
}
