package dev.ballast.path.internal;

import com.google.common.math.LongMath;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * An orthogonal basis for one Brownian motion's normals, the directions that matter most first. The first is the sum of
 * the normals, each weighted by its effect on the payoff; each next one cuts the heaviest stretch left in two.
 */
final class WeightedBridge {

    /** Bounds the memory on fine levels. */
    private static final int MOST_WEIGHTS = 1 << 12;

    /** Keeps every stretch's weight above 0, since the cuts divide by it. */
    private static final double LEAST_SQUARED_EFFECT = 1e-6;

    /** A run of steps, with the sum of their squared weights, and the row that holds the weighted sum of their normals. */
    record Stretch(long from, long to, double weight, int row) {}

    /** Cuts a stretch in two. The later part goes to a new row, and the earlier part keeps this share of the weight. */
    record Cut(int row, double share) {}

    private final long steps;
    /** The squared weight of each step. If there are more steps than entries, neighbouring steps share one. */
    private final double[] squaredWeights;

    private final long run;
    private final List<Cut> cuts = new ArrayList<>();
    private final List<Stretch> stretches = new ArrayList<>();

    /** The function {@code effect} gives the effect on the payoff of a shock at a time, scaled to at most about 1. */
    WeightedBridge(DoubleSupplier times, long steps, DoubleUnaryOperator effect, int directions) {
        this.steps = steps;
        this.run = LongMath.divide(steps, MOST_WEIGHTS, RoundingMode.UP);
        this.squaredWeights = new double[(int) LongMath.divide(steps, run, RoundingMode.UP)];
        double time = 0;
        for (int i = 0; i < squaredWeights.length; i++) {
            double from = time;
            for (long step = 0; step < lengthOfRun(i); step++) {
                time = times.getAsDouble();
            }
            double size = effect.applyAsDouble((from + time) / 2);
            squaredWeights[i] =
                    Math.max(LEAST_SQUARED_EFFECT, size * size) * Math.max(1e-100, time - from) / lengthOfRun(i);
        }
        stretches.add(stretch(0, squaredWeights.length, 0));
        while (stretches.size() < Math.min(directions, squaredWeights.length)) {
            cut(stretches.stream()
                    .filter(stretch -> stretch.to() - stretch.from() > run)
                    .max(Comparator.comparingDouble(Stretch::weight))
                    .orElseThrow());
        }
    }

    private long lengthOfRun(int index) {
        return Math.min(run, steps - index * run);
    }

    private Stretch stretch(int firstRun, int endRun, int row) {
        double weight = IntStream.range(firstRun, endRun)
                .mapToDouble(i -> squaredWeights[i] * lengthOfRun(i))
                .sum();
        return new Stretch(firstRun * run, Math.min(steps, endRun * run), weight, row);
    }

    private void cut(Stretch whole) {
        int first = (int) (whole.from() / run);
        int end = (int) LongMath.divide(whole.to(), run, RoundingMode.UP);
        int middle = first + 1;
        for (double sum = squaredWeights[first] * run;
                middle < end - 1 && sum + squaredWeights[middle] * run / 2 < whole.weight() / 2;
                middle++) {
            sum += squaredWeights[middle] * run;
        }
        Stretch earlier = stretch(first, middle, whole.row());
        Stretch later = stretch(middle, end, stretches.size());
        cuts.add(new Cut(whole.row(), earlier.weight() / (earlier.weight() + later.weight())));
        int place = stretches.indexOf(whole);
        stretches.set(place, earlier);
        stretches.add(place + 1, later);
    }

    /** Cut i fills row i + 1. */
    List<Cut> cuts() {
        return cuts;
    }

    /** In the order of time. */
    List<Stretch> stretches() {
        return stretches;
    }

    double squaredWeight(long step) {
        return squaredWeights[(int) (step / run)];
    }
}
