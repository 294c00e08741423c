package dev.ballast.discount.internal;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.collect.ForwardingMap;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSortedMap;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Zero rates by time that remember the par rates they were bootstrapped from, so that one of those can be moved. */
public final class ParQuotes extends ForwardingMap<Double, Double> {
    public static final ParQuotes NONE = new ParQuotes(List.of(), ImmutableSortedMap.of());

    /** No zero rate is looked for beyond this, per year. */
    private static final double MOST_RATE = 5;

    /** Nor one whose discount factor is beyond exp of this, or of its opposite. */
    private static final double MOST_INTEREST = 30;

    private final List<Swap> swaps;
    private final ImmutableSortedMap<Double, Double> zeroRates;

    /** A swap that starts today, with the times of its payments and the years of interest in each. */
    public record Swap(double parRate, List<Double> ends, List<Double> accruals) {}

    private ParQuotes(List<Swap> swaps, ImmutableSortedMap<Double, Double> zeroRates) {
        this.swaps = swaps;
        this.zeroRates = zeroRates;
    }

    @Override
    protected Map<Double, Double> delegate() {
        return zeroRates;
    }

    /** With one more point, at the end of a swap that ends after the last point, such that the swap is worth 0. */
    public ParQuotes with(Swap swap) {
        double end = swap.ends.get(swap.ends.size() - 1);
        double known = zeroRates.isEmpty() ? 0 : zeroRates.lastKey();
        List<Double> times = plus(zeroRates.keySet(), end);
        DoubleFunction<Accrual> curveWith = rate -> new Accrual(times, plus(zeroRates.values(), rate));
        double[] coupons = new double[swap.ends.size()];
        int firstOpen = (int) swap.ends.stream().filter(time -> time <= known).count();
        discount(swap, curveWith.apply(0), coupons, 0);
        UnivariateFunction toPayer = rate -> {
            Accrual curve = curveWith.apply(rate);
            discount(swap, curve, coupons, firstOpen);
            return 1
                    - StrictMath.exp(-curve.until(end))
                    - swap.parRate * Arrays.stream(coupons).sum();
        };
        double most = Math.min(MOST_RATE, MOST_INTEREST / end);
        require(
                toPayer.value(-most) < 0 && toPayer.value(most) > 0,
                "the par rate %s gives no curve: after the earlier rates, no discount factor above 0 makes its swap worth 0; check it and its unit",
                swap.parRate);
        return new ParQuotes(
                plus(swaps, swap),
                ImmutableSortedMap.<Double, Double>naturalOrder()
                        .putAll(zeroRates)
                        .put(end, new BrentSolver(1e-15, 1e-17, 0).solve(1000, toPayer, -most, most))
                        .buildOrThrow());
    }

    private static void discount(Swap swap, Accrual curve, double[] coupons, int from) {
        for (int k = from; k < coupons.length; k++) {
            coupons[k] = swap.accruals.get(k) * StrictMath.exp(-curve.until(swap.ends.get(k)));
        }
    }

    private static <T> List<T> plus(Iterable<T> items, T last) {
        return ImmutableList.<T>builder().addAll(items).add(last).build();
    }

    /** With amounts added to some par rates, which are numbered from 1. The points before the first of them are kept. */
    public ParQuotes moved(Map<Integer, Double> moves) {
        int kept = Collections.min(moves.keySet()) - 1;
        ParQuotes curve = new ParQuotes(
                swaps.subList(0, kept),
                zeroRates.headMap(zeroRates.keySet().asList().get(kept)));
        for (int k = kept; k < swaps.size(); k++) {
            Swap swap = swaps.get(k);
            curve = curve.with(new Swap(swap.parRate + moves.getOrDefault(k + 1, 0.0), swap.ends, swap.accruals));
        }
        return curve;
    }
}
