package dev.ballast.model.internal;

import dev.ballast.algebra.internal.Polynomial;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;

/** The log returns of two lognormal assets, and their correlation c, which moves in a band on a noise of its own. */
public record CorrelationBlock(LognormalBlock first, LognormalBlock second, Factor correlation) implements Block {
    @Override
    public int dimension() {
        return 3;
    }

    @Override
    public int noises() {
        return 3;
    }

    @Override
    public double[] start() {
        return new double[] {0, 0, correlation.start()[0]};
    }

    @Override
    public Drift drift() {
        Drift own = correlation.drift();
        return new Drift(
                new ArrayRealVector(
                        new double[] {first.trend(), second.trend(), own.b().getEntry(0)}),
                MatrixUtils.createRealDiagonalMatrix(
                        new double[] {0, 0, own.beta().getEntry(0, 0)}));
    }

    @Override
    public List<Factor> parts() {
        return List.of(first, second, correlation);
    }

    @Override
    public boolean isDeterministic() {
        return parts().stream().allMatch(Block::isDeterministic);
    }

    @Override
    public double edgeRatio() {
        return correlation.edgeRatio();
    }

    @Override
    public void exposure(double[][] observed, double[] amplitude, double[][] gradient, double[][] exposure) {
        Rows.affine(exposure[0], 0, first.volatility(), gradient[0]);
        Rows.addProduct(exposure[0], second.volatility(), gradient[1], observed[2]);
        Rows.height(exposure[1], new double[][] {observed[2]});
        Rows.product(exposure[1], second.volatility(), exposure[1], gradient[1]);
        correlation.exposure(
                new double[][] {observed[2]}, amplitude, new double[][] {gradient[2]}, new double[][] {exposure[2]});
    }

    @Override
    public Polynomial covariance(int row, int column) {
        Polynomial z = Polynomial.variable(2);
        if (row == column) {
            return parts().get(row).covariance(0, 0).substitute(Map.of(0, z));
        }
        Units units = correlation.units();
        return row + column > 1
                ? Polynomial.ZERO
                : z.times(units.radius())
                        .plus(Polynomial.constant(units.centre()))
                        .times(first.volatility() * second.volatility());
    }

    /** Known for one asset at a time, since each by itself is lognormal. */
    @Override
    public Optional<Exponent> transform(Exponent end, List<Complex> rates, double years) {
        boolean hasBoth =
                !Exponent.isZero(end.slopes().get(0).multiply(end.slopes().get(1)));
        return hasBoth ? Optional.empty() : atCorrelation(0, end, rates, years);
    }

    @Override
    public Optional<Exponent> envelope(Exponent end, List<Complex> rates, double years) {
        boolean isAlike = end.slopes().get(0).getReal() * end.slopes().get(1).getReal() > 0;
        return atCorrelation(
                isAlike
                        ? correlation.domain().extent().high()
                        : correlation.domain().extent().low(),
                end,
                rates,
                years);
    }

    private Optional<Exponent> atCorrelation(double c, Exponent end, List<Complex> rates, double years) {
        Complex u = end.slopes().get(0);
        Complex w = end.slopes().get(1);
        Complex growth = u.multiply(
                        u.multiply(first.volatility() * first.volatility() / 2).add(first.trend()))
                .add(w.multiply(w.multiply(second.volatility() * second.volatility() / 2)
                        .add(second.trend())))
                .add(u.multiply(w).multiply(c * first.volatility() * second.volatility()));
        return Exponent.isZero(end.slopes().get(2)) && rates.stream().allMatch(Exponent::isZero)
                ? Optional.of(new Exponent(end.constant().add(growth.multiply(years)), end.slopes()))
                : Optional.empty();
    }
}
