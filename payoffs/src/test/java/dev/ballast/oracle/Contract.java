package dev.ballast.oracle;

import java.util.function.DoubleUnaryOperator;

/**
 * What a {@link Factor} pays, in functions of its state. Everything stops when a barrier is touched.
 *
 * @param payoff paid at maturity
 * @param reward paid as time passes, per year
 * @param rate the short rate that discounts both
 * @param lower a barrier, or minus infinity
 * @param upper a barrier, or infinity
 */
public record Contract(
        double maturity,
        DoubleUnaryOperator payoff,
        DoubleUnaryOperator reward,
        DoubleUnaryOperator rate,
        double lower,
        double upper) {
    public static Contract paying(DoubleUnaryOperator payoff, double maturity) {
        return new Contract(maturity, payoff, x -> 0, x -> 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public Contract earning(DoubleUnaryOperator perYear) {
        return new Contract(maturity, payoff, perYear, rate, lower, upper);
    }

    public Contract discountedAt(DoubleUnaryOperator shortRate) {
        return new Contract(maturity, payoff, reward, shortRate, lower, upper);
    }

    public Contract knockedOutBelow(double barrier) {
        return new Contract(maturity, payoff, reward, rate, barrier, upper);
    }

    public Contract knockedOutAbove(double barrier) {
        return new Contract(maturity, payoff, reward, rate, lower, barrier);
    }
}
