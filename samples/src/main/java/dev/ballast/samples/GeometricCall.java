package dev.ballast.samples;

import dev.ballast.mlmc.Batch;
import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.mlmc.Prior;
import dev.ballast.mlmc.Tally;
import dev.ballast.study.LevelTable;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A problem of your own on Ballast's controller: Giles' European call on geometric Brownian motion, by Euler's scheme
 * with 4^l steps on level l.
 */
public final class GeometricCall implements LevelSampler {
    private static final double START = 100;
    private static final double STRIKE = 100;
    private static final double RATE = 0.05;
    private static final double VOLATILITY = 0.2;

    @Override
    public List<Prior> priors() {
        return List.of(Prior.of(1, 1));
    }

    @Override
    public long steps(int level) {
        return 1L << (2 * level);
    }

    @Override
    public List<Tally> sample(Batch batch) {
        SplittableRandom random = new SplittableRandom(batch.seedFor(0));
        long steps = steps(batch.level());
        double[] payoffs = new double[batch.samples()];
        double[] corrections = new double[batch.samples()];
        for (int i = 0; i < payoffs.length; i++) {
            double fine = START;
            double coarse = START;
            double sum = 0;
            for (long step = 1; step <= steps; step++) {
                double growth = RATE / steps + VOLATILITY * random.nextGaussian() / Math.sqrt((double) steps);
                fine *= 1 + growth;
                sum += growth;
                if (step % 4 == 0) {
                    coarse *= 1 + sum;
                    sum = 0;
                }
            }
            payoffs[i] = payoff(fine);
            corrections[i] = payoffs[i] - (batch.coupled() ? payoff(coarse) : 0);
        }
        return List.of(Tally.of(corrections, payoffs, payoffs.length));
    }

    private static double payoff(double price) {
        return StrictMath.exp(-RATE) * Math.max(price - STRIKE, 0);
    }

    public static void main(String[] arguments) {
        Estimate call = Controller.create()
                .multilevel(new GeometricCall(), 0.005)
                .outputs()
                .get(0);
        System.out.printf("%.4f, with a root-mean-square error of %.4f%n", call.value(), call.rmse());
        LevelTable.of(Controller.create(), new GeometricCall(), 6, 200_000)
                .levels()
                .forEach(level -> System.out.printf(
                        "%4d steps: variance %.4g%n",
                        level.steps(), level.correction().variance()));
    }
}
