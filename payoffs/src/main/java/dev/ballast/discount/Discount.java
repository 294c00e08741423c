package dev.ballast.discount;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.collect.ImmutableSortedMap;
import dev.ballast.formula.Formula;
import dev.ballast.model.Model;
import java.util.List;
import java.util.Map;

/** A discounting rule. Rates are continuously compounded, per year. */
public sealed interface Discount permits Curve, FittedRule, ShortRate, StatePriceDensity {
    /** No discounting. */
    static Discount none() {
        return rate(0);
    }

    /** A payment at T is worth exp(-rate × T). */
    static Discount rate(double rate) {
        require(Double.isFinite(rate), "rate is %s; it must be a finite number", rate);
        return new Curve(ImmutableSortedMap.of(1.0, rate), Map.of());
    }

    /** Zero rates by time in years. Rate × time is linear between the points, and the rate is flat outside them. */
    static Discount curve(Map<Double, Double> zeroRates) {
        return Curve.of(zeroRates);
    }

    /** A payment at T is multiplied by exp(-∫ rate dt), for a rate that is a function of the state and t. */
    static Discount shortRate(Formula rate) {
        return new ShortRate(rate);
    }

    /** A payment at T is multiplied by ζ_T / ζ_0, for a positive function ζ of the state and t. */
    static Discount statePriceDensity(Formula density) {
        return new StatePriceDensity(density);
    }

    /**
     * This short rate or density times a factor that depends on time alone, so that bonds have the prices of a {@link #curve}.
     */
    default Discount fittedTo(Map<Double, Double> zeroRates) {
        require(
                !(this instanceof Curve),
                "fit_curve goes beside a short_rate or a state_price_density; by itself, give it as curve");
        return new FittedRule(this, Curve.of(zeroRates));
    }

    /** The times in years of the points of a {@link #curve}, or of the curve that this is {@link #fittedTo}. Any other rule has none. */
    default List<Double> curveTimes() {
        return List.of();
    }

    /**
     * This rule with amounts added to some points of its curve, as they were quoted: to par rates if it was built from those, and
     * otherwise to zero rates.
     *
     * @param moves by the point's number, from 1 in order of time; 0.0001 is a basis point
     * @throws IllegalArgumentException if there is no such point, or if the moved rates give no curve
     */
    default Discount withPointsMoved(Map<Integer, Double> moves) {
        require(moves.isEmpty(), "the discounting has no points to move; give a curve or a fit_curve");
        return this;
    }

    /**
     * Applies the rule to a model.
     *
     * @param accuracy the largest error allowed in a bond price that has no closed form
     * @throws IllegalArgumentException if the rule does not fit the model
     */
    Market on(Model model, double accuracy);
}
