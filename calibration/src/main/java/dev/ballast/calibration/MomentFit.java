package dev.ballast.calibration;

import com.google.common.primitives.Doubles;
import dev.ballast.model.internal.Rows;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresOptimizer;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;

/**
 * Fits the drift by weighted least squares on the exact conditional mean, and then σ so that the weighted squared
 * residuals add up to their exact conditional variances. κ is left free to be negative, so that its error is seen whole.
 *
 * @param weight the sum of the transitions' weights in the drift
 * @param centre the weighted mean of the first coordinate, and {@code spread} its weighted sum of squares about that
 */
record MomentFit(Coefficients fit, double weight, double centre, double spread) {
    private static final int MOST_EVALUATIONS = 2000;
    private static final double STEP = 1e-5;
    /** Beyond this many reversion times in the shortest gap, observations are independent, and κ could run off. */
    private static final double MOST_REVERSION = 10;

    static MomentFit of(Family family, SortedMap<Double, RealMatrix> sums) {
        Map<Double, double[][]> points = new LinkedHashMap<>();
        sums.forEach((gap, matrix) -> points.put(gap, pointsWithTheSameSums(matrix)));
        double mostKappa = MOST_REVERSION / sums.firstKey();
        Function<RealVector, RealVector> residuals = point -> residuals(family, coefficients(family, point), points);
        RealVector start =
                new ArrayRealVector(1 + (family.hasMean() ? 1 : family.turns().size()));
        LeastSquaresOptimizer.Optimum optimum = new LevenbergMarquardtOptimizer()
                .withInitialStepBoundFactor(1e4)
                .optimize(new LeastSquaresBuilder()
                        .start(start)
                        .target(new double[residuals.apply(start).getDimension()])
                        .model(point -> withSlopes(residuals, point))
                        .parameterValidator(point -> point.getEntry(0) > mostKappa
                                ? point.mapMultiply(mostKappa / point.getEntry(0))
                                : point)
                        .checker((iteration, before, now) -> iteration > 50
                                || before.getPoint().getDistance(now.getPoint())
                                        < 1e-4 * now.getPoint().getNorm())
                        .maxEvaluations(MOST_EVALUATIONS)
                        .maxIterations(MOST_EVALUATIONS)
                        .build());
        Coefficients fit = coefficients(family, optimum.getPoint());
        double squares = optimum.getCost() * optimum.getCost();
        // The variance is nearly proportional to σ², so this settles in a few rounds.
        double factor = 0;
        for (int round = 0; round < 100 && Math.abs(factor - 1) > 1e-5; round++) {
            factor = Math.sqrt(squares / expectedSquares(family, fit, sums));
            fit = fit.withSigma(Math.max(1e-12, Math.min(1e6, fit.sigma() * factor)));
        }
        RealMatrix all = sums.entrySet().stream()
                .map(entry -> entry.getValue().scalarMultiply(entry.getKey() * entry.getKey()))
                .reduce(RealMatrix::add)
                .orElseThrow();
        double centre = all.getEntry(0, 1) / all.getEntry(0, 0);
        return new MomentFit(fit, all.getEntry(0, 0), centre, all.getEntry(1, 1) - centre * all.getEntry(0, 1));
    }

    boolean locatesTheMean(Family family, History history) {
        return fit.kappa() * history.years() > 1 && family.shape().at(new double[] {fit.theta()}) > 0;
    }

    /** The fitted drift at a state over its standard error, up to the factor σ. At the true θ its law hardly depends on the truth. */
    double score(double state) {
        return (fit.mu() - fit.kappa() * state) / driftError(state);
    }

    /** The standard error of the fitted drift at a state, up to the factor σ. */
    double driftError(double state) {
        return Math.sqrt(1 / weight + (state - centre) * (state - centre) / spread);
    }

    /** The state with this score (Fieller, 1954). It is infinite if κ is too weak for any state to have it. */
    double stateWithScore(double score) {
        double drift = fit.mu() - fit.kappa() * centre;
        double room = fit.kappa() * fit.kappa() - score * score / spread;
        return room > 0
                ? centre + (drift * fit.kappa() - score * Math.sqrt(drift * drift / spread + room / weight)) / room
                : Math.copySign(Double.POSITIVE_INFINITY, -score);
    }

    /** The columns of a Cholesky factor, which stand for all the transitions in any sum of squares. */
    private static double[][] pointsWithTheSameSums(RealMatrix sums) {
        double[][] rest = sums.getData();
        double[][] points = new double[rest.length][rest.length];
        for (int k = 0; k < rest.length; k++) {
            for (int i = k; i < rest.length && rest[k][k] > 1e-13 * sums.getEntry(k, k); i++) {
                points[k][i] = rest[k][i] / Math.sqrt(rest[k][k]);
            }
            for (int i = k + 1; i < rest.length; i++) {
                Rows.add(rest[i], -points[k][i], points[k]);
            }
        }
        return points;
    }

    private static Coefficients coefficients(Family family, RealVector point) {
        List<Double> rest = Doubles.asList(point.toArray()).subList(1, point.getDimension());
        return new Coefficients(
                point.getEntry(0), family.hasMean() ? rest.get(0) : 0, family.hasMean() ? List.of() : rest, 1e-3);
    }

    private static RealVector residuals(Family family, Coefficients fit, Map<Double, double[][]> pointsByGap) {
        int dimension = family.dimension();
        double[] residuals = new double[pointsByGap.size() * (1 + 2 * dimension) * dimension];
        int next = 0;
        for (Map.Entry<Double, double[][]> entry : pointsByGap.entrySet()) {
            double[][] change = fit.meanChange(dimension, entry.getKey());
            for (double[] point : entry.getValue()) {
                for (int k = 0; k < dimension; k++, next++) {
                    residuals[next] = point[1 + dimension + k];
                    for (int j = 0; j <= dimension; j++) {
                        residuals[next] -= change[k][j] * point[j];
                    }
                }
            }
        }
        return new ArrayRealVector(residuals, false);
    }

    private static Pair<RealVector, RealMatrix> withSlopes(
            Function<RealVector, RealVector> function, RealVector point) {
        RealVector value = function.apply(point);
        RealMatrix slopes = MatrixUtils.createRealMatrix(value.getDimension(), point.getDimension());
        for (int j = 0; j < point.getDimension(); j++) {
            RealVector moved = point.copy();
            moved.addToEntry(j, STEP);
            slopes.setColumnVector(j, function.apply(moved).subtract(value).mapDivide(STEP));
        }
        return Pair.create(value, slopes);
    }

    private static double expectedSquares(Family family, Coefficients fit, Map<Double, RealMatrix> sumsByGap) {
        return Math.max(
                Double.MIN_NORMAL,
                sumsByGap.entrySet().stream()
                        .mapToDouble(entry -> {
                            Family.Shape variance = fit.variance(family, entry.getKey());
                            RealMatrix sums = entry.getValue();
                            return variance.constant() * sums.getEntry(0, 0)
                                    + variance.linear() * sums.getEntry(0, 1)
                                    + variance.quadratic()
                                            * IntStream.rangeClosed(1, family.dimension())
                                                    .mapToDouble(k -> sums.getEntry(k, k))
                                                    .sum();
                        })
                        .sum());
    }
}
