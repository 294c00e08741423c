package dev.ballast.model.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Eigenvalues and eigenvectors of the symmetric part of a matrix, smallest first. */
public final class Spectrum {
    private final double[] values;
    private final List<RealVector> vectors;

    private Spectrum(double[] unsorted, IntFunction<RealVector> vector) {
        List<Integer> order = IntStream.range(0, unsorted.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> unsorted[i]))
                .toList();
        values = order.stream().mapToDouble(i -> unsorted[i]).toArray();
        vectors = order.stream().map(vector::apply).toList();
    }

    public static Spectrum of(RealMatrix matrix) {
        RealMatrix symmetric = matrix.add(matrix.transpose()).scalarMultiply(0.5);
        int size = matrix.getRowDimension();
        if (Entry.of(symmetric).stream().allMatch(Entry::isDiagonal)) {
            return new Spectrum(
                    IntStream.range(0, size)
                            .mapToDouble(i -> symmetric.getEntry(i, i))
                            .toArray(),
                    MatrixUtils.createRealIdentityMatrix(size)::getColumnVector);
        }
        // The library's thresholds are absolute, and its iteration may stall on a cluster at 0: scale and shift.
        double norm = symmetric.getNorm();
        EigenDecomposition eigen = new EigenDecomposition(symmetric
                .scalarMultiply(1 / norm)
                .add(MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(2)));
        return new Spectrum(
                Arrays.stream(eigen.getRealEigenvalues())
                        .map(value -> (value - 2) * norm)
                        .toArray(),
                eigen::getEigenvector);
    }

    /** The most by which a matrix stretches a vector, squared. */
    public static double squaredNorm(RealMatrix matrix) {
        return of(matrix.transpose().multiply(matrix)).largest();
    }

    public double smallest() {
        return values[0];
    }

    public double largest() {
        return values[values.length - 1];
    }

    public double value(int index) {
        return values[index];
    }

    public RealVector vector(int index) {
        return vectors.get(index);
    }
}
