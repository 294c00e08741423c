package dev.ballast.pricing.risk.internal;

import com.google.common.base.Suppliers;
import dev.ballast.claim.exact.internal.ExactValue;
import dev.ballast.claim.internal.Claim;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Reading;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.internal.Piece;
import dev.ballast.model.internal.Tangent;
import dev.ballast.pricing.portfolio.internal.Holding;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.pricing.run.internal.ControllerRuns;
import dev.ballast.product.Payment;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/** The derivatives of exact prices, by differences. */
public final class ExactGreeks {
    private final Portfolio portfolio;
    private final ControllerRuns runs;
    private final Map<Shift, Shift.World> worlds = new HashMap<>();
    private final Supplier<List<String>> names;
    private final Map<List<Double>, List<RiskFactor>> factorsByDates = new HashMap<>();

    /** All that an exact price depends on. Worlds that differ only after the payoff's last date ask the same question. */
    private record Question(Node payoff, List<Piece> pieces) {}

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
        IdentityHashMap<Shift.World, OptionalDouble> prices = new IdentityHashMap<>();
        Map<Question, OptionalDouble> answers = new HashMap<>();
        Tangent tangent = new Tangent(portfolio.space().dynamics());
        for (RiskFactor factor : factorsByDates.computeIfAbsent(
                List.of(claim.firstDate(), maturity),
                dates -> RiskFactors.all(portfolio.settings(), dates.get(0), dates.get(1)))) {
            StepSearch search = new StepSearch(holding.tolerance(), false);
            Iterator<Difference> differences =
                    factor.differences(true, this::world).iterator();
            while (search.isOpen() && differences.hasNext()) {
                Difference difference = differences.next();
                if (search.wants(difference)) {
                    difference
                            .contrast()
                            .exact(
                                    world -> prices.computeIfAbsent(
                                            world, any -> price(holding, world, tangent, answers)),
                                    holding.tolerance())
                            .ifPresent(sums -> search.takeExact(difference, sums));
                }
            }
            greeks.put(factor.name(), search.result());
        }
        return greeks;
    }

    /** Only a parameter's later pieces get a first-order transform, and those have no Greek of the second order. */
    private static OptionalDouble price(
            Holding holding, Shift.World world, Tangent tangent, Map<Question, OptionalDouble> answers) {
        Node payoff = world.payoff(holding);
        double horizon =
                Graph.readings(payoff).stream().mapToDouble(Reading::end).max().orElse(0);
        return answers.computeIfAbsent(
                new Question(payoff, world.space().dynamics().piecesUntil(horizon)),
                any -> ExactValue.of(
                        payoff, world.space().with(tangent.of(world.space().dynamics())), holding.tolerance()));
    }
}
