package dev.ballast.model.internal;

import dev.ballast.algebra.internal.Polynomial;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;

/** The square-root diffusion dZ = κ(θ - Z) dt + σ √Z dW on the half-line. */
public record RootBlock(double kappa, double theta, double sigma, double z0) implements Factor {
    /**
     * The square root of the state is nearly normal, and strays further than this many deviations with a chance of about 1e-15.
     */
    private static final double REACH = 8;

    @Override
    public int dimension() {
        return 1;
    }

    @Override
    public int noises() {
        return 1;
    }

    @Override
    public double[] start() {
        return new double[] {z0};
    }

    @Override
    public Drift drift() {
        return new Drift(
                new ArrayRealVector(1, kappa * theta), MatrixUtils.createRealDiagonalMatrix(new double[] {-kappa}));
    }

    @Override
    public Interval reach(double horizon) {
        double root = Math.sqrt(Math.max(z0, theta)) + REACH * sigma / 2 * Math.sqrt(Math.min(horizon, 1 / kappa));
        return new Interval(0, root * root);
    }

    @Override
    public Domain domain() {
        return new Domain.HalfLine();
    }

    /** Spares the transform a domain for each piece and each argument. */
    @Override
    public boolean isBounded() {
        return false;
    }

    @Override
    public boolean isDeterministic() {
        return sigma == 0;
    }

    @Override
    public double edgeRatio() {
        return sigma == 0 ? Double.POSITIVE_INFINITY : 2 * kappa * theta / (sigma * sigma);
    }

    @Override
    public double noiseScale() {
        return sigma;
    }

    @Override
    public void exposure(double[][] observed, double[] amplitude, double[][] gradient, double[][] exposure) {
        Rows.product(exposure[0], sigma, gradient[0], amplitude);
    }

    @Override
    public Polynomial covariance(int row, int column) {
        return Polynomial.variable(0).times(sigma * sigma);
    }

    @Override
    public double leastVolatility() {
        return sigma * Math.sqrt((z0 + theta) / 8);
    }

    @Override
    public double stiffness(double horizon) {
        return kappa * kappa / (kappa + 1 / horizon);
    }

    @Override
    public Optional<Exponent> transform(Exponent end, List<Complex> rates, double years) {
        return new Riccati(rates.get(0), new Complex(-kappa), sigma * sigma / 2)
                .solve(end.slopes().get(0), years)
                .map(flow -> new Exponent(
                        end.constant().add(flow.integral().multiply(kappa * theta)), List.of(flow.value())));
    }
}
