package dev.ballast.samples;

import dev.ballast.mlmc.Batch;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.mlmc.Prior;
import dev.ballast.mlmc.Tally;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/**
 * A problem that is no SDE: the mean temperature of a heated rod whose conductivity is a random field. The equation is
 * -(a u')' = 1 on [0, 1], with u = 0 at both ends and log a = Σ Z_k sin(kπx) / 2k. Level l has 2^(l+2) linear elements.
 */
public final class RandomRod implements LevelSampler {
    private static final int MODES = 3;

    @Override
    public List<Prior> priors() {
        return List.of(Prior.of(2, 4));
    }

    @Override
    public long steps(int level) {
        return 4L << level;
    }

    @Override
    public List<Tally> sample(Batch batch) {
        SplittableRandom random = new SplittableRandom(batch.seedFor(0));
        double[] fine = new double[batch.samples()];
        double[] corrections = new double[batch.samples()];
        for (int i = 0; i < fine.length; i++) {
            double[] field =
                    DoubleStream.generate(random::nextGaussian).limit(MODES).toArray();
            fine[i] = meanTemperature(field, steps(batch.level()));
            corrections[i] = fine[i] - (batch.coupled() ? meanTemperature(field, steps(batch.level() - 1)) : 0);
        }
        return List.of(Tally.of(corrections, fine, fine.length));
    }

    /** The flux in each element is c - x at its middle, so the linear system is solved by three sums. */
    private static double meanTemperature(double[] field, long elements) {
        double[] sums = new double[3];
        for (long element = 0; element < elements; element++) {
            double x = (element + 0.5) / elements;
            double log = 0;
            for (int k = 1; k <= MODES; k++) {
                log += field[k - 1] * StrictMath.sin(k * Math.PI * x) / (2 * k);
            }
            double resistance = StrictMath.exp(-log) / elements;
            sums[0] += resistance;
            sums[1] += x * resistance;
            sums[2] += x * x * resistance;
        }
        return sums[2] - sums[1] * sums[1] / sums[0];
    }
}
