package dev.ballast.model.internal;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The global minimum of x·Qx - b·x over the unit sphere.
 *
 * @param point a unit vector at which it is taken
 */
public record SphereMinimum(double value, RealVector point) {
    /**
     * Solves the trust-region problem: the minimiser is (Q - μI)⁻¹ b/2, for the μ below Q's eigenvalues at which that
     * has length 1. If it never gets so long, the lowest eigenvector makes up the rest.
     */
    public static SphereMinimum of(RealMatrix q, RealVector b) {
        Spectrum spectrum = Spectrum.of(q);
        int size = b.getDimension();
        double[] half = IntStream.range(0, size)
                .mapToDouble(i -> spectrum.vector(i).dotProduct(b) / 2)
                .toArray();
        DoubleFunction<double[]> coordinates = gap -> IntStream.range(0, size)
                .mapToDouble(i -> half[i] == 0 ? 0 : half[i] / (spectrum.value(i) - spectrum.smallest() + gap))
                .toArray();
        double tooLong = 0;
        double shortEnough = b.getNorm() / 2;
        for (int i = 0; i < 100 && shortEnough > 0; i++) {
            double gap = (tooLong + shortEnough) / 2;
            if (new ArrayRealVector(coordinates.apply(gap)).getNorm() > 1) {
                tooLong = gap;
            } else {
                shortEnough = gap;
            }
        }
        double[] y = coordinates.apply(shortEnough);
        double others = Arrays.stream(y).skip(1).map(v -> v * v).sum();
        y[0] = Math.copySign(Math.sqrt(Math.max(0, 1 - others)), y[0]);
        RealVector point = new ArrayRealVector(size);
        for (int i = 0; i < size; i++) {
            point = point.add(spectrum.vector(i).mapMultiply(y[i]));
        }
        return new SphereMinimum(point.dotProduct(q.operate(point)) - b.dotProduct(point), point);
    }
}
