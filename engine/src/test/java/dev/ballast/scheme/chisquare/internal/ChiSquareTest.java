package dev.ballast.scheme.chisquare.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.mlmc.SampleMoments;
import dev.ballast.model.BlackScholesModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.HestonModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.model.JacobiVolatilityModel;
import dev.ballast.model.Model;
import dev.ballast.model.StochasticCorrelationModel;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.random.Simd;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.catalogue.internal.Schemes;
import dev.ballast.scheme.internal.Discretisation;
import dev.ballast.scheme.internal.Increments;
import dev.ballast.scheme.internal.ModelStepper;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ChiSquareTest {
    /** By quadrature over the normal, so that the bound is that of the table and not of sampling. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-3, 0.04, 0.5, 1, 1.01, 7, 300, 9999, 1e4, 1e9})
    void gammaNumbersHaveTheirMeanAndVariance(double shape) {
        double[] z = IntStream.range(0, 16_000)
                .mapToDouble(i -> -8 + (i + 0.5) / 1000)
                .toArray();
        double[] numbers = new double[z.length];
        GammaQuantile.of(shape).draw(numbers, z, new double[z.length]);
        IntToDoubleFunction moment = power -> IntStream.range(0, z.length)
                        .mapToDouble(i -> Math.pow(numbers[i] - shape, power) * Math.exp(-z[i] * z[i] / 2))
                        .sum()
                / 1000
                / Math.sqrt(2 * Math.PI);
        assertThat(moment.applyAsDouble(1) / Math.sqrt(shape)).isCloseTo(0, within(2e-7));
        assertThat(moment.applyAsDouble(2) / shape).isCloseTo(1, within(shape < 0.01 ? 1e-4 : 1e-6));
    }

    private static SampleMoments last(
            Model model, String name, int steps, boolean coarse, DoubleUnaryOperator function) {
        Discretisation scheme = Schemes.named(name).on(model);
        return LongStream.range(0, 800)
                .parallel()
                .mapToObj(row -> {
                    NormalStream stream = NormalStream.of(Simd.AUTO, 5, row);
                    ModelStepper stepper = scheme.newStepper();
                    stepper.reset();
                    double[][] first = NormalStream.rows(scheme.noises());
                    double[][] second = NormalStream.rows(first.length);
                    for (int step = 0; step < steps; step++) {
                        stream.fill(first);
                        stream.fill(second);
                        if (coarse) {
                            stepper.advanceCoarse(
                                    1.0 / steps, Increments.sum(first, second, 0.3, NormalStream.rows(first.length)));
                        } else {
                            stepper.advance(1.0 / steps, first);
                        }
                    }
                    double[][] state = NormalStream.rows(model.dimension());
                    stepper.observe(state);
                    return SampleMoments.of(
                            Arrays.stream(state[0]).map(function).toArray(), NormalStream.WIDTH);
                })
                .reduce(SampleMoments::plus)
                .orElseThrow();
    }

    /** The noncentral χ² law is a Poisson mixture of Gamma laws. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.04, 0.3, 0.5, 2})
    void oneStepOnTheHalfLineHasTheTrueLaw(double ratio) {
        double c = 0.25 * (1 - Math.exp(-1)) / 4;
        double count = 0.04 * Math.exp(-1) / c / 2;
        for (double level : new double[] {1e-12, 0.003, 0.1}) {
            double truth = IntStream.range(0, 30)
                    .mapToDouble(k -> Math.exp(k * Math.log(count) - count - Gamma.logGamma(k + 1))
                            * (ratio + k == 0 ? 1 : Gamma.regularizedGammaP(ratio + k, level / c / 2)))
                    .sum();
            SampleMoments below =
                    last(new CirModel(1, ratio / 8, 0.5, 0.04), "chi-square", 1, false, x -> x < level ? 1 : 0);
            assertThat(below.mean()).isCloseTo(truth, within(4.5 * Math.sqrt(truth * (1 - truth) / below.count())));
        }
    }

    @Test
    void aCoarseStepOnABandHasTheLawOfAPlainOne() {
        Model band = new JacobiModel(0.6, 0.1, 1.1, 0, 1, 0.15);
        SampleMoments plain = last(band, "chi-square", 1, false, Math::sqrt);
        SampleMoments coarse = last(band, "chi-square", 1, true, Math::sqrt);
        assertThat(coarse.mean())
                .isCloseTo(plain.mean(), within(4.5 * Math.hypot(plain.stdError(), coarse.stdError())));
    }

    static Stream<Model> assets() {
        BlackScholesModel stock = new BlackScholesModel(1, 0.4, 0);
        return Stream.of(
                stock,
                new HestonModel(1, 0.04, 0.5, 0.04, 1, -0.9, 0),
                new HestonModel(1, 0.2, 3, 0.1, 0.3, 1, 0),
                new HestonModel(1, 0.2, 0, 0, 0, -1, 0),
                new JacobiVolatilityModel(1, 0.1, 0.5, 0.2, 0.6, -1, 0.01, 0.5, 0),
                new JacobiVolatilityModel(1, 0.3, 2, 0.1, 1e-4, 0.9, 0, 0.5, 0),
                new StochasticCorrelationModel(stock, stock, new JacobiModel(1, 0.3, 1, -1, 1, 0)));
    }

    @ParameterizedTest
    @MethodSource("assets")
    void anAssetIsAMartingaleOnEveryLevel(Model model) {
        for (String name : List.of("auto", "euler")) {
            long coarsest = PathSampler.stableSteps(Schemes.named(name).on(model), 1);
            for (long steps : new long[] {coarsest, 4 * coarsest}) {
                SampleMoments price = last(model, name, (int) steps, steps == coarsest, Math::exp);
                assertThat(price.mean()).as(name + " " + steps).isCloseTo(1, within(4.5 * price.stdError()));
            }
        }
    }
}
