package dev.ballast.exercise.internal;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import dev.ballast.model.internal.Elementary;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalQuantile;
import dev.ballast.random.internal.NormalStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * The normals of a row of paths across one period. An inner draw takes its sum over the period from a lattice that each path
 * shifts at random, widened so that the tails are well sampled, and weighted to make up for that. Its mean has no bias.
 */
final class PeriodNoise {
    private static final int MOST_DIMENSIONS = 64;
    private static final double WIDENING = 0.6;

    private final NormalStream stream;
    private final double width;
    private final int[][] points;
    private final int[][] shifts;
    private final double[][] sums;
    private final double[][] scratch = NormalStream.rows(4);
    private final NormalQuantile quantile = new NormalQuantile();
    private final int[] words = new int[NormalStream.WIDTH];
    private long stepsLeft;

    PeriodNoise(NormalStream stream, int noises, int draws) {
        int dimensions = Math.min(noises, MOST_DIMENSIONS);
        this.stream = stream;
        this.width = 1 + WIDENING / dimensions;
        this.shifts = new int[dimensions][NormalStream.WIDTH];
        this.sums = NormalStream.rows(dimensions);
        this.points = Lattices.KNOWN.getUnchecked(List.of(dimensions, draws));
    }

    private static final class Lattices {
        static final LoadingCache<List<Integer>, int[][]> KNOWN =
                CacheBuilder.newBuilder().maximumSize(16).build(CacheLoader.from(Lattices::sobol));

        private static int[][] sobol(List<Integer> shape) {
            SobolSequenceGenerator sobol = new SobolSequenceGenerator(shape.get(0));
            return Stream.generate(sobol::nextVector)
                    .limit(shape.get(1))
                    .map(point -> Arrays.stream(point)
                            .mapToInt(u -> (int) (long) (u * 0x1p32))
                            .toArray())
                    .toArray(int[][]::new);
        }
    }

    int draws() {
        return points.length;
    }

    /** Gives each path a fresh shift of the lattice. */
    void shift() {
        for (int[] shift : shifts) {
            stream.fill(new double[][] {scratch[0]});
            Elementary.normal(scratch[1], scratch[0], scratch[2], scratch[3]);
            for (int i = 0; i < shift.length; i++) {
                shift[i] = (int) (long) (scratch[1][i] * 0x1p32);
            }
        }
    }

    /** Begins an inner draw of so many steps, and writes its weight. */
    void begin(int draw, long steps, double[] weight) {
        stepsLeft = steps;
        for (int k = 0; k < sums.length; k++) {
            shifted(words, shifts[k], points[draw][k]);
            quantile.of(words, sums[k]);
            Rows.affine(sums[k], 0, width, sums[k]);
        }
        Rows.dot(scratch[0], sums, sums);
        Rows.affine(scratch[0], sums.length * StrictMath.log(width), (1 / (width * width) - 1) / 2, scratch[0]);
        Elementary.exp(weight, scratch[0]);
    }

    private static void shifted(int[] out, int[] shifts, int point) {
        for (int i = 0; i < out.length; i++) {
            out[i] = shifts[i] + point;
        }
    }

    /** The next step of the inner draw, given what is left of its sum. */
    void inner(double[][] normals) {
        if (stepsLeft > 1 || sums.length < normals.length) {
            stream.fill(normals);
        }
        double cosine = Math.sqrt(1.0 / stepsLeft);
        double sine = Math.sqrt(1 - 1.0 / stepsLeft);
        for (int k = 0; k < sums.length; k++) {
            if (stepsLeft == 1) {
                Rows.copy(normals[k], sums[k]);
            } else {
                Rows.reflect(sums[k], normals[k], cosine, sine);
                double[] now = sums[k];
                sums[k] = normals[k];
                normals[k] = now;
            }
        }
        stepsLeft--;
    }

    /** A step of an outer path. */
    void outer(double[][] normals) {
        stream.fill(normals);
    }
}
