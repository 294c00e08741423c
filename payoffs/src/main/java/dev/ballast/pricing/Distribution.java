package dev.ballast.pricing;

import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.mlmc.Estimate;
import dev.ballast.product.Option;
import java.util.List;
import java.util.SortedMap;

/**
 * The law of a formula of the state at one time, under the pricing measure. Each result is estimated to the pricer's tolerance, in its
 * own unit, with an error that allows for bias. No density is assumed, so one that is unbounded does no harm.
 */
public final class Distribution {
    private static final int MOST_TRIES = 6;
    /** The share of a shortfall's tolerance that its quantile's error may take. */
    private static final double QUANTILES_SHARE = 0.3;

    private final Pricer pricer;
    private final Formula formula;
    private final double time;
    private final Expectations expectations;

    private Distribution(Pricer pricer, Formula formula, double time) {
        this.pricer = pricer;
        this.formula = formula;
        this.time = Schedule.time("time", time);
        this.expectations = new Expectations(pricer.settings(), formula, this.time);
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
        double tolerance = pricer.tolerance();
        double tail = Math.min(chance, 1 - chance);
        QuantileSearch search = new QuantileSearch(expectations, chance);
        Estimate quantile = search.to(2 * tolerance);
        // Rockafellar and Uryasev's formula is flat in the quantile: an error there counts times the mass that it
        // moves.
        double slack = Double.POSITIVE_INFINITY;
        for (int tries = 0; quantile.hasValue(); tries++) {
            Estimate below =
                    expectations.cdf(List.of(quantile.value()), tail / 12).get(0);
            slack = quantile.rmse() * (Math.abs(below.value() - chance) + below.rmse()) / tail;
            if (!(slack > QUANTILES_SHARE * tolerance)
                    || tries == MOST_TRIES
                    || quantile.status() != Estimate.Status.OK) {
                break;
            }
            quantile = search.to(quantile.rmse() * Math.max(0.1, 0.8 * QUANTILES_SHARE * tolerance / slack));
        }
        if (!quantile.hasValue()) {
            return quantile;
        }
        Option side = chance < 0.5 ? Option.PUT : Option.CALL;
        Estimate excess = expectations
                .of(List.of(side.payoff(formula, quantile.value())), tail * Math.max(tolerance / 2, tolerance - slack))
                .get(0);
        Estimate shortfall = excess.times((side == Option.PUT ? -1 : 1) / tail)
                .plus(Estimate.exact(quantile.value()))
                .withMoreBias(slack);
        return shortfall.rmse() > tolerance && shortfall.status() == Estimate.Status.OK
                ? shortfall
                        .withStatus(Estimate.Status.NOT_CONVERGED)
                        .withNotes(List.of("Its quantile could not be found closely enough."))
                : shortfall;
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
