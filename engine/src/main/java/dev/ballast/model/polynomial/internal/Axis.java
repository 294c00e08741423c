package dev.ballast.model.polynomial.internal;

import com.google.common.collect.Maps;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.model.internal.Domain;
import dev.ballast.model.internal.Drift;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Excursions;
import dev.ballast.model.internal.Face;
import dev.ballast.model.internal.Factor;
import dev.ballast.model.internal.Interval;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;

/** One coordinate of a {@link PolynomialBlock}, with the interval that the block's domain leaves it. It describes, and is never stepped. */
record Axis(PolynomialBlock block, int index) implements Factor {
    @Override
    public boolean hasOwnEquation() {
        return false;
    }

    @Override
    public int dimension() {
        return 1;
    }

    @Override
    public int noises() {
        return block.noises();
    }

    @Override
    public double[] start() {
        return new double[] {block.start()[index]};
    }

    @Override
    public Domain domain() {
        Interval extent = block.extent(index);
        if (extent.high() == Double.POSITIVE_INFINITY && (extent.low() == 0 || Double.isInfinite(extent.low()))) {
            return extent.low() == 0 ? new Domain.HalfLine() : new Domain.Line();
        }
        return new Domain.Band(extent);
    }

    @Override
    public OptionalDouble assetPrice() {
        return index < block.equations().assets()
                ? OptionalDouble.of(block.equations().start().get(index))
                : OptionalDouble.empty();
    }

    @Override
    public Interval reach(double horizon) {
        return Excursions.of(Dynamics.of(List.of(block)), index, horizon).reach();
    }

    private Polynomial alone(Polynomial coefficient) {
        double[] start = block.start();
        return coefficient.substitute(Maps.toMap(
                coefficient.variables(), k -> k == index ? Polynomial.variable(0) : Polynomial.constant(start[k])));
    }

    @Override
    public Drift drift() {
        Polynomial own = alone(block.drift(index));
        return new Drift(
                new ArrayRealVector(1, own.coefficient()),
                MatrixUtils.createRealDiagonalMatrix(new double[] {own.coefficient(0)}));
    }

    @Override
    public Polynomial covariance(int row, int column) {
        return alone(block.covariance(index, index));
    }

    /** Half of a typical one, between the start and where the drift leads in a year. That is the rule for a square-root factor. */
    @Override
    public double leastVolatility() {
        Polynomial variance = block.covariance(index, index);
        double[] start = block.start();
        double[] later = new double[start.length];
        Arrays.setAll(
                later,
                k -> block.extent(k)
                        .clamp(start[k]
                                + block.drift(k).at(start)
                                        / (1 + Math.abs(block.drift(k).coefficient(k)))));
        double sum = Math.max(0, variance.at(start)) + Math.max(0, variance.at(block.withinFaces(later)));
        return Math.sqrt(sum / (variance.degree() == 0 || assetPrice().isPresent() ? 2 : 8));
    }

    private Stream<Face> sides() {
        return block.faces().stream().filter(face -> face.gap().variables().contains(index));
    }

    @Override
    public double edgeRatio() {
        return sides().mapToDouble(Face::ratio).min().orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public boolean mayStayOnBoundary() {
        return edgeRatio() == 0 || domain().distanceToEdge(start()) <= 0;
    }

    @Override
    public boolean isDeterministic() {
        return block.covariance(index, index).isZero();
    }

    @Override
    public void exposure(double[][] observed, double[] amplitude, double[][] gradient, double[][] exposure) {
        throw new UnsupportedOperationException("only the whole block has a noise");
    }
}
