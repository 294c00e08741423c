package dev.ballast.product;

import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import java.util.List;

/** How a name defaults. Given the path of the state, its default is independent of everything else. */
public sealed interface Credit {
    /** Default comes at this rate per year, a function of the state and t that is never negative. */
    record Intensity(Formula formula) implements Credit {}

    /** The chance of no default so far is this function of the state and t, over its value today. It must have no noise, and never rise. */
    record Survival(Formula formula) implements Credit {}

    /** The intensity or the survival. */
    Formula formula();

    /** The chance of no default until a time in years, given the path. */
    default Formula survival(Market market, double time) {
        return new Defaults(this, market).survival(time);
    }

    /** The density of default at a time, per year, given the path: minus the derivative of the {@link #survival}. */
    default Formula density(Market market, double time) {
        return new Defaults(this, market).density(time);
    }

    /** Times up to a horizon, between any two of which the expected {@link #density} is smooth and changes slowly. */
    default List<Double> breakpoints(Market market, double horizon) {
        return List.copyOf(new Defaults(this, market).cuts(0, horizon));
    }

    /**
     * Checks the formula on a market's model, up to a time in years.
     *
     * @throws IllegalArgumentException if the chance of survival could rise, or leave 0 to 1
     */
    default void check(Market market, double horizon) {
        new Defaults(this, market).check(horizon);
    }
}
