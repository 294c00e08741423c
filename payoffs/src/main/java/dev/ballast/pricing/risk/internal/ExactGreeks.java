package dev.ballast.pricing.risk.internal;

import static java.util.Objects.requireNonNull;
import com.google.common.base.Suppliers;
import com.google.common.collect.Maps;
import com.google.common.collect.Streams;
import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.claim.detail.internal.Threshold;
import dev.ballast.claim.internal.Claim;
import dev.ballast.claim.internal.Discounting;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.portfolio.internal.Group;
import dev.ballast.pricing.portfolio.internal.Holding;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.pricing.portfolio.internal.SimulationMethod;
import dev.ballast.pricing.run.internal.ControllerRuns;
import dev.ballast.pricing.run.internal.SimulatedGroup;
import dev.ballast.product.Payment;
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

/** The derivatives of exact prices, by differences. */
public final class ExactGreeks {
    private final Portfolio portfolio;
    private final ControllerRuns runs;
    private final Map<Shift, Shift.World> worlds = new HashMap<>();
    private final Supplier<List<String>> names;

    public ExactGreeks(Portfolio portfolio, ControllerRuns runs) {
        this.portfolio = portfolio;
        this.runs = runs;
        this.names = Suppliers.memoize(() -> RiskFactors.all(portfolio.settings(), 1, 1).stream()
                .map(RiskFactor::name)
                .toList());
    }

    private Shift.World world(Shift shift) {
        return worlds.computeIfAbsent(shift, key -> key.world(portfolio));
    }

    /** The Greeks that are found before a stop, and {@link Limits#NOT_REACHED} for the rest. */
    public Map<String, Estimate> of(Holding holding) {
        Map<String, Estimate> greeks = new LinkedHashMap<>();
        if (runs.limits()
                .attempt(Limits.Stage.RISK, () -> addExact(holding, greeks))
                .isEmpty()) {
            names.get().forEach(name -> greeks.putIfAbsent(name, Limits.NOT_REACHED));
        }
        return greeks;
    }

    private Map<String, Estimate> addExact(Holding holding, Map<String, Estimate> greeks) {
        Claim claim = Claim.of(holding.product(), portfolio.market(), portfolio.space());
        double maturity = holding.product().payments(portfolio.market()).stream()
                .mapToDouble(Payment::time)
                .max()
                .orElse(0);
        // Delta and gamma share their prices, and all Greeks share the unmoved one.
        Map<Shift, OptionalDouble> prices = new HashMap<>();
        for (RiskFactor factor : RiskFactors.all(portfolio.settings(), claim.firstDate(), maturity)) {
            StepSearch search = new StepSearch(holding.tolerance(), false);
            Iterator<Difference> differences =
                    factor.differences(true, this::world).iterator();
            while (search.isOpen() && differences.hasNext()) {
                Difference difference = differences.next();
                if (search.wants(difference)) {
                    difference
                            .contrast()
                            .exact(world -> prices.computeIfAbsent(world.shift(), any -> world.exact(holding)))
                            .ifPresent(sums -> search.takeExact(difference, sums));
                }
            }
            greeks.put(factor.name(), search.result());
        }
        return greeks;
    }
}
