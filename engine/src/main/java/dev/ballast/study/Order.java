package dev.ballast.study;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The order p of a power law h^p, fitted by least squares on logarithms.
 *
 * @param halfWidth of the 95% interval, from the scatter about the line
 * @param fromSteps the steps of the coarsest level fitted, and {@code toSteps} of the finest
 */
public record Order(double value, double halfWidth, long fromSteps, long toSteps) {
    private static final int LEAST_POINTS = 3;

    /** Fits positive sizes by their steps. With fewer than three there is no interval, and so no order. */
    static Optional<Order> fit(SortedMap<Long, Double> sizes) {
        if (sizes.size() < LEAST_POINTS || !sizes.values().stream().allMatch(size -> size > 0)) {
            return Optional.empty();
        }
        SimpleRegression line = new SimpleRegression();
        sizes.forEach((steps, size) -> line.addData(-StrictMath.log((double) steps), StrictMath.log(size)));
        return Optional.of(
                new Order(line.getSlope(), line.getSlopeConfidenceInterval(), sizes.firstKey(), sizes.lastKey()));
    }

    /** The finer half of some levels, and at least three: coarse ones have not settled on their power law. */
    static <T> List<T> settled(List<T> levels) {
        return levels.subList(Math.max(0, Math.min(levels.size() / 2, levels.size() - LEAST_POINTS)), levels.size());
    }
}
