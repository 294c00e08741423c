package dev.ballast.kernel.internal;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Loops that C2 cannot vectorise well by itself: they are long, mix whole and floating numbers,  or add across the row. Each starts as plain code,
 * and changes over to vector code with the same bits once it has run often enough to repay the compiler. Short loops gain nothing, and are not here.
 */
public enum HotLoop {
    /** Rows: out, x. */
    EXP(PlainLoops::exp),
    /** Rows: out, x. */
    LOG(PlainLoops::log),
    /** The semi-implicit step on two factors. Rows: X1, X2, Y, two normals and one spare. Numbers: the decay and the scale of each X, Y's decay, and 4ch. */
    BALL_STEP(PlainLoops::ballStep),
    /** Rows: the values. It writes to the numbers the mean, and the sums of the powers 2 to 4 about it. */
    MOMENTS(PlainLoops::moments),
    /** Replaces each chance less ½ by its normal quantile, which is wrong in the tails. Rows: those numbers, and one spare. */
    CENTRAL_QUANTILE(PlainLoops::centralQuantile);

    /** A loop that has run this often has taken about 30 ms, and will likely take far more. */
    private static final int RUNS_OF_A_SMALL_JOB = 100_000;

    /** Gives the vector form of a loop. */
    public interface Source {
        Loop of(HotLoop loop);
    }

    private static final Supplier<Optional<Source>> VECTOR =
            Suppliers.memoize(() -> VectorApi.load(HotLoop.class.getPackageName() + ".VectorLoops", Source.class));

    @SuppressWarnings("ImmutableEnumChecker") // Only the speed changes.
    private final Tier tier;

    HotLoop(Loop plain) {
        this.tier = new Tier(plain);
    }

    private static final class Tier {
        private final Loop plain;
        private volatile Loop current;

        /** Threads may lose each other's counts, which only delays the change. */
        private int runs;

        Tier(Loop plain) {
            this.plain = plain;
            this.current = plain;
        }
    }

    Loop plain() {
        return tier.plain;
    }

    public void run(double[][] rows, double[] numbers) {
        if (rows[0].length != Loop.WIDTH) {
            tier.plain.run(rows, numbers);
            return;
        }
        if (tier.runs < RUNS_OF_A_SMALL_JOB && VectorApi.isAllowed() && ++tier.runs == RUNS_OF_A_SMALL_JOB) {
            warmUp(rows, numbers);
        }
        tier.current.run(rows, numbers);
    }

    /** On a copy of real rows, so that the compiler sees the branches that a run takes. */
    private void warmUp(double[][] rows, double[] numbers) {
        double[][] given = Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
        double[][] own = new double[rows.length][Loop.WIDTH];
        double[] ownNumbers = numbers.clone();
        VectorApi.warmUp(
                name(),
                tier.plain,
                () -> VECTOR.get().map(source -> source.of(this)),
                loop -> {
                    for (int k = 0; k < own.length; k++) {
                        System.arraycopy(given[k], 0, own[k], 0, Loop.WIDTH);
                    }
                    loop.run(own, ownNumbers);
                },
                loop -> tier.current = loop);
    }
}
