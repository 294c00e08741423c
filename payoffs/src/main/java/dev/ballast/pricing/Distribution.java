package dev.ballast.pricing;

import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.mlmc.Estimate;
import java.util.List;
import java.util.SortedMap;

/**
 * The law of a formula of the state at one time, under the pricing measure. Each result is estimated to the pricer's tolerance, in its
 * own unit, with an error that allows for bias. No density is assumed, so one that is unbounded does no harm.
 */
public final class Distribution {

    private final Pricer pricer;

    private final Expectations expectations;

    private Distribution(Pricer pricer, Formula formula, double time) {
        this.pricer = pricer;

        this.expectations = new Expectations(pricer.settings(), formula, Schedule.time("time", time));
    }

    /** For a time in years. Assets drift at the pricer's rates, and nothing is discounted. The pricer's limits hold for all calls together. */
    public static Distribution of(Pricer pricer, Formula formula, double time) {
        return new Distribution(pricer, formula, time);
    }

    /** The chance of being at or below each level. The results rise with the level, and lie from 0 to 1. */
    public List<Estimate> cdf(List<Double> levels) {
        return expectations.cdf(levels, pricer.tolerance());
    }

    /** The level below which the formula lies with this chance. */
    public Estimate quantile(double chance) {
        return new QuantileSearch(expectations, chance).to(pricer.tolerance());
    }

    /** The mean beyond a quantile: below it for a chance under ½, and else above. */
    public Estimate shortfall(double chance) {
        return new QuantileSearch(expectations, chance).shortfall(pricer.tolerance());
    }

    /** The distribution function to about 0.005, at levels that span all but its far tails. */
    public SortedMap<Double, Estimate> curve() {
        return new QuantileSearch(expectations, 0.5).overview();
    }

    /** The path steps taken so far. */
    public long work() {
        return expectations.work();
    }
}
