package dev.ballast.study;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The order p of a power law h^p, fitted to logarithms by weighted least squares.
 *
 * @param halfWidth of the 95% interval, from each level's sampling error. It is widened if the levels stray from the line by more than that.
 * @param fromSteps the steps of the coarsest level fitted, and {@code toSteps} of the finest
 */
public record Order(double value, double halfWidth, long fromSteps, long toSteps) {
    private static final int LEAST_POINTS = 3;

    private static final double NORMAL_95 = 1.96;

    /** Stands for the error of a size that is known exactly, such as a cost. */
    private static final double LEAST_ERROR = 1e-9;

    /** A size on a level, with its standard error as a share of it. Levels are sampled independently. */
    record Point(long steps, double size, double error) {
        private double weight() {
            return 1 / Math.max(LEAST_ERROR * LEAST_ERROR, error * error);
        }
    }

    /** With fewer than three positive sizes nothing shows that they follow a power law, and so there is no order. */
    static Optional<Order> fit(List<Point> points) {
        if (points.size() < LEAST_POINTS || !points.stream().allMatch(point -> point.size > 0)) {
            return Optional.empty();
        }
        ToDoubleFunction<ToDoubleFunction<Point>> sum = term -> points.stream()
                .mapToDouble(point -> point.weight() * term.applyAsDouble(point))
                .sum();
        double weight = sum.applyAsDouble(point -> 1);
        double meanX = sum.applyAsDouble(point -> -StrictMath.log((double) point.steps)) / weight;
        double meanY = sum.applyAsDouble(point -> StrictMath.log(point.size)) / weight;
        ToDoubleFunction<Point> x = point -> -StrictMath.log((double) point.steps) - meanX;
        ToDoubleFunction<Point> y = point -> StrictMath.log(point.size) - meanY;
        double spread = sum.applyAsDouble(point -> x.applyAsDouble(point) * x.applyAsDouble(point));
        double slope = sum.applyAsDouble(point -> x.applyAsDouble(point) * y.applyAsDouble(point)) / spread;
        double misfit =
                sum.applyAsDouble(point -> StrictMath.pow(y.applyAsDouble(point) - slope * x.applyAsDouble(point), 2))
                        / (points.size() - 2);
        return Optional.of(new Order(
                slope,
                NORMAL_95 * Math.sqrt(Math.max(1, misfit) / spread),
                points.get(0).steps,
                points.get(points.size() - 1).steps));
    }

    /** The finer half of some levels, and at least three: coarse ones have not settled on their power law. */
    static <T> List<T> settled(List<T> levels) {
        return levels.subList(Math.max(0, Math.min(levels.size() / 2, levels.size() - LEAST_POINTS)), levels.size());
    }
}
