package dev.ballast.scheme.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.mlmc.SampleMoments;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Factor;
import dev.ballast.model.internal.Interval;
import dev.ballast.moments.Moment;
import dev.ballast.moments.Moments;
import dev.ballast.random.Simd;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.catalogue.internal.Schemes;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What every scheme must do on every model for which it is defined. */
class SchemeContractTest {
    private static final int WIDTH = NormalStream.WIDTH;

    static Stream<Arguments> pairs() {
        return DoubleStream.of(0, 0.3, 0.5, 0.51, 1, 2, 6)
                .boxed()
                .flatMap(ratio -> Stream.of(false, true)
                        .flatMap(onEdge -> RandomModels.withRatio(ratio, (long) (100 * ratio), onEdge).stream()))
                .flatMap(model -> Schemes.names().stream()
                        .skip(1)
                        .filter(name -> Schemes.named(name).isDefinedOn(model))
                        .map(name -> Arguments.of(name, model)));
    }

    /** Walks a row of paths to time 1, on steps that each take this many of the stream's. */
    private static double[][] walk(
            Discretisation scheme, int steps, int merged, long row, Consumer<double[][]> watcher) {
        NormalStream stream = NormalStream.of(Simd.AUTO, 4, row);
        ModelStepper stepper = scheme.newStepper();
        stepper.reset();
        double[][] normals = NormalStream.rows(scheme.noises());
        double[][] second = NormalStream.rows(normals.length);
        double[][] sum = NormalStream.rows(normals.length);
        double[][] state = NormalStream.rows(scheme.dynamics().dimension());
        for (int step = 0; step < steps; step++) {
            if (merged == 2) {
                stream.fill(normals);
                stream.fill(second);
                stepper.advanceCoarse(1.0 / steps, Increments.sum(normals, second, 0.5, sum));
            } else {
                for (int part = 0; part < merged; part++) {
                    stream.fill(normals);
                    Increments.sum(sum, normals, part / (part + 1.0), sum);
                }
                stepper.advance(1.0 / steps, sum);
            }
            stepper.observe(state);
            watcher.accept(state);
        }
        return state;
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void observedStatesStayInTheStateSpace(String name, Model model) {
        Interval extent = model.dynamics().today().partOf(0).factor().domain().extent();
        for (int steps : new int[] {2, 64}) {
            walk(
                    Schemes.named(name).on(model),
                    steps,
                    1,
                    0,
                    state -> assertThat(IntStream.range(0, WIDTH)
                                    .allMatch(i -> model.dimension() > 1
                                            ? Arrays.stream(state)
                                                            .mapToDouble(row -> row[i] * row[i])
                                                            .sum()
                                                    <= 1
                                            : model.dynamics().factors().allMatch(Factor::isBounded)
                                                    ? state[0][i] >= extent.low() && state[0][i] <= extent.high()
                                                    : state[0][i] >= 0 && state[0][i] < 1e3))
                            .isTrue());
        }
    }

    /** The bias on 256 steps is bounded by the coupled difference from 16, shrunk at the declared weak order or ½. */
    @ParameterizedTest
    @MethodSource("pairs")
    void momentsAgreeWithTheExactOnes(String name, Model model) {
        Discretisation scheme = Schemes.named(name).on(model);
        List<double[][]> fine = LongStream.range(0, 24)
                .parallel()
                .mapToObj(row -> walk(scheme, 256, 1, row, state -> {}))
                .toList();
        List<double[][]> coarse = LongStream.range(0, 24)
                .parallel()
                .mapToObj(row -> walk(scheme, 16, 16, row, state -> {}))
                .toList();
        for (Moment moment : Moments.upTo(2, model, 1)) {
            SampleMoments sample = monomial(fine, moment);
            double bias = Math.abs(sample.mean() - monomial(coarse, moment).mean())
                    / (Math.pow(16, Math.min(0.5, scheme.convergence().weak())) - 1);
            assertThat(sample.mean())
                    .as(moment.toString())
                    .isCloseTo(moment.value(), within(4.5 * sample.stdError() + bias + 1e-12));
        }
    }

    private static SampleMoments monomial(List<double[][]> rows, Moment moment) {
        return rows.stream()
                .map(state -> SampleMoments.of(
                        IntStream.range(0, WIDTH)
                                .mapToDouble(i -> IntStream.range(0, state.length)
                                        .mapToDouble(k -> Math.pow(
                                                state[k][i], moment.powers().get(k)))
                                        .reduce(1, (a, b) -> a * b))
                                .toArray(),
                        WIDTH))
                .reduce(SampleMoments::plus)
                .orElseThrow();
    }

    @ParameterizedTest
    @MethodSource("pairs")
    void theDeclaredStrongOrderIsMeasured(String name, Model model) {
        Discretisation scheme = Schemes.named(name).on(model);
        SampleMoments coarse = squaredGap(scheme, 32);
        SampleMoments fine = squaredGap(scheme, 256);
        if (coarse.mean() < 1e-20) {
            assertThat(fine.mean()).isLessThan(1e-20);
            return;
        }
        double error = Math.hypot(coarse.stdError() / coarse.mean(), fine.stdError() / fine.mean()) / Math.log(64);
        assertThat(Math.log(coarse.mean() / fine.mean()) / Math.log(64) + 4 * error)
                .isGreaterThan(scheme.convergence().pointwise());
    }

    private static SampleMoments squaredGap(Discretisation scheme, int steps) {
        return LongStream.range(0, 4)
                .parallel()
                .mapToObj(row -> {
                    double[][] fine = walk(scheme, 2 * steps, 1, row, state -> {});
                    double[][] coarse = walk(scheme, steps, 2, row, state -> {});
                    return SampleMoments.of(
                            IntStream.range(0, WIDTH)
                                    .mapToDouble(i -> IntStream.range(0, fine.length)
                                            .mapToDouble(k -> Math.pow(fine[k][i] - coarse[k][i], 2))
                                            .sum())
                                    .toArray(),
                            WIDTH);
                })
                .reduce(SampleMoments::plus)
                .orElseThrow();
    }
}
