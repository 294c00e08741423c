package dev.ballast.calibration;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** A history's changes less their conditional means, and what they say against the model. */
final class Residuals {
    /** In standard errors. Real series fail by far more, and a true model should all but never fail. */
    private static final double REJECTION = 4;

    private static final int MEMORY = 20;
    /** A change is near normal if the way to the edge is at least the root of this many of its deviations. */
    private static final double INTERIOR = 50;

    private final List<Observation> standardised = new ArrayList<>();
    private final double[] first;
    private final double[] excess;
    private final DescriptiveStatistics interior = new DescriptiveStatistics();
    private double expected;

    Residuals(Family family, History history, double cap, Coefficients fit) {
        int dimension = family.dimension();
        first = new double[history.transitions()];
        excess = new double[first.length];
        Map<Double, RealMatrix> changes = new HashMap<>();
        Map<Double, Family.Shape> variances = new HashMap<>();
        for (int i = 0; i < first.length; i++) {
            double gap = history.gap(i);
            double[] z = history.states().get(i);
            RealVector residual = new ArrayRealVector(history.states().get(i + 1))
                    .subtract(new ArrayRealVector(z))
                    .subtract(changes.computeIfAbsent(
                                    gap, key -> MatrixUtils.createRealMatrix(fit.meanChange(dimension, key)))
                            .operate(new ArrayRealVector(new double[] {1}, z)));
            double variance = Math.max(
                    0,
                    variances
                            .computeIfAbsent(gap, key -> fit.variance(family, key))
                            .at(z));
            double weight = 1 / (gap * (family.shape().at(z) + cap));
            first[i] = Math.sqrt(weight) * residual.getEntry(0);
            excess[i] = weight * (residual.dotProduct(residual) - variance);
            expected += weight * variance;
            double unit = fit.sigma() * fit.sigma() * gap;
            RealVector scaled = residual.mapDivide(Math.sqrt(Math.max(variance / dimension, unit * cap / 10)));
            standardised.add(new Observation(history.dates().get(i + 1), Doubles.asList(scaled.toArray())));
            if (family.shape().at(z) > Math.max(INTERIOR * unit, cap / 10)) {
                Arrays.stream(scaled.toArray()).forEach(interior::addValue);
            }
        }
    }

    List<Observation> standardised() {
        return standardised;
    }

    /** The relative standard error of σ that the residuals themselves imply, however heavy their tails. */
    double sigmaError() {
        return new ArrayRealVector(excess).getNorm() / (2 * expected);
    }

    List<String> warnings() {
        List<String> faults = new ArrayList<>();
        if (score(IntStream.range(1, first.length).mapToDouble(i -> first[i] * first[i - 1])) > REJECTION) {
            faults.add("one change predicts the next");
        }
        if (score(IntStream.range(MEMORY, excess.length)
                        .filter(i -> Arrays.stream(excess, i - MEMORY, i).sum() < 0)
                        .mapToDouble(i -> excess[i]))
                > REJECTION) {
            faults.add("volatility comes in quiet and wild spells");
        }
        if (interior.getKurtosis() > 1 + REJECTION * Math.sqrt(24.0 / interior.getN())) {
            faults.add(String.format(
                    Locale.ROOT, "their tails are heavy (kurtosis %.1f, against 3)", 3 + interior.getKurtosis()));
        }
        return faults.isEmpty()
                ? List.of()
                : List.of("The residuals reject the model: " + String.join("; ", faults)
                        + ". Take the intervals as too narrow.");
    }

    /** Under the model each term has mean 0 given those before, so that this is the size of a standard normal. */
    private static double score(DoubleStream terms) {
        double[] values = terms.toArray();
        return Math.abs(Arrays.stream(values).sum()) / new ArrayRealVector(values).getNorm();
    }
}
