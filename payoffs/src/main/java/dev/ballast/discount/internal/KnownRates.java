package dev.ballast.discount.internal;

import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.Model;
import dev.ballast.model.internal.InterestRate;
import java.util.List;

/** What the engine knows of its own markets: the model, and the interest rate that may drive it. */
public interface KnownRates {
    /** The log of what money grows by from today, as a function of t. It leaves out any part that depends on the state. */
    Node interest();

    /** The instantaneous rate, for a model that needs it. */
    InterestRate rate();

    Model model();

    /** The times at which a curve's forward rate may jump. */
    default List<Double> curvePoints() {
        return List.of();
    }

    /** The years from today to the day for which prices are wanted, with the state unchanged and no default before it. */
    default double day() {
        return 0;
    }

    /** That of a market, or 0 if it has none. */
    static Node of(Object market) {
        return market instanceof KnownRates known ? known.interest() : Node.ZERO;
    }

    static InterestRate rateOf(Object market) {
        return market instanceof KnownRates known ? known.rate() : InterestRate.NONE;
    }

    /** A model's states under a market's rates, on a day that may be later than today. */
    static StateSpace space(Model model, Object market, double elapsed) {
        return new StateSpace(RatedModel.of(model, rateOf(market)), of(market), elapsed);
    }
}
