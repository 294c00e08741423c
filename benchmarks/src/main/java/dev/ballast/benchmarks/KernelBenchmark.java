package dev.ballast.benchmarks;

import dev.ballast.model.BallModel;
import dev.ballast.pricing.Pricer;
import dev.ballast.product.Vanilla;
import dev.ballast.random.Simd;
import dev.ballast.random.internal.NormalStream;
import net.finmath.exception.CalculationException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Setup;

/** The same call, on the paper's model with κ = 7, by Ballast and by its peers. Random numbers are included. */
@OperationsPerInvocation(KernelBenchmark.STEPS * KernelBenchmark.PATHS)
public class KernelBenchmark extends Timed {
    static final int STEPS = 256;
    static final int PATHS = 1 << 18;
    static final BallModel MODEL = BallModel.of(7, Math.sqrt(2), 0.7, 0.7);
    static final Vanilla CALL = Vanilla.call("x1", 0.1, 1);
    private static final int FINMATH_PATHS = 1 << 13;

    private final Pricer pricer = Pricer.of(MODEL).fixedRun(STEPS, PATHS).threads(1);

    @Setup
    public void warmTheVectorKernel() {
        NormalStream.expect(Simd.AUTO, Double.POSITIVE_INFINITY);
    }

    @Benchmark
    public double simd() {
        return pricer.price(CALL).price();
    }

    @Benchmark
    public double simdTwoThreads() {
        return pricer.threads(2).price(CALL).price();
    }

    @Benchmark
    public double plain() {
        return pricer.simd(Simd.OFF).price(CALL).price();
    }

    @Benchmark
    public double pathByPath() {
        return PathByPath.call(MODEL, CALL.strike(), STEPS, PATHS);
    }

    @Benchmark
    @OperationsPerInvocation(STEPS * FINMATH_PATHS)
    public double finmath() throws CalculationException {
        return new FinmathBall(MODEL).call(CALL.strike(), STEPS, FINMATH_PATHS);
    }
}
