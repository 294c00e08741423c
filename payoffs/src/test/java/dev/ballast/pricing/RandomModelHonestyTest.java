package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import dev.ballast.model.BallModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.model.Model;
import dev.ballast.model.PolynomialModel;
import dev.ballast.product.Payoff;
import dev.ballast.product.Product;
import dev.ballast.random.internal.NormalStream;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Polynomial payoffs forced through simulation on hard models. -Dballast.models=N tries N of them. */
class RandomModelHonestyTest {
    private static final int MODELS = Integer.getInteger("ballast.models", 12);

    private static double logUniform(Random random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    private static double[][] skew(Random random, int size, double speed) {
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                matrix[i][j] = speed * random.nextGaussian();
                matrix[j][i] = -matrix[i][j];
            }
        }
        return matrix;
    }

    /** Stiff up to κ = 200, with edge ratios from 0.1 to 1,000, half of them starting on the boundary. */
    private static Model model(Random random, int kind) {
        double kappa = logUniform(random, 0.1, 200);
        double ratio = random.nextBoolean() ? logUniform(random, 0.1, 2) : logUniform(random, 2, 1000);
        double length = random.nextBoolean() ? 1 : random.nextDouble();
        double theta = 0.05 + 0.45 * random.nextDouble();
        int size = 1 + random.nextInt(4);
        double[] start = new ArrayRealVector(
                        DoubleStream.generate(random::nextGaussian).limit(size).toArray())
                .unitVector()
                .mapMultiply(length)
                .toArray();
        BallModel ball = BallModel.of(kappa, Math.sqrt(kappa / ratio), start);
        return switch (kind) {
            case 0 -> new JacobiModel(kappa, theta, Math.sqrt(2 * kappa * theta / ratio), 0, 1, 1 - length);
            case 1 -> new CirModel(kappa, theta, Math.sqrt(2 * kappa * theta / ratio), 1 - length);
            case 2 -> ball;
            case 3 -> ball.withDriftRotation(skew(random, size, logUniform(random, 1, 40)));
            case 4 ->
                ball.withDriftRotation(skew(random, size, 3))
                        .withNoiseRotations(skew(random, size, logUniform(random, 0.3, 6)));
            default ->
                new PolynomialModel(
                        List.of(theta * kappa, 0.0),
                        List.of(List.of(-kappa, 2.0), List.of(-2.0, -3 * kappa)),
                        List.of(
                                List.of(kappa / ratio, 0.5 * kappa / ratio),
                                List.of(0.5 * kappa / ratio, 0.25 * kappa / ratio)),
                        List.of(-0.6 * length, 0.8 * length),
                        List.of());
        };
    }

    private static List<Double> errorsInTolerances(int seed, boolean fast) {
        Random random = new Random(NormalStream.seeder(seed).nextLong());
        Model model = model(random, seed % 6);
        double maturity = logUniform(random, 0.05, 3);
        Product[] products = Stream.of(
                        "x1",
                        "x1^2 * x" + model.dimension(),
                        "radius^4",
                        "avg(x1)^2",
                        "x1 * at(x1, " + maturity / 3 + ")")
                .map(payoff -> Payoff.of(payoff, maturity))
                .toArray(Product[]::new);
        List<Price> prices = Pricer.of(model)
                .estimator(fast ? Estimator.MLQMC : Estimator.MLMC)
                .fast(fast)
                .tolerance(logUniform(random, 3e-4, 5e-3))
                .maxWork(5e8)
                .seed(seed)
                .threads(1)
                .price(Fixtures.trades(products))
                .prices();
        // A trade that gave up must still lie within the error that it states.
        assertThat(prices)
                .filteredOn(price -> price.estimate().hasValue())
                .allSatisfy(price -> assertThat(price.price())
                        .as("seed %s", seed)
                        .isCloseTo(price.exact().orElseThrow(), within(5 * Math.max(price.tolerance(), price.rmse()))));
        List<Price> converged = prices.stream().filter(Price::isOk).toList();
        return converged.stream()
                .map(price -> (price.price() - price.exact().orElseThrow()) / price.tolerance())
                .toList();
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noConvergedPriceIsFarFromTheExactOne(boolean fast) {
        Map<Integer, List<Double>> bySeed = IntStream.range(0, MODELS)
                .parallel()
                .boxed()
                .collect(Collectors.toMap(seed -> seed, seed -> errorsInTolerances(seed, fast)));
        double[] errors = bySeed.values().stream()
                .flatMap(List::stream)
                .mapToDouble(Math::abs)
                .toArray();
        double rms = new ArrayRealVector(errors).getNorm() / Math.sqrt(errors.length);
        if (MODELS > 100) {
            System.out.printf(
                    "fast %s: %d of %d converged; error / tolerance %.2f, at most %.2f%n",
                    fast, errors.length, 5 * MODELS, rms, Doubles.max(errors));
        }
        bySeed.forEach((seed, own) -> assertThat(own).as("seed %s", seed).allMatch(error -> Math.abs(error) < 5));
        assertThat(errors.length).isGreaterThan(3 * MODELS);
        assertThat(rms).isLessThan(1 + 3 * Math.sqrt(0.5 / MODELS));
    }
}
