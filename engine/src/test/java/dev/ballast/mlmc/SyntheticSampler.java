package dev.ballast.mlmc;

import dev.ballast.random.Simd;
import dev.ballast.random.internal.NormalStream;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** A problem with a known answer: level l is worth 1 + bias(l), and corrections have the variance coupling² / 2^l. */
record SyntheticSampler(IntToDoubleFunction bias, DoubleUnaryOperator noise, Prior prior, double coupling)
        implements LevelSampler {
    SyntheticSampler(IntToDoubleFunction bias, DoubleUnaryOperator noise, Prior prior) {
        this(bias, noise, prior, 0.1);
    }

    static SyntheticSampler withBias(IntToDoubleFunction bias) {
        return new SyntheticSampler(bias, z -> z, Prior.of(0.5, 1));
    }

    @Override
    public List<Prior> priors() {
        return List.of(prior);
    }

    @Override
    public long steps(int level) {
        return 2L << level;
    }

    @Override
    public List<Tally> sample(Batch batch) {
        NormalStream stream = NormalStream.of(Simd.OFF, batch.key(0));
        double[][] z = NormalStream.rows(2);
        double[] fine = new double[batch.samples()];
        double[] corrections = new double[batch.samples()];
        double own = bias.applyAsDouble(batch.level());
        double change = batch.coupled() ? own - bias.applyAsDouble(batch.level() - 1) : 0;
        double spread = coupling * Math.pow(2, -0.5 * batch.level());
        for (int i = 0; i < fine.length; i++) {
            int lane = i % NormalStream.WIDTH;
            if (lane == 0) {
                stream.fill(z);
            }
            fine[i] = 1 + own + noise.applyAsDouble(z[0][lane]);
            corrections[i] = change + spread * z[1][lane];
        }
        return List.of(batch.coupled() ? Tally.of(corrections, fine, fine.length) : Tally.of(fine, fine.length));
    }
}
