package dev.ballast.mlmc;

import com.google.common.collect.Lists;
import java.util.Comparator;
import java.util.List;

/** Fits the order at which a quantity falls from level to level, starting from a prior order and yielding to evidence. */
final class RateFit {
    private static final double PRIOR_DEVIATION = 0.3;

    /** How far, in logs, even a perfectly measured level may lie from a power law. */
    private static final double MISFIT = 0.1;

    /** A level counts for this much of the next finer one, since coarse levels have not settled. */
    private static final double FADING = 0.5;

    private RateFit() {}

    /** A positive measurement on a level, with its relative standard error. */
    record Point(int level, double size, double relativeError) {}

    /** Sizes rise while a feature comes into view. Two levels past their peak, that rise says nothing of how they fall. */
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
