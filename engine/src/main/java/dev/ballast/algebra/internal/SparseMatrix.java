package dev.ballast.algebra.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** A square matrix held by columns, and the action of its exponential on a vector. */
public final class SparseMatrix {
    private static final double NORM_PER_STEP = 3;
    private static final int TAYLOR_TERMS = 28;
    private static final int LARGEST_DENSE = 600;

    /** A few seconds' worth of multiplications. */
    private static final double MOST_WORK = 4e9;

    private final List<int[]> rows = new ArrayList<>();
    private final List<double[]> values = new ArrayList<>();
    private double norm;
    private long entries;

    public void addColumn(int[] entryRows, double[] entryValues) {
        rows.add(entryRows);
        values.add(entryValues);
        norm = Math.max(norm, length(entryValues));
        entries += entryRows.length;
    }

    public SparseMatrix transpose() {
        int[] counts = new int[rows.size()];
        rows.forEach(column -> Arrays.stream(column).forEach(row -> counts[row]++));
        int[][] newRows = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        double[][] newValues = Arrays.stream(counts).mapToObj(double[]::new).toArray(double[][]::new);
        for (int column = 0; column < rows.size(); column++) {
            for (int i = 0; i < rows.get(column).length; i++) {
                int row = rows.get(column)[i];
                newRows[row][--counts[row]] = column;
                newValues[row][counts[row]] = values.get(column)[i];
            }
        }
        SparseMatrix transpose = new SparseMatrix();
        IntStream.range(0, counts.length).forEach(row -> transpose.addColumn(newRows[row], newValues[row]));
        return transpose;
    }

    /** exp(time × this) × vector. */
    public double[] flow(double time, double[] vector) {
        Cancellation.check();
        double steps = Math.ceil(norm * time / NORM_PER_STEP);
        double size = vector.length;
        double denseWork = size * size * size * MatrixExponential.products(norm * time);
        if (size > 0 && size <= LARGEST_DENSE && denseWork < steps * TAYLOR_TERMS * (entries + size)) {
            return MatrixExponential.of(dense().scalarMultiply(time)).operate(vector);
        }
        double[] current = vector;
        for (long step = 0; step < steps; step++) {
            Cancellation.check();
            if ((double) step * TAYLOR_TERMS * entries > MOST_WORK) {
                throw new TooLargeException("the moments need more than the limit of " + MOST_WORK + " operations");
            }
            // Once nothing is left to change, fast reversion over a long time costs no more.
            if (length(times(current, time)) <= 1e-14 * length(current) || length(current) < 1e-30 * length(vector)) {
                break;
            }
            double[] next = taylorStep(time / steps, current);
            if (Arrays.equals(next, current)) {
                break;
            }
            current = next;
        }
        return current;
    }

    private double[] taylorStep(double h, double[] vector) {
        double[] sum = vector.clone();
        double[] term = vector;
        double negligible = 1e-18 * length(vector);
        for (int k = 1; k <= TAYLOR_TERMS && length(term) > negligible; k++) {
            term = times(term, h / k);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += term[i];
            }
        }
        return sum;
    }

    private double[] times(double[] vector, double scale) {
        double[] product = new double[vector.length];
        for (int column = 0; column < vector.length; column++) {
            int[] entryRows = rows.get(column);
            double[] entryValues = values.get(column);
            double weight = scale * vector[column];
            for (int i = 0; i < entryRows.length; i++) {
                product[entryRows[i]] += weight * entryValues[i];
            }
        }
        return product;
    }

    private RealMatrix dense() {
        RealMatrix matrix = MatrixUtils.createRealMatrix(rows.size(), rows.size());
        for (int column = 0; column < rows.size(); column++) {
            for (int i = 0; i < rows.get(column).length; i++) {
                matrix.addToEntry(rows.get(column)[i], column, values.get(column)[i]);
            }
        }
        return matrix;
    }

    private static double length(double[] vector) {
        double sum = 0;
        for (double entry : vector) {
            sum += Math.abs(entry);
        }
        return sum;
    }
}
