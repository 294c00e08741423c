package dev.ballast.model.internal;

import dev.ballast.algebra.internal.Polynomial;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * The log return y of an asset, net of interest: dy = -(q + σ²/2) dt + σ dW, from 0. The price is the spot times exp(y), times
 * what money has grown by. As a {@linkplain Block#parts part} of a larger block, its volatility is only a typical one.
 */
public record LognormalBlock(double spot, double volatility, double dividend) implements Factor {
    /** A normal law all but never strays further than this many deviations. */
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
        return new double[1];
    }

    public double trend() {
        return -dividend - volatility * volatility / 2;
    }

    @Override
    public Drift drift() {
        return new Drift(new ArrayRealVector(1, trend()), MatrixUtils.createRealMatrix(1, 1));
    }

    @Override
    public Interval reach(double horizon) {
        double spread = REACH * volatility * Math.sqrt(horizon);
        return new Interval(Math.min(0, trend() * horizon) - spread, Math.max(0, trend() * horizon) + spread);
    }

    @Override
    public Domain domain() {
        return new Domain.Line();
    }

    @Override
    public boolean isDeterministic() {
        return volatility == 0;
    }

    @Override
    public double edgeRatio() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public OptionalDouble assetPrice() {
        return OptionalDouble.of(spot);
    }

    @Override
    public void exposure(double[][] observed, double[] amplitude, double[][] gradient, double[][] exposure) {
        Rows.affine(exposure[0], 0, volatility, gradient[0]);
    }

    @Override
    public Polynomial covariance(int row, int column) {
        return Polynomial.constant(volatility * volatility);
    }

    @Override
    public double leastVolatility() {
        return volatility;
    }

    @Override
    public double stiffness(double horizon) {
        return 0;
    }

    @Override
    public Optional<Exponent> transform(Exponent end, List<Complex> rates, double years) {
        Complex added = rates.get(0).multiply(years);
        Complex middle = end.slopes().get(0).add(added.divide(2));
        Complex meanSquare = middle.multiply(middle).add(added.multiply(added).divide(12));
        Complex growth = middle.multiply(trend()).add(meanSquare.multiply(volatility * volatility / 2));
        return Optional.of(new Exponent(
                end.constant().add(growth.multiply(years)),
                List.of(end.slopes().get(0).add(added))));
    }
}
