package dev.ballast.expectation.internal;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Lists;
import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.algebra.internal.MatrixExponential;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Polynomials;
import dev.ballast.formula.internal.Program;
import dev.ballast.model.internal.Factor;
import dev.ballast.random.internal.NormalStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * A bond on a bounded one-factor model, as a Chebyshev series: exp(τ(G - r)) applied to a power of the state. The rate acts through
 * its own series, so that a kink in it costs little accuracy. The noise
 * vanishes at both edges and the drift points inwards, so no boundary condition is needed.
 */
final class CollocatedBond {
    private static final int LEAST_DEGREE = 8;
    static final int MOST_DEGREE = 256;

    private static final int RATE_POINTS = 1 << 14;

    private static final Cache<List<Object>, double[]> RATE_SERIES =
            CacheBuilder.newBuilder().maximumSize(16).build();

    private CollocatedBond() {}

    /** Some years with constant parameters. */
    record Stretch(Factor block, double years) {}

    /** What is asked for: the mean of the standard coordinate to a power, discounted over these stretches in turn. */
    record Question(List<Stretch> stretches, int coordinate, Node rate, int power) {}

    /** Empty if a series of the given degree does not reach the accuracy. */
    static Optional<Node> price(Question question, double accuracy, int mostDegree) {
        Factor block = question.stretches().get(0).block();
        double[] rateSeries = RATE_SERIES
                .asMap()
                .computeIfAbsent(List.of(block.domain(), question.rate()), key -> rateSeries(block, question.rate()));
        int least = Math.max(LEAST_DEGREE, question.power());
        double[] coarser = coefficients(question, rateSeries, least);
        for (int degree = 2 * least; degree <= mostDegree; degree *= 2) {
            Cancellation.check();
            double[] finer = coefficients(question, rateSeries, degree);
            if (MathArrays.distance1(finer, Arrays.copyOf(coarser, finer.length)) <= Math.max(accuracy, 1e-11)) {
                return Optional.of(series(finer, Polynomials.standardCoordinate(question.coordinate(), block.units())));
            }
            coarser = finer;
        }
        return Optional.empty();
    }

    /** Entry m is the mean of rate × cos(m × angle), over the angle whose cosine is the state. */
    private static double[] rateSeries(Factor block, Node rate) {
        Program program = new Program(rate);
        Program.Workspace workspace = new Program.Workspace();
        double[] values = new double[2 * RATE_POINTS];
        for (int from = 0; from < RATE_POINTS; from += NormalStream.WIDTH) {
            int first = from;
            double[][] states = NormalStream.rows(1);
            Arrays.setAll(
                    states[0],
                    i -> block.domain().extent().fromUnit(StrictMath.cos(Math.PI * (first + i + 0.5) / RATE_POINTS)));
            double[] rates = program.run(states, workspace);
            for (int i = 0; i < rates.length; i++) {
                require(Double.isFinite(rates[i]), "short_rate is %s at x = %s", rates[i], states[0][i]);
                values[first + i] = rates[i];
            }
        }
        Complex[] sums = new FastFourierTransformer(DftNormalization.STANDARD).transform(values, TransformType.FORWARD);
        return IntStream.rangeClosed(0, 2 * MOST_DEGREE)
                .mapToDouble(m -> {
                    double halfStep = Math.PI * m / (2 * RATE_POINTS);
                    return (sums[m].getReal() * StrictMath.cos(halfStep)
                                    + sums[m].getImaginary() * StrictMath.sin(halfStep))
                            / RATE_POINTS;
                })
                .toArray();
    }

    private static double[] coefficients(Question question, double[] rate, int degree) {
        double[] series = new double[degree + 1];
        // The binomial expansion of cosⁿ.
        for (int k = 0; k <= question.power(); k++) {
            series[Math.abs(question.power() - 2 * k)] +=
                    Math.scalb(CombinatoricsUtils.binomialCoefficientDouble(question.power(), k), -question.power());
        }
        for (Stretch stretch : Lists.reverse(question.stretches())) {
            series = flow(stretch.block(), rate, stretch.years(), degree).operate(series);
        }
        return series;
    }

    private static RealMatrix flow(Factor block, double[] rate, double term, int degree) {
        int size = degree + 1;
        RealMatrix generated = MatrixUtils.createRealMatrix(size, size);
        RealMatrix discounted = MatrixUtils.createRealMatrix(size, size);
        RealMatrix toSeries = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            double angle = Math.PI * (i + 0.5) / size;
            double z = StrictMath.cos(angle);
            double sine = StrictMath.sin(angle);
            double drift = block.drift().b().getEntry(0) + block.drift().beta().getEntry(0, 0) * z;
            double variance = block.covariance(0, 0).at(z);

            for (int k = 0; k < size; k++) {
                double value = StrictMath.cos(k * angle);
                double slope = k * StrictMath.sin(k * angle) / sine;
                double curvature = (z * slope - k * k * value) / (sine * sine);
                generated.setEntry(i, k, drift * slope + variance * curvature / 2);
                discounted.setEntry(i, k, (i == 0 ? 0.5 : 1) * (rate[i + k] + rate[Math.abs(i - k)]));
                toSeries.setEntry(k, i, (k == 0 ? 1 : 2) * value / size);
            }
        }
        return MatrixExponential.of(
                toSeries.multiply(generated).subtract(discounted).scalarMultiply(term));
    }

    /** Clenshaw's recurrence, clipped to bounds that it never passes, so that the payoff's range stays narrow. */
    private static Node series(double[] coefficients, Node z) {
        Node next = Node.ZERO;
        Node afterNext = Node.ZERO;
        double swing = 0;
        for (int k = coefficients.length - 1; k >= 1; k--) {
            Node current = Nodes.plus(
                    Nodes.constant(coefficients[k]), Nodes.minus(Nodes.times(Nodes.times(2, z), next), afterNext));
            afterNext = next;
            next = current;
            swing += Math.abs(coefficients[k]);
        }
        Node varying = Nodes.minus(Nodes.times(z, next), afterNext);
        return Nodes.plus(
                Nodes.constant(coefficients[0]),
                Nodes.apply(
                        Builtin.MAX, Nodes.constant(-swing), Nodes.apply(Builtin.MIN, Nodes.constant(swing), varying)));
    }
}
