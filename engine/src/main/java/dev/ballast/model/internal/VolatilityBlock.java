package dev.ballast.model.internal;

import dev.ballast.algebra.internal.Polynomial;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * An asset's log return y (see {@link LognormalBlock}), and its variance v on the half-line or in a band:
 *
 * <pre>
 * dv = κ(θ - v) dt + σ √Q dW
 * dy = -(q + v/2) dt + ρ √Q dW + √(v - ρ²Q) dZ
 * </pre>
 *
 * <p>Q is v, or (v - lower)(upper - v) / (√upper - √lower)². The noises are ordered Z, then W.
 */
public record VolatilityBlock(double spot, double dividend, double rho, Factor variance) implements Block {
    @Override
    public int dimension() {
        return 2;
    }

    @Override
    public int noises() {
        return 2;
    }

    @Override
    public double[] start() {
        return new double[] {0, variance.start()[0]};
    }

    public double kappa() {
        return variance instanceof RootBlock root
                ? root.kappa()
                : -variance.drift().beta().getEntry(0, 0);
    }

    /** κθ. */
    public double inflow() {
        if (variance instanceof RootBlock root) {
            return root.kappa() * root.theta();
        }
        return variance.units().radius() * variance.drift().b().getEntry(0)
                + kappa() * variance.units().centre();
    }

    public double sigma() {
        return variance.noiseScale() * variance.units().radius() / rootOfQ();
    }

    /** The constant factor between √Q and the {@link Domain#amplitude} of the variance. */
    private double rootOfQ() {
        return variance.isBounded()
                ? (Math.sqrt(variance.domain().extent().low())
                                + Math.sqrt(variance.domain().extent().high()))
                        / 2
                : 1;
    }

    /** Writes Q, given v. */
    public void correlatedVariance(double[] out, double[] v) {
        Units band = variance.units();
        if (variance.isBounded()) {
            Rows.affine(out, -band.centre() / band.radius(), 1 / band.radius(), v);
            Rows.product(out, -peak(), out, out);
            Rows.affine(out, peak(), 1, out);
        } else {
            Rows.copy(out, v);
        }
    }

    /** The most that Q is on a band. */
    public double peak() {
        return rootOfQ() * rootOfQ();
    }

    @Override
    public Drift drift() {
        Units units = variance.units();
        return new Drift(
                new ArrayRealVector(new double[] {
                    -dividend - units.centre() / 2, variance.drift().b().getEntry(0)
                }),
                MatrixUtils.createRealMatrix(new double[][] {{0, -units.radius() / 2}, {0, -kappa()}}));
    }

    @Override
    public List<Factor> parts() {
        double typical = Math.max(initialVariance(), kappa() > 0 ? inflow() / kappa() : 0);
        return List.of(new LognormalBlock(spot, Math.sqrt(typical), dividend), variance);
    }

    private double initialVariance() {
        return variance.units().centre() + variance.units().radius() * variance.start()[0];
    }

    @Override
    public boolean isDeterministic() {
        return initialVariance() == 0 && inflow() == 0;
    }

    @Override
    public double edgeRatio() {
        return variance.edgeRatio();
    }

    @Override
    public void exposure(double[][] observed, double[] amplitude, double[][] gradient, double[][] exposure) {
        variance.exposure(
                new double[][] {observed[1]}, amplitude, new double[][] {gradient[1]}, new double[][] {exposure[1]});
        Rows.addProduct(exposure[1], rho * rootOfQ(), gradient[0], amplitude);
        correlatedVariance(exposure[0], observed[1]);
        Rows.combine(exposure[0], -rho * rho, exposure[0], 1, observed[1]);
        Rows.rootOfPositivePart(exposure[0]);
        Rows.product(exposure[0], 1, exposure[0], gradient[0]);
    }

    @Override
    public Polynomial covariance(int row, int column) {
        Polynomial z = Polynomial.variable(1);
        Units units = variance.units();
        Polynomial q = (variance.isBounded() ? Polynomial.ONE.minus(z.power(2)) : z).times(peak());
        return switch (row + column) {
            case 0 -> z.times(units.radius()).plus(Polynomial.constant(units.centre()));
            case 1 -> q.times(rho * sigma() / units.radius());
            default -> q.times(sigma() * sigma() / (units.radius() * units.radius()));
        };
    }

    /** The exponents 0 and 1 of the asset do not involve the variance, so Heston's formula serves for them on a band too. */
    @Override
    public Optional<Exponent> transform(Exponent end, List<Complex> rates, double years) {
        Complex u = end.slopes().get(0);
        boolean needsBand = variance.isBounded()
                && !(end.rest().isEmpty()
                        && Stream.of(u.multiply(u.subtract(1)), end.slopes().get(1), rates.get(1))
                                .allMatch(Exponent::isZero));
        return needsBand ? onBand(end, rates, years) : heston(end, rates, years, u.multiply(rho));
    }

    /**
     * The {@link Exponent#rest} is a Chebyshev series in the variance, by which the exponential is multiplied. Its error is absolute, so only
     * exponents that keep it within 1 are taken.
     */
    private Optional<Exponent> onBand(Exponent end, List<Complex> rates, double years) {
        Complex u = end.slopes().get(0);
        if (u.getReal() < 0
                || u.getReal() > 1
                || rates.get(1).getReal() > 0
                || !Exponent.isZero(rates.get(0))
                || !Exponent.isZero(end.slopes().get(1))) {
            return Optional.empty();
        }
        Complex perVariance = u.multiply(u.subtract(1)).divide(2).add(rates.get(1));
        Units units = variance.units();
        return new BandFlow(
                        covariance(1, 1).at(),
                        variance.drift().b().getEntry(0),
                        -kappa(),
                        u.multiply(covariance(0, 1).at()),
                        perVariance.multiply(units.centre()),
                        perVariance.multiply(units.radius()))
                .after(end.rest().isEmpty() ? List.of(Complex.ONE) : end.rest(), years)
                .map(series ->
                        new Exponent(end.constant().subtract(u.multiply(dividend * years)), end.slopes(), series));
    }

    @Override
    public Complex restAtStart(List<Complex> rest) {
        return BandFlow.at(rest, variance.start()[0]).add(Double.MIN_NORMAL).log();
    }

    @Override
    public double transformError() {
        return variance.isBounded() ? BandFlow.ERROR : 0;
    }

    /**
     * With a variance in a band, there are two upper bounds, and the lower is taken. One is Heston's formula without its damping
     * terms, which holds since 0 ≤ Q ≤ v. The other holds the variance at the top of its band.
     */
    @Override
    public Optional<Exponent> envelope(Exponent end, List<Complex> rates, double years) {
        if (!variance.isBounded() || !Exponent.isZero(rates.get(0))) {
            return transform(end, rates, years);
        }
        double u = end.slopes().get(0).getReal();
        double high = variance.domain().extent().high();
        double slope = Math.max(0, end.slopes().get(1).getReal());
        double rate = Math.max(0, rates.get(1).getReal() + (u * u - u) / 2);
        Exponent atTheTop = new Exponent(
                end.constant().add((slope + rate * years) * high - u * dividend * years),
                List.of(new Complex(u), Complex.ZERO));
        return heston(
                        new Exponent(end.constant(), List.of(new Complex(u), new Complex(slope))),
                        List.of(Complex.ZERO, new Complex(rate - (u * u - u) / 2)),
                        years,
                        new Complex(Math.max(0, u * rho)))
                .filter(bound ->
                        bound.constant().getReal() + bound.slopes().get(1).getReal() * initialVariance()
                                < atTheTop.constant().getReal())
                .or(() -> Optional.of(atTheTop));
    }

    private Optional<Exponent> heston(Exponent end, List<Complex> rates, double years, Complex tilt) {
        Complex u = end.slopes().get(0);
        double sigma = sigma();
        return new Riccati(
                        u.multiply(u.subtract(1)).divide(2).add(rates.get(1)),
                        tilt.multiply(sigma).subtract(kappa()),
                        sigma * sigma / 2)
                .solve(end.slopes().get(1), years)
                .filter(flow -> Exponent.isZero(rates.get(0)))
                .map(flow -> new Exponent(
                        end.constant().add(flow.integral().multiply(inflow())).subtract(u.multiply(dividend * years)),
                        List.of(u, flow.value())));
    }
}
