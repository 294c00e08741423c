package dev.ballast.discount;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableSortedMap;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.model.Model;
import java.util.Map;

/** Discounting by zero rates, with a constant forward rate between two points. */
record Curve(ImmutableSortedMap<Double, Double> zeroRates) implements Discount, Market {
    Curve {
        checkArgument(!zeroRates.isEmpty(), "curve is empty; it needs zero rates by time, such as {1: 0.03, 5: 0.035}");
        zeroRates.forEach((time, rate) -> {
            Schedule.time("a time of the curve", time);
            checkArgument(Double.isFinite(rate), "curve has the rate %s at %s; it must be a finite number", rate, time);
        });
    }

    @Override
    public Market on(Model model, double accuracy) {
        return this;
    }

    @Override
    public Formula deflator(double time) {
        return bond(0, time);
    }

    @Override
    public Formula bond(double time, double maturity) {
        return Formula.of(StrictMath.exp(accrued(time) - accrued(maturity)));
    }

    private double accrued(double time) {
        Map.Entry<Double, Double> before = zeroRates.floorEntry(time);
        Map.Entry<Double, Double> after = zeroRates.higherEntry(time);
        if (before == null || after == null) {
            return time * requireNonNull(before == null ? after : before).getValue();
        }
        double share = (time - before.getKey()) / (after.getKey() - before.getKey());
        return (1 - share) * before.getKey() * before.getValue() + share * after.getKey() * after.getValue();
    }
}
