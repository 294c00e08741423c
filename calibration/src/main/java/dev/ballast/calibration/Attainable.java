package dev.ballast.calibration;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.claim.internal.Claim;
import dev.ballast.discount.Market;
import dev.ballast.discount.internal.KnownRates;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.Model;
import dev.ballast.moments.internal.ParameterNames;
import dev.ballast.pricing.NormalFormula;
import dev.ballast.pricing.Pricer;
import dev.ballast.pricing.Trade;
import dev.ballast.refusal.RefusalException;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The prices that some values of the free parameters could give a trade. */
record Attainable(Pricer pricer, List<String> free) {
    private static final double NUDGE = 1e-2;
    private static final double BOND_ACCURACY = 1e-6;

    /** The discounted payoff's range, but for an end that a free parameter moves. */
    Range of(Trade trade) {
        Model start = pricer.model();
        Range range = on(start, trade);
        double low = range.low();
        double high = range.high();
        for (Model other :
                free.stream().flatMap(name -> neighbours(start, name).stream()).toList()) {
            Range moved = on(other, trade);
            low = moved.low() == range.low() ? low : Double.NEGATIVE_INFINITY;
            high = moved.high() == range.high() ? high : Double.POSITIVE_INFINITY;
        }
        // A barrier that is already touched at this start makes the payoff a constant, but another start may not touch
        // it.
        boolean isStartFree = free.stream()
                .anyMatch(name -> ParameterNames.first(start, name).role().isStart());
        return range.width() == 0 && isStartFree ? Range.ALL : new Range(low, high);
    }

    /** A normal volatility stands for a price only on a given curve, so the fit must not move that. */
    void checkKeepsCurve(Trade trade, NormalFormula quoted) {
        for (String name : free) {
            for (Model other : neighbours(pricer.model(), name)) {
                NormalFormula moved =
                        NormalFormula.of(pricer.model(other), trade.product()).orElseThrow();
                require(
                        Math.abs(moved.forward() - quoted.forward()) + Math.abs(moved.annuity() / quoted.annuity() - 1)
                                < 1e-9,
                        "%s moves today's bond prices, on which a normal volatility is quoted; give the job a fit_curve, or quote prices",
                        name);
            }
        }
    }

    private Range on(Model model, Trade trade) {
        try {
            Market market = pricer.discount().on(model, BOND_ACCURACY);
            StateSpace space = KnownRates.space(model, market, 0);
            return space.range(Claim.bound(trade.product(), market, space, 0), 0);
        } catch (RefusalException leftToThePricer) {
            return Range.ALL;
        }
    }

    private static List<Model> neighbours(Model model, String name) {
        double step = NUDGE * ParameterNames.scale(model, name, 1);
        return DoubleStream.of(-step, step)
                .boxed()
                .flatMap(move -> moved(model, name, move).stream())
                .toList();
    }

    /** The model with a parameter moved, if that is admissible. */
    static Optional<Model> moved(Model model, String name, double move) {
        try {
            return Optional.of(model.with(ParameterNames.changes(model, name, value -> value + move)));
        } catch (IllegalArgumentException inadmissible) {
            return Optional.empty();
        }
    }
}
