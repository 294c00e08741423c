package dev.ballast.calibration;

import static java.util.Objects.requireNonNull;

import dev.ballast.claim.internal.Claim;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.Model;
import dev.ballast.moments.internal.ParameterScale;
import dev.ballast.pricing.Pricer;
import dev.ballast.pricing.Trade;
import java.util.List;
import java.util.Map;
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
        // A barrier that is touched at this start leaves a constant, and says nothing of other starts.
        return range.width() == 0 && free.stream().anyMatch(name -> name.matches("x\\d+"))
                ? Range.ALL
                : new Range(low, high);
    }

    private Range on(Model model, Trade trade) {
        StateSpace space = new StateSpace(model);
        try {
            Claim claim = Claim.of(trade.product(), pricer.discount().on(model, BOND_ACCURACY), space);
            return space.range(claim.payoff(), claim.horizon());
        } catch (IllegalArgumentException leftToThePricer) {
            return Range.ALL;
        }
    }

    private static List<Model> neighbours(Model model, String name) {
        double step = NUDGE * ParameterScale.of(model, name, 1);
        return DoubleStream.of(-step, step)
                .boxed()
                .flatMap(move -> moved(model, name, move).stream())
                .toList();
    }

    /** The model with a parameter moved, if that is admissible. */
    static Optional<Model> moved(Model model, String name, double move) {
        try {
            return Optional.of(
                    model.with(Map.of(name, requireNonNull(model.parameters().get(name)) + move)));
        } catch (IllegalArgumentException inadmissible) {
            return Optional.empty();
        }
    }
}
