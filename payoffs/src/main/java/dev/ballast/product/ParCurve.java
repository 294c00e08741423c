package dev.ballast.product;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.discount.Discount;
import dev.ballast.discount.Market;
import dev.ballast.formula.internal.Graph;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Finds zero rates from the par rates of swaps, one maturity after the other. A curve is immutable. */
public final class ParCurve {
    /** No zero rate is looked for beyond this, per year. */
    private static final double MOST_RATE = 5;

    /** Nor one whose discount factor is beyond exp of this, or of its opposite. */
    private static final double MOST_INTEREST = 30;

    private final NavigableMap<Double, Double> zeroRates;

    private ParCurve(NavigableMap<Double, Double> zeroRates) {
        this.zeroRates = zeroRates;
    }

    /** The curve with no points. */
    public static ParCurve empty() {
        return new ParCurve(new TreeMap<>());
    }

    /**
     * This curve with one more point, at the end of a swap that starts today, such that the swap is worth 0.
     *
     * @throws IllegalArgumentException if the swap does not end after the last point, or no discount factor makes it worth 0
     */
    public ParCurve with(double parRate, Periods periods) {
        double end = periods.ends().get(periods.ends().size() - 1);
        require(
                periods.start() == 0 && (zeroRates.isEmpty() || end > zeroRates.lastKey()),
                "a par rate ends at %s; each must start today, and end after the one before",
                end);
        NavigableMap<Double, Double> longer = new TreeMap<>(zeroRates);
        UnivariateFunction toPayer = zeroRate -> {
            longer.put(end, zeroRate);
            // A curve's own discount factors need no model.
            Market curve = (Market) Discount.curve(longer);
            DoubleUnaryOperator bond = time -> Graph.value(curve.deflator(time).node(), leaf -> 0);
            return 1
                    - bond.applyAsDouble(end)
                    - parRate
                            * periods.toCome().stream()
                                    .mapToDouble(period -> period.accrual() * bond.applyAsDouble(period.to()))
                                    .sum();
        };
        double most = Math.min(MOST_RATE, MOST_INTEREST / end);
        require(
                toPayer.value(-most) < 0 && toPayer.value(most) > 0,
                "the par rate %s gives no curve: after the earlier rates, no discount factor above 0 makes its swap worth 0; check it and its unit",
                parRate);
        longer.put(end, new BrentSolver(1e-15, 1e-17, 0).solve(1000, toPayer, -most, most));
        return new ParCurve(longer);
    }

    /** By time in years, for {@link Discount#curve} or {@link Discount#fittedTo}. */
    public Map<Double, Double> zeroRates() {
        return Collections.unmodifiableMap(zeroRates);
    }
}
