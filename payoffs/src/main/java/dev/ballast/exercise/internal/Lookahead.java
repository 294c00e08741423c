package dev.ballast.exercise.internal;

import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.internal.Increments;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Takes holders across a period on the same noise: many times for the mean of what lies ahead, and once to move on. */
final class Lookahead {
    private final List<Holder> fine;
    private final List<Holder> coarse;
    private final List<Holder> all;
    private final PeriodNoise noise;
    private final double[][][] halves;
    private final double[][] summed;
    private long stepsTaken;
    private final double[] weight = new double[NormalStream.WIDTH];

    /** The coarse holders, if there are any, are on the level below. */
    Lookahead(List<Holder> fine, List<Holder> coarse, NormalStream stream, int noises, int pairs) {
        this.fine = fine;
        this.coarse = coarse;
        this.all = Stream.concat(fine.stream(), coarse.stream()).toList();
        this.noise = new PeriodNoise(stream, noises, pairs);
        this.halves = new double[][][] {NormalStream.rows(noises), NormalStream.rows(noises)};
        this.summed = NormalStream.rows(noises);
    }

    /** Sets each holder's {@link Holder#expected}. */
    void expect() {
        all.forEach(Holder::beginMean);
        noise.shift();
        for (int draw = 0; draw < noise.draws(); draw++) {
            noise.begin(draw, fine.get(0).steps(), weight);
            cross(noise::inner, 2);
            for (Holder holder : all) {
                holder.addToMean(0, 0.5 / noise.draws(), weight);
                holder.addToMean(1, 0.5 / noise.draws(), weight);
            }
        }
    }

    /** Moves to the end of the period, and reads the state there. */
    void moveOn() {
        moveOn(normals -> {});
    }

    /** Likewise on normals that have been changed. */
    void moveOn(Consumer<double[][]> change) {
        Consumer<double[][]> outer = noise::outer;
        cross(outer.andThen(change), 1);
        for (Holder holder : all) {
            holder.read(0);
            Rows.copy(holder.state, holder.crossings[0].state);
        }
    }

    private void cross(Consumer<double[][]> normals, int crossings) {
        for (Holder holder : all) {
            for (int crossing = 0; crossing < crossings; crossing++) {
                holder.begin(crossing);
            }
        }
        int together = coarse.isEmpty() ? 1 : 2;
        for (int step = 0; step < fine.get(0).steps(); step += together) {
            Cancellation.checkAt(stepsTaken++);
            for (int half = 0; half < together; half++) {
                normals.accept(halves[half]);
            }
            for (int crossing = 0; crossing < crossings; crossing++) {
                advance(crossing, together);
            }
        }
    }

    private void advance(int crossing, int together) {
        for (int half = 0; half < together; half++) {
            for (int k = 0; k < summed.length && crossing == 1; k++) {
                Rows.affine(halves[half][k], 0, -1, halves[half][k]);
            }
            for (Holder holder : fine) {
                holder.crossings[crossing].advance(halves[half]);
            }
        }
        if (together == 2) {
            Increments increments = Increments.sum(halves[0], halves[1], 0.5, summed);
            coarse.forEach(holder -> holder.crossings[crossing].advanceCoarse(increments));
        }
    }
}
