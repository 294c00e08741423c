package dev.ballast.benchmarks;

import com.google.common.base.Splitter;
import dev.ballast.claim.internal.Claim;
import dev.ballast.claim.reader.internal.Claims;
import dev.ballast.discount.Discount;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.mlmc.Batch;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.mlmc.Tally;
import dev.ballast.model.BallModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.Model;
import dev.ballast.model.PolynomialModel;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.random.Simd;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.catalogue.internal.Schemes;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** A step of each scheme, by the number of factors. The matrices of {@code sparse} are tridiagonal. */
@OperationsPerInvocation(SchemeBenchmark.STEPS * SchemeBenchmark.PATHS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 2, time = 1)
public class SchemeBenchmark extends Timed {
    static final int STEPS = 256;
    static final int PATHS = 1 << 13;

    @Param({
        "semi-implicit ball 1",
        "semi-implicit ball 2",
        "semi-implicit ball 10",
        "semi-implicit ball 50",
        "semi-implicit sparse 1",
        "semi-implicit sparse 2",
        "semi-implicit sparse 10",
        "semi-implicit sparse 50",
        "spherical ball 1",
        "spherical ball 2",
        "spherical ball 10",
        "spherical ball 50",
        "euler ball 1",
        "euler ball 2",
        "euler ball 10",
        "euler ball 50",
        "euler cir 1",
        "lamperti cir 1",
        "lamperti ball 1"
    })
    public String run = "";

    private LevelSampler sampler = sampler("euler cir 1");

    @Setup
    public void prepare() {
        sampler = sampler(run);
    }

    private static LevelSampler sampler(String run) {
        List<String> words = Splitter.on(' ').splitToList(run);
        int factors = Integer.parseInt(words.get(2));
        Model model = switch (words.get(1)) {
            case "ball" -> BallModel.of(2, 0.5, new double[factors]);
            case "cir" -> new CirModel(1, 0.1, 0.2, 0.1);
            default ->
                new PolynomialModel(
                        Collections.nCopies(factors, 0.05),
                        tridiagonal(factors, -2, 0.3),
                        tridiagonal(factors, 0.2, 0.05),
                        Collections.nCopies(factors, 0.0),
                        List.of());
        };
        Claim call = Claim.of(KernelBenchmark.CALL, Discount.none().on(model, 1), new StateSpace(model));
        NormalStream.expect(Simd.AUTO, Double.POSITIVE_INFINITY);
        return PathSampler.withSteps(
                Schemes.named(words.get(0)).on(model), new Claims(List.of(call), model.dynamics()), Simd.AUTO, STEPS);
    }

    private static List<List<Double>> tridiagonal(int size, double diagonal, double beside) {
        return IntStream.range(0, size)
                .mapToObj(i -> IntStream.range(0, size)
                        .mapToObj(j -> i == j ? diagonal : Math.abs(i - j) == 1 ? beside : 0)
                        .toList())
                .toList();
    }

    @Benchmark
    public List<Tally> step() {
        return sampler.sample(new Batch(1, 0, false, 0, PATHS, List.of(0)));
    }
}
