package dev.ballast.path.internal;

import com.google.common.base.Suppliers;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.internal.Increments;
import java.util.function.Supplier;

/** The noise of two fine steps, and of the coarse step that spans them. Only what is asked for is computed. */
final class StepPair {
    private final double[][][] halves;
    private final double[][] whole;
    private final boolean sumsIncrements;
    private final Supplier<double[][]> bridge;
    private final Supplier<double[][]> mirrored;
    private final Supplier<NormalStream> extraNormals;
    private final double[][] extra = NormalStream.rows(2);
    private final double[][] excursions = NormalStream.rows(3);
    private final boolean[] isDrawn = new boolean[2];
    private boolean bridgeIsCurrent;
    private int current;
    private double share;

    StepPair(int noises, boolean sumsIncrements, Supplier<NormalStream> extraNormals) {
        this.sumsIncrements = sumsIncrements;
        this.halves = new double[][][] {NormalStream.rows(noises), NormalStream.rows(noises)};
        this.whole = NormalStream.rows(noises);
        this.bridge = Suppliers.memoize(() -> NormalStream.rows(noises));
        this.mirrored = Suppliers.memoize(() -> NormalStream.rows(noises));
        this.extraNormals = Suppliers.memoize(extraNormals::get);
    }

    /** Draws the normals of fine step 0 or 1. */
    double[][] draw(int half, Noise noise) {
        current = half;
        isDrawn[half] = false;
        noise.next(halves[half]);
        return halves[half];
    }

    /** Makes step 0 span step 1 too, of which it had this share of the time. */
    void addToFirst(double ownShare) {
        Increments.sum(halves[0], halves[1], ownShare, halves[0]);
    }

    double[][] drawn(int half) {
        return halves[half];
    }

    /** The normals of a twin's step 0 or 1: the same coarse increment, with the bridge mirrored. Equal steps just swap. */
    double[][] mirrored(int half) {
        if (Math.abs(share - 0.5) < 1e-9) {
            return halves[1 - half];
        }
        double[][] rows = mirrored.get();
        double own = (half == 0 ? 1 : -1) * (2 * share - 1);
        for (int k = 0; k < rows.length; k++) {
            Rows.combine(rows[k], own, halves[half][k], 2 * Math.sqrt(share * (1 - share)), halves[1 - half][k]);
        }
        return rows;
    }

    /** The noise of the coarse step. */
    Increments join(double firstStep, double secondStep) {
        share = firstStep + secondStep > 0 ? firstStep / (firstStep + secondStep) : 0.5;
        bridgeIsCurrent = false;
        return Increments.sum(halves[0], halves[1], share, whole);
    }

    StepInterior interior(boolean coarse) {
        return new Interior(coarse);
    }

    private final class Interior implements StepInterior {
        private final boolean coarse;

        Interior(boolean coarse) {
            this.coarse = coarse;
        }

        @Override
        public double[] excursion() {
            if (!coarse) {
                return excursionOfHalf(current);
            }
            // For two independent χ² numbers with two degrees of freedom, twice the smaller has that same law.
            double[] first = excursionOfHalf(0);
            double[] second = excursionOfHalf(1);
            double[] both = excursions[2];
            for (int i = 0; i < both.length; i++) {
                both[i] = 2 * Math.min(first[i], second[i]);
            }
            return both;
        }

        @Override
        public boolean hasHalves() {
            // A scheme that does not sum increments uses both halves' noise for the coarse step's end, so no bridge is
            // independent of it.
            return coarse && sumsIncrements;
        }

        @Override
        public double share() {
            return share;
        }

        @Override
        public double[][] bridge() {
            double[][] rows = bridge.get();
            for (int k = 0; k < rows.length && !bridgeIsCurrent; k++) {
                Rows.combine(rows[k], Math.sqrt(1 - share), halves[0][k], -Math.sqrt(share), halves[1][k]);
            }
            bridgeIsCurrent = true;
            return rows;
        }

        @Override
        public double[][] firstHalf() {
            return halves[0];
        }

        @Override
        public double[] excursionOfHalf(int half) {
            if (!isDrawn[half]) {
                extraNormals.get().fill(extra);
                Rows.dot(excursions[half], extra, extra);
                isDrawn[half] = true;
            }
            return excursions[half];
        }
    }
}
