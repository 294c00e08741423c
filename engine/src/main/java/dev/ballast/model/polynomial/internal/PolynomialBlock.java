package dev.ballast.model.polynomial.internal;

import com.google.common.primitives.Doubles;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Drift;
import dev.ballast.model.internal.Exponent;
import dev.ballast.model.internal.Face;
import dev.ballast.model.internal.Factor;
import dev.ballast.model.internal.HasDefinition;
import dev.ballast.model.internal.Interval;
import dev.ballast.model.internal.RowPolynomial;
import dev.ballast.model.internal.Rows;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/** Any polynomial diffusion, on a domain that is given by inequalities. Its coordinates are in the model's own units. */
public final class PolynomialBlock implements Block, HasDefinition {
    private final Coefficients equations;
    private final Shape shape;
    private final List<Face> faces;
    private final Inequalities domain;
    private final List<Polynomial> drifts;
    private final Polynomial[][] covariances;
    private final List<Interval> extents;
    private final LoadingRows.Compiled loadings;
    /** The sides that clamping each coordinate does not keep. */
    private final List<RowPolynomial> jointGaps;

    private final int hash;

    /** A form for which there is a better step than Euler's. */
    public enum Shape {
        /** An affine drift and a constant noise. */
        GAUSSIAN,
        /** Factors that each have the noise σ√x of their own, and an affine drift that may couple them. */
        SQUARE_ROOTS,
        /** Wright–Fisher's noise on the simplex, and an affine drift. */
        SIMPLEX,
        GENERAL
    }

    /** The faces come from {@link Invariance}, which checks that the equations keep their domain. */
    public PolynomialBlock(Coefficients equations, List<Face> faces, Shape shape) {
        int size = equations.dimension();
        this.equations = equations;
        this.shape = shape;
        this.faces = List.copyOf(faces);
        this.domain = new Inequalities(faces.stream().map(Face::gap).toList(), Doubles.asList(equations.origin()));
        this.drifts = IntStream.range(0, size).mapToObj(equations::drift).toList();
        this.covariances = new Polynomial[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                covariances[i][j] = equations.covariance(i, j);
                covariances[j][i] = covariances[i][j];
            }
        }
        this.extents = IntStream.range(0, size).mapToObj(domain::extent).toList();
        this.loadings = LoadingRows.Compiled.of(equations);
        this.jointGaps = domain.gaps().stream()
                .filter(gap -> gap.degree() > 1 || gap.variables().size() > 1)
                .map(RowPolynomial::new)
                .toList();
        this.hash = equations.hashCode();
    }

    public Coefficients equations() {
        return equations;
    }

    public Shape shape() {
        return shape;
    }

    Interval extent(int coordinate) {
        return extents.get(coordinate);
    }

    /** For one thread. */
    public LoadingRows newLoadings(int width) {
        return new LoadingRows(loadings, width);
    }

    @Override
    public int dimension() {
        return equations.dimension();
    }

    @Override
    public int noises() {
        return equations.noises();
    }

    @Override
    public double[] start() {
        return equations.origin();
    }

    @Override
    public Drift drift() {
        RealMatrix beta = MatrixUtils.createRealMatrix(dimension(), dimension());
        IntStream.range(0, dimension())
                .forEach(i -> drifts.get(i)
                        .variables()
                        .forEach(j -> beta.setEntry(i, j, drifts.get(i).coefficient(j))));
        return new Drift(
                new ArrayRealVector(
                        drifts.stream().mapToDouble(Polynomial::coefficient).toArray()),
                beta);
    }

    @Override
    public Polynomial drift(int row) {
        return drifts.get(row);
    }

    @Override
    public Polynomial covariance(int row, int column) {
        return covariances[row][column];
    }

    @Override
    public List<Factor> parts() {
        return IntStream.range(0, dimension())
                .<Factor>mapToObj(k -> new Axis(this, k))
                .toList();
    }

    @Override
    public List<Face> faces() {
        return faces;
    }

    @Override
    public double[] withinFaces(double[] point) {
        return domain.project(point);
    }

    @Override
    public boolean isDeterministic() {
        return loadings.loadings().isEmpty();
    }

    @Override
    public double edgeRatio() {
        return faces.stream().mapToDouble(Face::ratio).min().orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public boolean leavesNoiseOpen() {
        return false;
    }

    /** Affine factors and bounded ones have exponential moments. An asset's log return is left to {@link #envelope}. */
    @Override
    public boolean mayHavePowerTails() {
        return IntStream.range(equations.assets(), dimension())
                .anyMatch(k -> Double.isInfinite(extent(k).radius())
                        && (drifts.get(k).degree() > 1 || covariances[k][k].degree() > 1));
    }

    /** By the eigenvalues of the drift, which unlike its norm do not depend on the units of the coordinates. */
    @Override
    public double stiffness(double horizon) {
        try {
            EigenDecomposition modes = new EigenDecomposition(drift().beta());
            return IntStream.range(0, dimension())
                    .mapToDouble(k -> {
                        double real = modes.getRealEigenvalue(k);
                        double imaginary = modes.getImagEigenvalue(k);
                        return (real * real + imaginary * imaginary) / (Math.max(0, -real) + 1 / horizon);
                    })
                    .max()
                    .orElseThrow();
        } catch (MathIllegalStateException | MathArithmeticException noEigenvalues) {
            return Block.super.stiffness(horizon);
        }
    }

    @Override
    public void exposure(double[][] observed, double[] amplitude, double[][] gradient, double[][] exposure) {
        for (int j = 0; j < noises(); j++) {
            Arrays.fill(exposure[j], 0);
        }
        LoadingRows rows = newLoadings(amplitude.length);
        rows.at(observed)
                .forEach(entry ->
                        Rows.addProduct(exposure[entry.noise()], 1, gradient[entry.coordinate()], rows.value(entry)));
    }

    /** Writes the points of the domain that payoffs see in place of simulated states. It needs two rows of scratch. */
    public void observe(double[][] state, double[][] observed, double[][] scratch) {
        for (int k = 0; k < state.length; k++) {
            Rows.clamp(observed[k], state[k], extent(k).low(), extent(k).high());
        }
        double[] values = scratch[0];
        for (RowPolynomial gap : jointGaps) {
            gap.write(values, 1, observed, scratch[1]);
            for (int i = 0; i < values.length; i++) {
                if (values[i] < 0) {
                    projectPath(observed, i);
                }
            }
        }
    }

    private void projectPath(double[][] rows, int path) {
        double[] point = new double[rows.length];
        Arrays.setAll(point, k -> rows[k][path]);
        point = domain.project(point);
        for (int k = 0; k < rows.length; k++) {
            rows[k][path] = extent(k).clamp(point[k]);
        }
    }

    @Override
    public Optional<Exponent> transform(Exponent end, List<Complex> rates, double years) {
        Optional<ExponentFlow> flow = ExponentFlow.of(this, end, rates);
        return flow.isPresent() ? flow.get().back(end, rates, years) : new AssetBounds(this).forward(end, rates, years);
    }

    @Override
    public Optional<Exponent> envelope(Exponent end, List<Complex> rates, double years) {
        Optional<ExponentFlow> flow = ExponentFlow.of(this, end, rates);
        return flow.isPresent()
                ? flow.get().back(end, rates, years)
                : new AssetBounds(this).envelope(end, rates, years);
    }

    @Override
    public Complex restAtStart(List<Complex> rest) {
        return ExponentFlow.quadraticAt(rest, start());
    }

    @Override
    public List<?> definition() {
        return List.of(equations, shape, domain.gaps());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this
                || (other instanceof PolynomialBlock block && definition().equals(block.definition()));
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
