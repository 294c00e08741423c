package dev.ballast.mlmc;

import com.google.common.collect.Lists;
import java.util.Comparator;
import java.util.List;

/** Fits the order p of a quantity that falls as h^p, by Bayesian linear regression of its log on log h. */
final class RateFit {
    /**
     * The standard deviation of the prior on the order. A true order of 1 is then plausible under a prior of ½, yet two
     * noisy levels cannot move the fit far.
     */
    private static final double PRIOR_DEVIATION = 0.3;

    /**
     * The standard deviation, in logs, of a level about the power law. Without it, one exact level would have all the
     * weight.
     */
    private static final double MISFIT = 0.1;

    /**
     * Each level has this share of the next finer one's weight, because the power law holds only as h falls to 0. At ½,
     * the last three levels have most of the weight.
     */
    private static final double FADING = 0.5;

    private RateFit() {}

    /** A positive measurement on a level, with its relative standard error. */
    record Point(int level, double size, double relativeError) {}

    /**
     * Drops the points before the largest, once two finer levels have been sampled. Sizes rise while the grid begins to
     * resolve a feature, and that rise does not tell how fast they fall afterwards.
     */
    static List<Point> sinceThePeak(List<Point> points, int depth) {
        return points.stream()
                .max(Comparator.comparingDouble(Point::size))
                .filter(peak -> peak.level() + 2 <= depth)
                .map(peak -> points.subList(points.indexOf(peak), points.size()))
                .orElse(points);
    }

    /** The posterior mean of the order, from points in the order of their levels. */
    static double order(List<Point> points, double prior, Costs costs) {
        double weights = 0;
        double meanX = 0;
        double meanY = 0;
        double xx = 0;
        double xy = 0;
        double fading = 1;
        for (Point point : Lists.reverse(points)) {
            double weight = fading / (point.relativeError() * point.relativeError() + MISFIT * MISFIT);
            double x = point.level() * StrictMath.log(costs.refinement());
            double y = -StrictMath.log(point.size());
            weights += weight;
            double dx = x - meanX;
            meanX += weight / weights * dx;
            meanY += weight / weights * (y - meanY);
            xx += weight * dx * (x - meanX);
            xy += weight * dx * (y - meanY);
            fading *= FADING;
        }
        double precision = 1 / (PRIOR_DEVIATION * PRIOR_DEVIATION);
        return (xy + precision * prior) / (xx + precision);
    }
}
