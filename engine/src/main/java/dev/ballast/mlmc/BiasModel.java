package dev.ballast.mlmc;

import java.util.ArrayList;
import java.util.List;

/**
 * The bias left by stopping on any level.
 *
 * <p>A Kalman filter follows the size of the level means down the ladder: a well-measured mean speaks for itself, and a
 * noisy one leans on the level below, shrunk by α. A size is a root mean square, so noise counts as bias. What lies
 * beyond the ladder is extrapolated from the worst of its last three levels, since means change sign.
 */
final class BiasModel {
    /** The relative amount by which a mean may stray from the one predicted by the level below. */
    private static final double STRAY = 0.4;

    private static final double SIGNIFICANT = 3;
    private static final double SURPRISING = 2.5;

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
            // Means that the filter takes one by one for noise may be significant together.
            biases[level - 1] = Math.max(biases[level] + sizes[level], Math.abs(sum) - SURPRISING * Math.sqrt(noise));
        }
    }

    /** With the measured α, but never one above the scheme's weak order. */
    static BiasModel measured(Ladder ladder, VarianceModel variances, Costs costs) {
        Prior prior = ladder.prior();
        // The theorem's orders are lower bounds that hold for the worst payoff; below ½ they are not met in practice.
        double expected = Math.max(prior.alpha(), Math.min(0.5, prior.weakOrder()));
        List<RateFit.Point> run = lastRunOfOneSign(ladder, variances);
        double fitted = RateFit.order(RateFit.sinceThePeak(run, ladder.depth()), expected, costs);
        if (!run.isEmpty()
                && mayHaveTurned(ladder, variances, run.get(run.size() - 1).level())) {
            fitted = Math.min(fitted, expected);
        }
        if (prior.weakOrder() >= 1 && !ladder.isInReach() && variances.isLooselyCoupled()) {
            // While the two paths of a correction come no closer, small means may be those of a plateau. A scheme of
            // lower order is known to couple loosely, and its bias is extrapolated slowly already.
            fitted = Math.min(fitted, 2 * variances.beta());
        }
        return new BiasModel(ladder, variances, costs, Math.min(prior.weakOrder(), Math.max(0.25, fitted)));
    }

    /** With the best α that the levels could still turn out to have. */
    static BiasModel hopeful(Ladder ladder, VarianceModel variances, Costs costs) {
        return new BiasModel(ladder, variances, costs, ladder.prior().weakOrder());
    }

    /** The significant means since the last change of sign; the others would give log 0, or a slope of no meaning. */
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

    /** Whether the means after a level lean the other way. Those before a change of sign fall faster than the bias does. */
    private static boolean mayHaveTurned(Ladder ladder, VarianceModel variances, int after) {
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

    private static double[] sizes(Ladder ladder, VarianceModel variances, double decay) {
        double[] sizes = new double[ladder.depth() + 1];
        double mean = 0;
        double doubt = 0;
        for (int level = 1; level < sizes.length; level++) {
            double measured = ladder.moments(Rung.correction(level)).mean();
            double noise = square(variances.noise(Rung.correction(level)));
            mean *= decay;
            doubt = decay * decay * (doubt + square(STRAY * envelope(sizes, level - 1, decay)));
            double surprise = square(measured - mean);
            if (surprise > square(SURPRISING) * (doubt + noise)) {
                doubt = surprise - noise;
            }
            boolean standsAlone = level == 1 || level == ladder.prior().trustedLevel() || variances.isNews(level);
            double gain = standsAlone || noise == 0 ? 1 : doubt / (doubt + noise);
            mean += gain * (measured - mean);
            doubt = gain * noise;
            sizes[level] = Math.sqrt(mean * mean + doubt);
        }
        return sizes;
    }

    /** The size that a level's mean would have if it were not near 0 by accident: the worst that three levels imply. */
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

    double at(int level) {
        int known = Math.min(level, biases.length - 1);
        return level >= top ? 0 : biases[known] * Costs.power(decay, level - known);
    }
}
