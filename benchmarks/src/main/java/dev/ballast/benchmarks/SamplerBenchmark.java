package dev.ballast.benchmarks;

import dev.ballast.claim.internal.Claim;
import dev.ballast.claim.reader.internal.Claims;
import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.mlmc.Batch;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.mlmc.Tally;
import dev.ballast.model.Model;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.product.Asian;
import dev.ballast.product.Barrier;
import dev.ballast.product.Corridor;
import dev.ballast.product.Knock;
import dev.ballast.product.Option;
import dev.ballast.product.Product;
import dev.ballast.random.Simd;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.catalogue.internal.Schemes;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** A batch on one level, by the fine path's step: alone, and coupled with its coarse path and any twin. */
@OperationsPerInvocation(SamplerBenchmark.STEPS * SamplerBenchmark.PATHS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class SamplerBenchmark extends Timed {
    static final int STEPS = 256;
    static final int PATHS = 1 << 13;

    @Param({"call", "rotations", "asian", "barrier", "fast"})
    public String run = "";

    private LevelSampler sampler = sampler("call");

    @Setup
    public void prepare() {
        sampler = sampler(run);
    }

    private static LevelSampler sampler(String run) {
        double[][] turn = {{0, 1}, {-1, 0}};
        Model model = run.equals("rotations")
                ? KernelBenchmark.MODEL.withDriftRotation(turn).withNoiseRotations(turn)
                : KernelBenchmark.MODEL;
        Product product = switch (run) {
            case "asian" -> new Asian(Option.CALL, Formula.parse("x1"), 0.1, Schedule.continuous(1));
            case "barrier" ->
                new Barrier(
                        Option.CALL, Formula.parse("x1"), 0.1, Knock.OUT, Corridor.below(0.9), Schedule.continuous(1));
            default -> KernelBenchmark.CALL;
        };
        Claims claims = new Claims(
                List.of(Claim.of(product, Discount.none().on(model, 1), new StateSpace(model))), model.dynamics());
        NormalStream.expect(Simd.AUTO, Double.POSITIVE_INFINITY);
        PathSampler plain = PathSampler.withSteps(
                Schemes.named(run.equals("fast") ? "spherical" : "auto").on(model), claims, Simd.AUTO, STEPS / 2);
        return run.equals("fast") ? plain.quasiRandom() : plain;
    }

    @Benchmark
    public List<Tally> alone() {
        return sampler.sample(new Batch(1, 1, false, 0, PATHS, List.of(0)));
    }

    @Benchmark
    public List<Tally> coupled() {
        return sampler.sample(new Batch(1, 1, true, 0, PATHS, List.of(0)));
    }
}
