package dev.ballast.product;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.discount.Discount;
import dev.ballast.discount.internal.ParQuotes;
import java.util.Map;

/** Finds zero rates from the par rates of swaps, one maturity after the other. A curve is immutable. */
public final class ParCurve {
    private final ParQuotes quotes;

    private ParCurve(ParQuotes quotes) {
        this.quotes = quotes;
    }

    /** The curve with no points. */
    public static ParCurve empty() {
        return new ParCurve(ParQuotes.NONE);
    }

    /**
     * This curve with one more point, at the end of a swap that starts today, such that the swap is worth 0.
     *
     * @throws IllegalArgumentException if the swap does not end after the last point, or no discount factor makes it worth 0
     */
    public ParCurve with(double parRate, Periods periods) {
        double end = periods.ends().get(periods.ends().size() - 1);
        require(
                periods.start() == 0 && quotes.keySet().stream().allMatch(time -> end > time),
                "a par rate ends at %s; each must start today, and end after the one before",
                end);
        return new ParCurve(quotes.with(new ParQuotes.Swap(parRate, periods.ends(), periods.accruals())));
    }

    /**
     * By time in years, for {@link Discount#curve} or {@link Discount#fittedTo}. The map remembers the par rates, so
     * the Greeks and the moves of such a curve's points are in those. A copy of the map gives them in zero rates.
     */
    public Map<Double, Double> zeroRates() {
        return quotes;
    }
}
