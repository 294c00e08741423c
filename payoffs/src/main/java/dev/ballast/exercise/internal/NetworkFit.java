package dev.ballast.exercise.internal;

import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.mlmc.internal.Workers;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Fits a {@link Network} by Levenberg and Marquardt's method. The normal equations are summed point by point: a library's
 * optimiser would store and factor the whole Jacobian, which takes ten times as long.
 */
final class NetworkFit {
    private static final int FIRST_ITERATIONS = 60;
    private static final int LATER_ITERATIONS = 15;
    private static final double LEAST_GAIN = 0.03;

    /** The normal equations are summed in at most this many parts, each of at least two rows, whatever the number of threads. */
    private static final int MOST_PARTS = 16;

    /** Keeps hinges from cancelling with huge weights. */
    private static final double LEAST_DAMPING = 1e-9;

    private final double[][][] standard;
    private final double[][] targets;
    private final double[][] emphasis;
    private final double[][] errors;
    private final Network shape;
    private final Workers workers;

    /** The features are by row of paths, then by feature. They are overwritten. */
    NetworkFit(double[][][] features, double[][] targets, Workers workers) {
        this.workers = workers;
        int count = features[0].length;
        double[] centres = new double[count];
        double[] spreads = new double[count];
        for (int k = 0; k < count; k++) {
            int feature = k;
            double[] sorted = Arrays.stream(features)
                    .flatMapToDouble(rows -> Arrays.stream(rows[feature]))
                    .filter(Double::isFinite)
                    .sorted()
                    .toArray();
            double spread = sorted.length == 0 ? 0 : (sorted[sorted.length * 19 / 20] - sorted[sorted.length / 20]) / 3;
            centres[k] = sorted.length == 0 ? 0 : sorted[sorted.length / 2];
            spreads[k] = spread > 1e-12 * Math.abs(centres[k]) ? spread : 1 + Math.abs(centres[k]);
        }
        this.standard = features;
        this.targets = targets;
        this.emphasis = NormalStream.rows(targets.length);
        this.errors = NormalStream.rows(targets.length);
        double squares = 0;
        for (int row = 0; row < targets.length; row++) {
            new Network(centres, spreads, new double[0], 0).standardise(standard[row], standard[row]);
            Rows.dot(emphasis[row], standard[row], standard[row]);
            for (int i = 0; i < NormalStream.WIDTH; i++) {
                // Far points are there to keep the fit sane, and must not outweigh the rest.
                emphasis[row][i] = 1 / (1 + emphasis[row][i] / (4 * count));
                squares += emphasis[row][i] * targets[row][i] * emphasis[row][i] * targets[row][i];
            }
        }
        this.shape = new Network(
                centres, spreads, new double[0], Math.sqrt(squares / (targets.length * NormalStream.WIDTH)));
    }

    static int parameters(int features, int hinges) {
        return features + 1 + hinges * (features + 2);
    }

    /** Starts from the next date's network, if that has the same form. */
    Network fit(int hinges, Network next, UniformRandomProvider random) {
        if (shape.size() == 0) {
            return Network.ZERO;
        }
        boolean isWarm = next.centres().length == shape.centres().length && next.hinges() == hinges;
        Network best = isWarm ? shape.with(next.weights()) : scattered(hinges, random);
        double loss = loss(best);
        double damping = isWarm ? 1e-6 : 1e-2;
        int slowSteps = 0;
        for (int i = 0; i < (isWarm ? LATER_ITERATIONS : FIRST_ITERATIONS) && slowSteps < (isWarm ? 2 : 4); i++) {
            Cancellation.check();
            double[][] normal = normalEquations(best);
            double before = loss;
            for (; damping < 1e3 && loss == before; damping *= 6) {
                Network trial = best.with(MathArrays.ebeAdd(best.weights(), solve(normal, damping)));
                double own = loss(trial);
                if (own < loss) {
                    best = trial;
                    loss = own;
                    damping = Math.max(LEAST_DAMPING, damping / 4) / 6;
                }
            }
            if (loss == before) {
                break;
            }
            slowSteps = loss > (1 - LEAST_GAIN) * before ? slowSteps + 1 : 0;
        }
        return best;
    }

    /** The largest weighted error of a fit at any point. */
    double worstError(Network network) {
        if (network.size() == 0) {
            return 0;
        }
        loss(network);
        return network.size()
                * Arrays.stream(errors)
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .max()
                        .orElseThrow();
    }

    /** Each hinge passes through a point of the data, and every other one lies along a feature. */
    private Network scattered(int hinges, UniformRandomProvider random) {
        int count = shape.centres().length;
        Network network = shape.with(new double[parameters(count, hinges)]);
        for (int hinge = 0; hinge < hinges; hinge++) {
            int at = network.first(hinge);
            int row = random.nextInt(targets.length);
            int point = random.nextInt(NormalStream.WIDTH);
            for (int k = 0; k < count; k++) {
                boolean isAlong = hinge % 2 == 0 && k == count - 1 - hinge / 2 % count;
                network.weights()[at + 2 + k] =
                        isAlong ? 2 : random.nextDouble(-2, 2) / (hinge % 2 == 0 ? 2 * count : Math.sqrt(count));
                network.weights()[at + 1] -= network.weights()[at + 2 + k] * standard[row][k][point];
            }
        }
        return network;
    }

    /** Leaves the weighted errors behind. */
    private double loss(Network network) {
        double[] scratch = new double[NormalStream.WIDTH];
        double sum = 0;
        for (int row = 0; row < targets.length; row++) {
            network.apply(errors[row], standard[row], scratch);
            Rows.combine(errors[row], 1 / network.size(), targets[row], -1 / network.size(), errors[row]);
            Rows.product(errors[row], 1, errors[row], emphasis[row]);
            for (double error : errors[row]) {
                sum += error * error;
            }
        }
        return sum;
    }

    /** The lower triangle of JᵀJ, and below it Jᵀ times the errors. */
    private double[][] normalEquations(Network network) {
        loss(network);
        int parts = Math.max(1, Math.min(MOST_PARTS, targets.length / 2));
        List<double[][]> sums = workers.map(
                parts,
                part -> normalEquations(network, part * targets.length / parts, (part + 1) * targets.length / parts));
        double[][] total = sums.get(0);
        for (double[][] other : sums.subList(1, parts)) {
            for (int k = 0; k < total.length; k++) {
                Rows.add(total[k], 1, other[k]);
            }
        }
        return total;
    }

    private double[][] normalEquations(Network network, int firstRow, int endRow) {
        int size = network.weights().length;
        double[][] normal = IntStream.rangeClosed(0, size)
                .mapToObj(row -> new double[row + 1])
                .toArray(double[][]::new);
        double[][] four = new double[4][size + 1];
        for (int row = firstRow; row < endRow; row++) {
            for (int point = 0; point < NormalStream.WIDTH; point++) {
                double[] gradient = four[point % 4];
                network.gradient(gradient, standard[row], point);
                Rows.affine(gradient, 0, emphasis[row][point], gradient);
                gradient[size] = errors[row][point];
                for (int k = 0; k <= size && point % 4 == 3; k++) {
                    addProducts(normal[k], four[0], four[1], four[2], four[3]);
                }
            }
        }
        return normal;
    }

    private static void addProducts(double[] row, double[] a, double[] b, double[] c, double[] d) {
        double first = a[row.length - 1];
        double second = b[row.length - 1];
        double third = c[row.length - 1];
        double fourth = d[row.length - 1];
        for (int i = 0; i < row.length; i++) {
            row[i] += first * a[i] + second * b[i] + third * c[i] + fourth * d[i];
        }
    }

    /** No step at all, if rounding has left the matrix singular. */
    private double[] solve(double[][] normal, double damping) {
        int size = normal.length - 1;
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int k = 0; k <= i; k++) {
                matrix[i][k] = normal[i][k];
                matrix[k][i] = normal[i][k];
            }
            matrix[i][i] += damping * targets.length * NormalStream.WIDTH;
        }
        try {
            return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false), 1, 0)
                    .getSolver()
                    .solve(new ArrayRealVector(normal[size], 0, size))
                    .toArray();
        } catch (NonPositiveDefiniteMatrixException singular) {
            return new double[size];
        }
    }
}
