package dev.ballast.mlmc;

import java.util.ArrayList;
import java.util.List;

/**
 * Estimates the bias that remains if the telescoping sum stops at a given level: the sum of the means of all finer
 * corrections.
 *
 * <p>A Kalman filter estimates the size of each correction's mean, from coarse to fine. It weighs the measured mean
 * against a prediction, which is the previous level's mean scaled as h^α. The size is the root mean square of the
 * filter's estimate, so its uncertainty counts as bias. Beyond the finest level sampled, sizes are extrapolated as a
 * geometric series from the worst of the last three levels, because a mean is near 0 where the means change sign.
 */
final class BiasModel {
    /**
     * The filter's process noise: the relative standard deviation of a mean about its prediction. A smaller value would
     * overrule real departures from the power law, and a larger one would count more sampling noise as bias.
     */
    private static final double STRAY = 0.4;

    /** α is fitted only to means this many standard errors from 0. Noise alone gets that far once in 370. */
    private static final double SIGNIFICANT = 3;

    /** A measurement this many standard deviations from its prediction overrules it. Chance does that once in 80. */
    private static final double SURPRISING = 2.5;

    /** Proved orders hold for the worst payoff. Measured ones are not below ½ in practice, so the fit starts there. */
    private static final double USUAL_LEAST_ALPHA = 0.5;

    /**
     * A floor on the fitted α, because the geometric series diverges as α falls to 0. At ¼, with steps that halve, the
     * bias is already five times the last mean.
     */
    private static final double LEAST_ALPHA = 0.25;

    private final double alpha;
    private final double decay;
    private final int top;
    private final double[] biases;

    private BiasModel(Ladder ladder, VarianceModel variances, Costs costs, double alpha) {
        this.alpha = alpha;
        this.decay = costs.decay(alpha);
        int depth = ladder.depth();
        double[] sizes = sizes(ladder, variances, decay);
        biases = new double[depth + 1];
        this.top = ladder.top();
        biases[depth] = depth == top ? 0 : envelope(sizes, depth, decay) * decay / (1 - decay);
        double sum = 0;
        double noise = 0;
        for (int level = depth; level > 0; level--) {
            sum += ladder.moments(Rung.correction(level)).mean();
            noise += square(variances.noise(Rung.correction(level)));
            // Means that each look like noise may have a significant sum.
            biases[level - 1] = Math.max(biases[level] + sizes[level], Math.abs(sum) - SURPRISING * Math.sqrt(noise));
        }
    }

    /** The model with α fitted to the measured means, and capped at the scheme's weak order. */
    static BiasModel measured(Ladder ladder, VarianceModel variances, Costs costs) {
        Prior prior = ladder.prior();
        double expected = Math.max(prior.alpha(), Math.min(USUAL_LEAST_ALPHA, prior.weakOrder()));
        List<RateFit.Point> run = lastRunOfOneSign(ladder, variances);
        double fitted = RateFit.order(RateFit.sinceThePeak(run, ladder.depth()), expected, costs);
        if (mayHaveChangedSign(ladder, variances, run)) {
            fitted = Math.min(fitted, expected);
        }
        boolean mayBeOnPlateau = prior.weakOrder() >= 1 && !ladder.isInReach() && variances.isLooselyCoupled();
        if (mayBeOnPlateau) {
            // While fine and coarse paths come no closer, the means may be small only for a few levels. A scheme of
            // weak order below 1 is exempt: it is known to couple loosely, and its bias is extrapolated slowly already.
            fitted = Math.min(fitted, 2 * variances.beta());
        }
        return new BiasModel(ladder, variances, costs, Math.min(prior.weakOrder(), Math.max(LEAST_ALPHA, fitted)));
    }

    /** The most optimistic model, with α at the scheme's weak order. A run is refused only if even this is too slow. */
    static BiasModel hopeful(Ladder ladder, VarianceModel variances, Costs costs) {
        return new BiasModel(ladder, variances, costs, ladder.prior().weakOrder());
    }

    /** The significant means since the last change of sign. Only these can follow a power law in the step. */
    private static List<RateFit.Point> lastRunOfOneSign(Ladder ladder, VarianceModel variances) {
        List<RateFit.Point> run = new ArrayList<>();
        double sign = 0;
        for (int level = 1; level <= ladder.depth(); level++) {
            double mean = ladder.moments(Rung.correction(level)).mean();
            double noise = variances.noise(Rung.correction(level));
            if (Math.abs(mean) > SIGNIFICANT * noise) {
                if (Math.signum(mean) != sign) {
                    run.clear();
                }
                sign = Math.signum(mean);
                run.add(new RateFit.Point(level, Math.abs(mean), noise / Math.abs(mean)));
            }
        }
        return run;
    }

    /**
     * Whether the finest means, beyond the run of significant ones, add up to over one standard error of the opposite
     * sign. Means fall faster than the bias does just before they change sign, so a fit to them would overstate α.
     */
    private static boolean mayHaveChangedSign(Ladder ladder, VarianceModel variances, List<RateFit.Point> run) {
        if (run.isEmpty()) {
            return false;
        }
        int after = run.get(run.size() - 1).level();
        double sign = Math.signum(ladder.moments(Rung.correction(after)).mean());
        double sum = 0;
        double noise = 0;
        for (int level = ladder.depth(); level > after; level--) {
            sum += sign * ladder.moments(Rung.correction(level)).mean();
            noise += square(variances.noise(Rung.correction(level)));
            if (sum < -Math.sqrt(noise)) {
                return true;
            }
        }
        return false;
    }

    /** Runs the Kalman filter, and returns √(mean² + variance) of its estimate on each level. */
    private static double[] sizes(Ladder ladder, VarianceModel variances, double decay) {
        double[] sizes = new double[ladder.depth() + 1];
        double mean = 0;
        double variance = 0;
        for (int level = 1; level < sizes.length; level++) {
            double measured = ladder.moments(Rung.correction(level)).mean();
            double noise = square(variances.noise(Rung.correction(level)));
            mean *= decay;
            variance = decay * decay * (variance + square(STRAY * envelope(sizes, level - 1, decay)));
            double surprise = square(measured - mean);
            if (surprise > square(SURPRISING) * (variance + noise)) {
                variance = surprise - noise;
            }
            boolean standsAlone = level == 1 || level == ladder.prior().trustedLevel() || variances.isNews(level);
            double gain = standsAlone || noise == 0 ? 1 : variance / (variance + noise);
            mean += gain * (measured - mean);
            variance = gain * noise;
            sizes[level] = Math.sqrt(mean * mean + variance);
        }
        return sizes;
    }

    /** The largest size among a level and the two below it, each scaled to that level as h^α. */
    private static double envelope(double[] sizes, int level, double decay) {
        double worst = 0;
        for (int back = 0; back < Ladder.LEAST_DEPTH && back <= level; back++) {
            worst = Math.max(worst, sizes[level - back] * Costs.power(decay, back));
        }
        return worst;
    }

    private static double square(double x) {
        return x * x;
    }

    double alpha() {
        return alpha;
    }

    /** The size of the bias of a sum that ends on this level, which may be finer than any sampled. */
    double at(int level) {
        int known = Math.min(level, biases.length - 1);
        return level >= top ? 0 : biases[known] * Costs.power(decay, level - known);
    }
}
