package dev.ballast.product;

import dev.ballast.discount.Market;
import dev.ballast.discount.internal.PaidAtHit;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Reading;
import dev.ballast.refusal.RefusalException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A payment at maturity that a barrier brings to life or ends, with something paid for the touch itself.
 *
 * @param window when the barrier is watched, which may end before the maturity
 * @param onTouch paid if the barrier is touched, and {@code otherwise} at maturity if it is not
 * @param isPaidAtHit whether {@code onTouch}, which must then be a number, is paid at once
 */
record Knockable(
        Formula underlying,
        Corridor corridor,
        Schedule window,
        double maturity,
        Formula onTouch,
        Formula otherwise,
        boolean isPaidAtHit)
        implements Product, PaidAtHit {
    private static final int LEAST_CELLS = 256;
    private static final int MOST_DAYS = 20_000;

    @Override
    public List<Payment> payments(Market market) {
        Formula untouched = corridor.isUntouchedBy(underlying, window);
        return Payment.single(
                maturity,
                otherwise
                        .times(untouched)
                        .plus(onTouch.times(isPaidAtHit ? oneAtTheHit(untouched, market) : untouched.not())));
    }

    @Override
    public Node untouched() {
        return corridor.isUntouchedBy(underlying, window).node();
    }

    @Override
    public Node atHit() {
        return onTouch.node();
    }

    /**
     * What 1 at the hit has grown to at maturity. By parts, that is G(0) - G(end) S(end) + ∫ S dG, for survival S and growth G.
     * The integral is a mean of S over the times at which G falls, and another over those at which it rises.
     */
    private Formula oneAtTheHit(Formula untouched, Market market) {
        List<Reading> watched = Graph.readings(untouched.node());
        if (watched.isEmpty()) {
            // A touch before today has been paid.
            return wasOpenYesterday() ? untouched.not().over(Formula.of(discount(market, maturity))) : Formula.of(0);
        }
        Reading survival = watched.get(0);
        int cells = cells(survival.end());
        double[] growth = IntStream.rangeClosed(0, cells)
                .mapToDouble(k -> discount(market, survival.end() * k / cells) / discount(market, maturity))
                .toArray();
        Formula sum = Formula.of(growth[0]).minus(untouched.times(growth[cells]));
        for (int sign : List.of(-1, 1)) {
            double[] moved = new double[cells + 1];
            for (int k = 1; k <= cells; k++) {
                moved[k] = moved[k - 1] + Math.max(0, sign * (growth[k] - growth[k - 1]));
            }
            if (moved[cells] > 0) {
                sum = sum.plus(Formula.ofNode(survival.until(Arrays.stream(moved)
                                .mapToObj(part -> part / moved[cells])
                                .toList()))
                        .times(sign * moved[cells]));
            }
        }
        return sum;
    }

    /** Whole days get whole cells, since a day count may pay several days' interest on one. */
    private static int cells(double years) {
        double days = Math.rint(years * 365);
        boolean isWhole = days >= 1 && days <= MOST_DAYS && Math.abs(years * 365 - days) < 1e-6;
        return isWhole ? (int) (days * Math.ceil(LEAST_CELLS / days)) : LEAST_CELLS;
    }

    /** Whether the barrier had been left alone before today. A value without a time counts as earlier. */
    private boolean wasOpenYesterday() {
        return window.past().stream()
                .allMatch(past -> IntStream.range(0, past.values().size())
                        .filter(i -> past.times().isEmpty() || past.times().get(i) < 0)
                        .mapToDouble(past.values()::get)
                        .allMatch(value -> value > corridor.lower() && value < corridor.upper()));
    }

    private static double discount(Market market, double time) {
        if (market.deflator(time).node() instanceof Node.Constant factor) {
            return factor.value();
        }
        throw new RefusalException(
                "pay_at is hit, which needs a rate or a curve; under a short_rate or a density, pay at maturity");
    }
}
