package dev.ballast.scheme.asset.internal;

import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;

/**
 * The sum of the assets' own Brownian increments since they were last observed. It is called open, since it is added to the log
 * returns only when a payoff reads them. A fine and a coarse path then add the very same normal.
 */
final class OpenNoise {
    private final double[][] sums;
    private double years;

    OpenNoise(int noises) {
        this.sums = NormalStream.rows(noises);
    }

    void clear() {
        years = 0;
    }

    double years() {
        return years;
    }

    /** The assets' normals are the first rows. */
    void add(double h, double[][] normals) {
        for (int k = 0; k < sums.length; k++) {
            if (years == 0) {
                Rows.affine(sums[k], 0, Math.sqrt(h), normals[k]);
            } else {
                Rows.add(sums[k], Math.sqrt(h), normals[k]);
            }
        }
        years += h;
    }

    /** A Brownian motion's increment over the {@link #years}, if there are any. */
    double[] increment(int noise) {
        return sums[noise];
    }
}
