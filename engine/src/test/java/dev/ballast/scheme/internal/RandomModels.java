package dev.ballast.scheme.internal;

import com.google.common.primitives.Doubles;
import dev.ballast.model.BallModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.model.Model;
import dev.ballast.model.PolynomialModel;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Seeded models of every kind, with a chosen edge ratio. */
final class RandomModels {
    private RandomModels() {}

    static List<Model> withRatio(double ratio, long seed, boolean startOnEdge) {
        Random random = new Random(seed);
        double sigma = 0.4 + 0.5 * random.nextDouble();
        double variance = sigma * sigma;
        double theta = 0.25 + 0.2 * random.nextDouble();
        double length = startOnEdge ? 1 : 0.7 * random.nextDouble();
        double turn = random.nextDouble();
        double[][] spin = {{0, turn, 0}, {-turn, 0, 0.3}, {0, -0.3, 0}};
        return List.of(
                BallModel.of(ratio * variance, sigma, length),
                BallModel.of(ratio * variance, sigma, 0.6 * length, 0, -0.8 * length)
                        .withDriftRotation(spin)
                        .withNoiseRotations(spin),
                general(ratio, random, length, 2),
                general(ratio, random, length, 1),
                new JacobiModel(ratio * variance / (2 * theta), 7 + 2 * theta, sigma, 7, 9, 8 - length),
                new CirModel(ratio * variance / (2 * theta), theta, sigma, 1 - length));
    }

    /** The drift is scaled to give the ratio; α has the rank given. */
    private static Model general(double ratio, Random random, double length, int rank) {
        RealMatrix root = MatrixUtils.createRealMatrix(
                Stream.generate(() -> random.doubles(rank, 0.2, 0.6).toArray())
                        .limit(2)
                        .toArray(double[][]::new));
        List<List<Double>> alpha = Arrays.stream(root.multiply(root.transpose()).getData())
                .map(Doubles::asList)
                .toList();
        DoubleFunction<Model> scaled = s -> new PolynomialModel(
                List.of(0.2 * s, -0.1 * s),
                List.of(List.of(-s - 0.08, 0.4 * s), List.of(-0.1 * s, -1.5 * s - 0.08)),
                alpha,
                List.of(0.8 * length, 0.6 * length),
                List.of(List.of(List.of(0.0, 0.4), List.of(-0.4, 0.0))));
        return scaled.apply(ratio / scaled.apply(1).dynamics().edgeRatio());
    }
}
