package dev.ballast.path.internal;

import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.random.internal.SobolNormals;

/**
 * Brownian increments whose leading directions come from one scrambling of Sobol's points, and the rest from
 * pseudo-random numbers. Each step is drawn given what is left of its stretch's sum, so that no path is stored.
 */
final class QuasiNoise implements Noise {

    /** Sobol's points gain little in later directions, which hold a small share of the variance. */
    private static final int MOST_DIRECTIONS = 16;

    private final WeightedBridge bridge;
    private final SobolNormals sobol;
    private final NormalStream stream;
    /** By noise and by stretch, the weighted sum of the normals still to come, scaled to variance 1. */
    private final double[][][] sums;

    private int row;
    private int stretch;
    private long step;
    private double weightLeft;

    QuasiNoise(WeightedBridge bridge, int noises, SobolNormals sobol, NormalStream stream) {
        this.bridge = bridge;
        this.sobol = sobol;
        this.stream = stream;
        this.sums = new double[Math.min(noises, SobolNormals.DIMENSIONS)]
                [bridge.stretches().size()][NormalStream.WIDTH];
    }

    /** How many directions each Brownian motion gets. */
    static int directions(int noises) {
        return Math.max(1, Math.min(MOST_DIRECTIONS, SobolNormals.DIMENSIONS / noises));
    }

    @Override
    public void startPaths() {
        for (int k = 0; k < sums.length; k++) {
            sobol.fill(k, row, sums[k][0]);
            for (int i = 1; i < sums[k].length; i++) {
                WeightedBridge.Cut cut = bridge.cuts().get(i - 1);
                sobol.fill(i * sums.length + k, row, sums[k][i]);
                Rows.reflect(sums[k][cut.row()], sums[k][i], Math.sqrt(cut.share()), Math.sqrt(1 - cut.share()));
            }
        }
        row++;
        step = 0;
        stretch = 0;
    }

    @Override
    public void next(double[][] normals) {
        WeightedBridge.Stretch current = bridge.stretches().get(stretch);
        weightLeft = step == current.from() ? current.weight() : weightLeft;
        double weight = bridge.squaredWeight(step++);
        boolean isLast = step == current.to();
        if (!isLast || sums.length < normals.length) {
            stream.fill(normals);
        }
        double share = weight < weightLeft ? weight / weightLeft : 1;
        for (int k = 0; k < sums.length; k++) {
            if (isLast) {
                Rows.copy(normals[k], sums[k][current.row()]);
            } else {
                peel(normals[k], sums[k][current.row()], Math.sqrt(share), Math.sqrt(1 - share));
            }
        }
        weightLeft -= weight;
        stretch += isLast ? 1 : 0;
    }

    /**
     * Turns the sum of a stretch's normals and one fresh normal into this step's normal and the sum of the later steps. The map
     * is orthogonal.
     */
    private static void peel(double[] normal, double[] sum, double cosine, double sine) {
        for (int i = 0; i < normal.length; i++) {
            double now = cosine * sum[i] + sine * normal[i];
            double later = sine * sum[i] - cosine * normal[i];
            normal[i] = now;
            sum[i] = later;
        }
    }
}
