package dev.ballast.model;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Conversions between the immutable lists that models hold and the matrices that the engine computes with. */
final class Matrices {
    private Matrices() {}

    static List<List<Double>> rows(double[][] matrix) {
        return Arrays.stream(matrix).map(Doubles::asList).toList();
    }

    static RealMatrix matrix(List<List<Double>> rows) {
        return MatrixUtils.createRealMatrix(rows.stream().map(Doubles::toArray).toArray(double[][]::new));
    }

    /** The matrix without the rounding that the checks allow. */
    static RealMatrix skewPart(List<List<Double>> rows) {
        RealMatrix matrix = matrix(rows);
        return matrix.subtract(matrix.transpose()).scalarMultiply(0.5);
    }

    static double[] intoUnitBall(List<Double> point) {
        RealVector vector = new ArrayRealVector(Doubles.toArray(point));
        return vector.mapDivide(Math.max(1, vector.getNorm())).toArray();
    }
}
