package dev.ballast.scheme.ball.internal;

import com.google.common.primitives.Booleans;
import dev.ballast.model.internal.BallBlock;
import dev.ballast.model.internal.Entry;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The step X' = X + (b + βX) h + Y S ΔW + Σ Ap X ΔVp on the ball, for a given height Y.
 *
 * <p>A coordinate that no other feeds takes a single pass over its row; each further matrix entry adds one.
 */
public final class ExplicitMove {
    private final BallBlock ball;
    private final double[] b;
    private final double[] diagonal;
    private final List<Entry> offDiagonal;
    private final boolean[] isFed;
    private final boolean hasFeed;
    private final boolean independentNoises;
    private final double[] volatility;

    public ExplicitMove(BallBlock ball) {
        this.ball = ball;
        int size = ball.dimension();
        b = ball.drift().b().toArray();
        diagonal = IntStream.range(0, size)
                .mapToDouble(k -> ball.drift().beta().getEntry(k, k))
                .toArray();
        offDiagonal = Entry.of(ball.drift().beta()).stream()
                .filter(entry -> !entry.isDiagonal())
                .toList();
        isFed = new boolean[size];
        Stream.concat(offDiagonal.stream(), ball.rotations().stream().flatMap(List::stream))
                .forEach(entry -> isFed[entry.row()] = true);
        hasFeed = Booleans.contains(isFed, true);
        independentNoises = ball.root().stream().allMatch(Entry::isDiagonal);
        volatility = new double[size];
        if (independentNoises) {
            ball.root().forEach(entry -> volatility[entry.row()] = entry.value());
        } else {
            Arrays.fill(volatility, 1);
        }
    }

    /** Sets x to decay × x + y × scale × z, and adds the x from before times scale × z to the radial noise. */
    interface Pass {
        void move(double[] x, double[] y, double[] z, double[] radial, double decay, double scale);
    }

    /** Whether there are two coordinates, and neither feeds the other or has a constant drift. */
    boolean isPlainPair() {
        return b.length == 2 && !hasFeed && independentNoises && b[0] == 0 && b[1] == 0;
    }

    /** Writes each coordinate's decay over a step, and the scale of its normal. */
    void describe(double h, double[] numbers) {
        double rootH = Math.sqrt(h);
        for (int k = 0; k < b.length; k++) {
            numbers[2 * k] = 1 + diagonal[k] * h;
            numbers[2 * k + 1] = volatility[k] * rootH;
        }
    }

    /** One thread's scratch rows. */
    public final class Workspace {
        private final double[][] feed = NormalStream.rows(ball.dimension());
        private final double[][] mixed = NormalStream.rows(independentNoises ? 0 : ball.dimension());

        /** Moves x in place, and writes X·SΔW, with X from before the move, to {@code radialNoise}. */
        public void advance(double[][] x, double[] y, double h, double[][] normals, double[] radialNoise) {
            advance(x, y, h, normals, radialNoise, ExplicitMove::moveNext);
        }

        /** The same, with the caller's own loop for the last of several coordinates. */
        void advance(double[][] x, double[] y, double h, double[][] normals, double[] radialNoise, Pass last) {
            double rootH = Math.sqrt(h);
            if (hasFeed) {
                gatherFeed(x, h, rootH, normals);
            }
            double[][] noise = independentNoises ? normals : mix(normals);
            for (int k = 0; k < x.length; k++) {
                if (k == 0) {
                    moveFirst(x[k], y, noise[k], radialNoise, 1 + diagonal[k] * h, volatility[k] * rootH);
                } else if (k == x.length - 1) {
                    last.move(x[k], y, noise[k], radialNoise, 1 + diagonal[k] * h, volatility[k] * rootH);
                } else {
                    moveNext(x[k], y, noise[k], radialNoise, 1 + diagonal[k] * h, volatility[k] * rootH);
                }
                if (isFed[k]) {
                    Rows.add(x[k], 1, feed[k]);
                } else if (b[k] != 0) {
                    Rows.affine(x[k], b[k] * h, 1, x[k]);
                }
            }
        }

        private void gatherFeed(double[][] x, double h, double rootH, double[][] normals) {
            for (int k = 0; k < x.length; k++) {
                if (isFed[k]) {
                    Arrays.fill(feed[k], b[k] * h);
                }
            }
            for (int e = 0; e < offDiagonal.size(); e++) {
                Entry entry = offDiagonal.get(e);
                Rows.add(feed[entry.row()], entry.value() * h, x[entry.column()]);
            }
            for (int p = 0; p < ball.rotations().size(); p++) {
                for (Entry entry : ball.rotations().get(p)) {
                    Rows.addProduct(feed[entry.row()], entry.value() * rootH, x[entry.column()], normals[x.length + p]);
                }
            }
        }

        private double[][] mix(double[][] normals) {
            for (double[] row : mixed) {
                Arrays.fill(row, 0);
            }
            for (Entry entry : ball.root()) {
                Rows.add(mixed[entry.row()], entry.value(), normals[entry.column()]);
            }
            return mixed;
        }
    }

    private static void moveFirst(double[] x, double[] y, double[] z, double[] radial, double decay, double scale) {
        for (int i = 0; i < x.length; i++) {
            double before = x[i];
            double increment = scale * z[i];
            x[i] = decay * before + y[i] * increment;
            radial[i] = before * increment;
        }
    }

    private static void moveNext(double[] x, double[] y, double[] z, double[] radial, double decay, double scale) {
        for (int i = 0; i < x.length; i++) {
            double before = x[i];
            double increment = scale * z[i];
            double sum = radial[i] + before * increment;
            x[i] = decay * before + y[i] * increment;
            radial[i] = sum;
        }
    }
}
