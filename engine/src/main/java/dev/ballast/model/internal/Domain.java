package dev.ballast.model.internal;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;

/** The set that a factor's state stays in, in the model's own units. Arrays of arrays hold a row of paths for each coordinate. */
public interface Domain extends Serializable {

    /** The values that any one coordinate can take. */
    Interval extent();

    /** How far a point is inside the edge: negative outside, and infinite if there is no edge. */
    double distanceToEdge(double[] point);

    /** The nearest point of the domain. */
    default double[] project(double[] point) {
        return Arrays.stream(point).map(extent()::clamp).toArray();
    }

    /** Writes the nearest point of the domain for each path. With several coordinates, the two arrays must be distinct. */
    default void project(double[][] points, double[][] nearest) {
        Interval extent = extent();
        for (int k = 0; k < points.length; k++) {
            Rows.clamp(nearest[k], points[k], extent.low(), extent.high());
        }
    }

    /**
     * Writes the factor by which noise fades towards the edge, given standard coordinates: 1 on the line, √z on the half-line, and
     * √(1 - |z|²) on a band or the ball. It is 0 outside.
     */
    void amplitude(double[][] standard, double[] amplitude);

    default boolean isBounded() {
        return Double.isFinite(extent().radius());
    }

    /** All numbers, in each coordinate. */
    record Line() implements Domain {
        @Override
        public Interval extent() {
            return new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        }

        @Override
        public double distanceToEdge(double[] point) {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public void amplitude(double[][] standard, double[] amplitude) {
            Arrays.fill(amplitude, 1);
        }
    }

    /** One coordinate that is 0 or more. */
    record HalfLine() implements Domain {
        @Override
        public Interval extent() {
            return new Interval(0, Double.POSITIVE_INFINITY);
        }

        @Override
        public double distanceToEdge(double[] point) {
            return point[0];
        }

        @Override
        public void amplitude(double[][] standard, double[] amplitude) {
            Rows.copy(amplitude, standard[0]);
            Rows.rootOfPositivePart(amplitude);
        }
    }

    /** One coordinate between two edges. */
    record Band(Interval extent) implements Domain {
        @Override
        public double distanceToEdge(double[] point) {
            return Math.min(point[0] - extent.low(), extent.high() - point[0]);
        }

        @Override
        public void amplitude(double[][] standard, double[] amplitude) {
            Rows.height(amplitude, standard);
        }
    }

    /** The unit ball, in two coordinates or more. */
    record Ball() implements Domain {
        /** Paths are projected a hair inside the sphere, so that rounding never makes a payoff's 1 - |x|² negative. */
        private static final double INSIDE = 1 + 0x1p-48;

        @Override
        public Interval extent() {
            return Interval.UNIT;
        }

        @Override
        public double distanceToEdge(double[] point) {
            return 1 - new ArrayRealVector(point, false).getNorm();
        }

        @Override
        public double[] project(double[] point) {
            double length = Math.max(1, new ArrayRealVector(point, false).getNorm());
            return Arrays.stream(point).map(x -> x / length).toArray();
        }

        /** Nearly always every path is inside, and testing for that is quicker than a square root and a division. */
        @Override
        public void project(double[][] points, double[][] nearest) {
            double[] shrink = nearest[0];
            Rows.dot(shrink, points, points);
            boolean isInside = isInside(shrink);
            if (!isInside) {
                reciprocalLength(shrink);
            }
            for (int k = points.length - 1; k >= 0; k--) {
                if (isInside) {
                    Rows.copy(nearest[k], points[k]);
                } else {
                    Rows.product(nearest[k], 1, shrink, points[k]);
                }
            }
        }

        private static boolean isInside(double[] squared) {
            for (double length : squared) {
                if (length > 1 - 0x1p-46) {
                    return false;
                }
            }
            return true;
        }

        private static void reciprocalLength(double[] squared) {
            for (int i = 0; i < squared.length; i++) {
                squared[i] = 1 / Math.sqrt(Math.max(1, squared[i] * INSIDE));
            }
        }

        @Override
        public void amplitude(double[][] standard, double[] amplitude) {
            Rows.height(amplitude, standard);
        }
    }
}
