package dev.ballast.model.internal;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import dev.ballast.algebra.internal.Polynomial;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * A polynomial diffusion on the unit ball, in Itô form:
 *
 * <pre>dX = (b + βX) dt + √(1 - |X|²) S dW + Σ Ap X dVp,     S Sᵀ = α</pre>
 *
 * <p>The noises are ordered W, then V.
 */
public final class BallBlock implements Factor, HasDefinition {

    /**
     * A state hugs the sphere below this depth 1 - |x|², which is about the error that a hundred explicit steps make in one
     * turn.
     */
    private static final double NEAR_SPHERE = 0.1;

    private final Drift drift;
    private final RealMatrix alpha;
    private final List<Entry> root;
    private final List<List<Entry>> rotations;
    private final RealMatrix restoring;
    private final double[] start;
    private final Interval span;
    private final Units units;
    private final Domain domain;
    private final Supplier<Double> edgeRatio =
            Suppliers.memoize((com.google.common.base.Supplier<Double> & Serializable) this::findEdgeRatio);

    /** One coordinate may have any span in the model's own units, which makes it a band. Several span {@link Interval#UNIT}. */
    public BallBlock(Drift drift, RealMatrix alpha, List<RealMatrix> rotations, double[] start, Interval span) {
        this.drift = drift;
        this.alpha = alpha;
        this.root = Entry.of(triangularRoot(alpha));
        this.rotations = rotations.stream()
                .map(Entry::of)
                .filter(entries -> !entries.isEmpty())
                .toList();
        this.start = start.clone();
        this.span = span;
        this.units = span.units();
        this.domain = start.length == 1 ? new Domain.Band(span) : new Domain.Ball();
        RealMatrix sum = drift.beta().add(drift.beta().transpose());
        for (RealMatrix rotation : rotations) {
            sum = sum.add(rotation.transpose().multiply(rotation));
        }
        this.restoring = sum.scalarMultiply(-0.5);
    }

    /**
     * Cholesky's factor, taking the largest pivot first so that a singular α does no harm. Any root gives the same law;
     * this one keeps a sparse α sparse, where the symmetric root would be dense.
     */
    private static RealMatrix triangularRoot(RealMatrix alpha) {
        int size = alpha.getRowDimension();
        RealMatrix factor = MatrixUtils.createRealMatrix(size, size);
        RealMatrix rest = alpha;
        double negligible = 1e-14 * alpha.getTrace();
        for (int round = 0; round < size; round++) {
            int pivot = 0;
            for (int i = 1; i < size; i++) {
                pivot = rest.getEntry(i, i) > rest.getEntry(pivot, pivot) ? i : pivot;
            }
            if (rest.getEntry(pivot, pivot) <= negligible) {
                break;
            }
            RealVector column = rest.getColumnVector(pivot).mapDivide(Math.sqrt(rest.getEntry(pivot, pivot)));
            factor.setColumnVector(pivot, column);
            rest = rest.subtract(column.outerProduct(column));
            rest.setRow(pivot, new double[size]);
            rest.setColumn(pivot, new double[size]);
        }
        return factor;
    }

    @Override
    public int dimension() {
        return start.length;
    }

    @Override
    public int noises() {
        return dimension() + rotations.size();
    }

    @Override
    public double[] start() {
        return start.clone();
    }

    @Override
    public Drift drift() {
        return drift;
    }

    public RealMatrix alpha() {
        return alpha;
    }

    /** S. */
    public List<Entry> root() {
        return root;
    }

    /** The Ap that are not 0. */
    public List<List<Entry>> rotations() {
        return rotations;
    }

    /** The symmetric R with x·Rx = -x·βx - ½ Σ|Ap x|², which is κI for the paper's model. */
    public RealMatrix restoring() {
        return restoring;
    }

    @Override
    public Units units() {
        return units;
    }

    @Override
    public Interval reach(double horizon) {
        return span;
    }

    @Override
    public boolean isDeterministic() {
        return root.isEmpty() && rotations.isEmpty();
    }

    /** The least, over the sphere, of the inward drift x·Rx - b·x less {@code ratio} × x·αx. */
    public SphereMinimum inwardDrift(double ratio) {
        return SphereMinimum.of(restoring.subtract(alpha.scalarMultiply(ratio)), drift.b());
    }

    /** The size below which a drift or a variance is taken for rounding. */
    public double rounding() {
        return 1e-12 * (drift.beta().getNorm() + drift.b().getNorm() + alpha.getNorm());
    }

    @Override
    public double edgeRatio() {
        return edgeRatio.get();
    }

    private double findEdgeRatio() {
        if (root.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        // Dinkelbach's iteration: find the worst point for the current ratio, and take the ratio at that point as the
        // next one.
        RealVector point = Spectrum.of(alpha).vector(dimension() - 1);
        double ratio = Double.POSITIVE_INFINITY;
        for (int i = 0; i < 100; i++) {
            double inward =
                    point.dotProduct(restoring.operate(point)) - drift.b().dotProduct(point);
            ratio = Math.min(ratio, Math.max(0, inward) / point.dotProduct(alpha.operate(point)));
            SphereMinimum worst = inwardDrift(ratio);
            if (!(ratio > 0 && worst.value() < -rounding())) {
                break;
            }
            point = worst.point();
        }
        return ratio > 0 ? ratio : 0;
    }

    @Override
    public void exposure(double[][] observed, double[] amplitude, double[][] gradient, double[][] exposure) {
        for (int k = 0; k < noises(); k++) {
            Arrays.fill(exposure[k], 0);
        }
        for (Entry s : root) {
            Rows.addProduct(exposure[s.column()], s.value() * units.radius(), gradient[s.row()], amplitude);
        }
        // Only the unit ball itself has rotations, so these need no change of units.
        for (int p = 0; p < rotations.size(); p++) {
            for (Entry a : rotations.get(p)) {
                Rows.addProduct(exposure[dimension() + p], a.value(), gradient[a.row()], observed[a.column()]);
            }
        }
    }

    @Override
    public Polynomial covariance(int row, int column) {
        Polynomial sum = Polynomial.ZERO;
        if (alpha.getEntry(row, column) != 0) {
            sum = Polynomial.ONE.minus(Polynomial.squaredLength(dimension())).times(alpha.getEntry(row, column));
        }
        for (List<Entry> rotation : rotations) {
            sum = sum.plus(turned(rotation, row).times(turned(rotation, column)));
        }
        return sum;
    }

    private static Polynomial turned(List<Entry> rotation, int row) {
        return Polynomial.sum(rotation.stream()
                .filter(entry -> entry.row() == row)
                .map(entry -> Polynomial.variable(entry.column()).times(entry.value()))
                .toList());
    }

    @Override
    public double leastVolatility() {
        return Math.sqrt(Math.max(0, Spectrum.of(alpha).smallest()) / 2);
    }

    @Override
    public double stiffness(double horizon) {
        Spectrum damping = Spectrum.of(restoring);
        RealMatrix scaled = MatrixUtils.createRealMatrix(dimension(), dimension());
        for (int k = 0; k < dimension(); k++) {
            scaled.setColumnVector(
                    k,
                    drift.beta()
                            .operate(damping.vector(k))
                            .mapDivide(Math.sqrt(Math.max(0, damping.value(k)) + 1 / horizon)));
        }
        return Spectrum.squaredNorm(scaled);
    }

    @Override
    public Domain domain() {
        return domain;
    }

    /** Whether the state starts near the sphere, and its rotations carry it around far faster than anything moves it inwards. */
    public boolean hugsSphere() {
        double turning = rotations.stream()
                        .flatMap(List::stream)
                        .mapToDouble(entry -> entry.value() * entry.value())
                        .sum()
                / dimension();
        double inwards = 2 * (Spectrum.of(restoring).largest() + drift.b().getNorm());
        double depth = 1 - Arrays.stream(start).map(x -> x * x).sum();
        return depth < NEAR_SPHERE && inwards < NEAR_SPHERE * turning;
    }

    @Override
    public List<?> definition() {
        return List.of(drift, root, rotations, Doubles.asList(start), span);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BallBlock ball && definition().equals(ball.definition());
    }

    @Override
    public int hashCode() {
        return definition().hashCode();
    }
}
