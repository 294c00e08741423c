package dev.ballast.discount;

import static dev.ballast.refusal.RefusalException.require;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.Iterables;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.discount.internal.Accrual;
import dev.ballast.discount.internal.KnownRates;
import dev.ballast.discount.internal.ParQuotes;
import dev.ballast.discount.internal.RatesInTime;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.model.Model;
import dev.ballast.model.internal.InterestRate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/**
 * Discounting by zero rates, with a constant forward rate between two points.
 *
 * @param quotes the same rates as they were given, which may be {@link ParQuotes}; empty for a flat rate
 */
record Curve(ImmutableSortedMap<Double, Double> zeroRates, Map<Double, Double> quotes)
        implements Discount, Market, RatesInTime {
    Curve {
        require(!zeroRates.isEmpty(), "curve is empty; it needs zero rates by time, such as {1: 0.03, 5: 0.035}");
        zeroRates.forEach((time, rate) -> {
            Schedule.time("a time of the curve", time);
            require(Double.isFinite(rate), "curve has the rate %s at %s; it must be a finite number", rate, time);
        });
    }

    static Curve of(Map<Double, Double> rates) {
        ImmutableSortedMap<Double, Double> sorted = ImmutableSortedMap.copyOf(rates);
        return new Curve(sorted, rates instanceof ParQuotes ? rates : sorted);
    }

    @Override
    public List<Double> curveTimes() {
        return List.copyOf(quotes.keySet());
    }

    @Override
    public Curve withPointsMoved(Map<Integer, Double> moves) {
        moves.keySet()
                .forEach(point -> require(
                        point >= 1 && point <= quotes.size(),
                        "the curve has no point %s; it has %s, numbered from 1",
                        point,
                        quotes.size()));
        if (moves.isEmpty()) {
            return this;
        } else if (quotes instanceof ParQuotes par) {
            return of(par.moved(moves));
        }
        Map<Double, Double> moved = new TreeMap<>(zeroRates);
        moves.forEach((point, move) -> moved.merge(zeroRates.keySet().asList().get(point - 1), move, Double::sum));
        return of(moved);
    }

    @Override
    public Market on(Model model, double accuracy) {
        return new Applied(this, model);
    }

    private record Applied(Curve curve, Model model) implements Market, KnownRates {
        @Override
        public Formula deflator(double time) {
            return curve.deflator(time);
        }

        @Override
        public Formula bond(double time, double maturity) {
            return curve.bond(time, maturity);
        }

        @Override
        public Node interest() {
            return curve.interest();
        }

        @Override
        public InterestRate rate() {
            return curve.rate();
        }

        @Override
        public List<Double> curvePoints() {
            return curve.zeroRates().keySet().asList();
        }
    }

    @Override
    public Formula deflator(double time) {
        return bond(0, time);
    }

    @Override
    public Formula bond(double time, double maturity) {
        return Formula.of(StrictMath.exp(accrued(time) - accrued(maturity)));
    }

    Node interest() {
        return Set.copyOf(zeroRates.values()).size() == 1
                ? Nodes.times(accrued(1), Node.Symbol.TIME)
                : Nodes.apply(accrual(), Node.Symbol.TIME);
    }

    InterestRate rate() {
        NavigableMap<Double, Double> forwards = new TreeMap<>();
        double from = 0;
        if (Set.copyOf(zeroRates.values()).size() > 1) {
            for (double time : zeroRates.tailMap(0.0, false).keySet()) {
                forwards.put(time, (accrued(time) - accrued(from)) / (time - from));
                from = time;
            }
        }
        forwards.put(
                Double.POSITIVE_INFINITY, requireNonNull(zeroRates.lastEntry()).getValue());
        return new InterestRate(ImmutableSortedMap.copyOfSorted(forwards), Polynomial.ZERO);
    }

    @Override
    public double firstCurvePoint() {
        double first = zeroRates.values().asList().get(0);
        int flat = Iterables.indexOf(zeroRates.values(), rate -> rate != first);
        return flat < 0
                ? Double.POSITIVE_INFINITY
                : zeroRates.keySet().asList().subList(flat - 1, zeroRates.size()).stream()
                        .filter(time -> time > 0)
                        .findFirst()
                        .orElseThrow();
    }

    private double accrued(double time) {
        return accrual().at(time);
    }

    private Accrual accrual() {
        return new Accrual(zeroRates.keySet().asList(), zeroRates.values().asList());
    }
}
