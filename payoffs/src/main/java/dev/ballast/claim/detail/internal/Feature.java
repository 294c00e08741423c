package dev.ballast.claim.detail.internal;

import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.mlmc.internal.Probed;
import java.io.Serializable;

/** A place where a payoff changes abruptly, and how to tell from coupled paths whether their level resolves it. */
public sealed interface Feature extends Serializable {
    /** A formula of readings. */
    Node gauge();

    /** The feature's effect on this level, as a share of the payoff's range, given the gauge on a coarse and a fine path. */
    double shown(double coarse, double fine);

    /**
     * The effect that finer levels may add, as such a share.
     *
     * @param beyond the gauge with each reading moved on by {@link Probed#EXAGGERATION} times its change from coarse to fine
     */
    double possible(double fine, double beyond);

    /** A jump: the gauge changes by a large part of its width between two near paths. */
    record Jump(Node gauge, double width) implements Feature {
        @Override
        public double shown(double coarse, double fine) {
            return Math.abs(fine - coarse) > width / 8 ? 1 : 0;
        }

        @Override
        public double possible(double fine, double beyond) {
            return Math.abs(beyond - fine) > width / 3 ? 1 : 0;
        }
    }

    /** A smooth part that may be far steeper just beyond where coarse paths go. */
    record Slope(Node gauge, double width) implements Feature {
        @Override
        public double shown(double coarse, double fine) {
            return share(fine - coarse);
        }

        @Override
        public double possible(double fine, double beyond) {
            return share(beyond - fine);
        }

        private double share(double change) {
            return Double.isNaN(change) ? 0 : Math.min(1, Math.abs(change) / width);
        }
    }

    /** A kink where the gauge is 0. A path's effect is the depth by which it crosses. */
    record Kink(Node gauge, double width) implements Feature {
        /**
         * The exaggerated path in {@link #possible} crosses deeper as well as more often, so the depth here is scaled to match.
         */
        @Override
        public double shown(double coarse, double fine) {
            return Probed.EXAGGERATION * depth(coarse, fine);
        }

        @Override
        public double possible(double fine, double beyond) {
            return depth(fine, beyond);
        }

        private double depth(double from, double to) {
            return from * to <= 0 ? Math.min(1, Math.abs(to) / width) : 0;
        }
    }

    /**
     * A barrier that all coarse paths may touch, although some true paths survive. A path could survive on a finer level if none
     * of its points is beyond the barrier, or far fewer than on its coarse path. The gauge is 0 for a path with such points, and
     * otherwise 1 plus its chance of survival.
     */
    record Untouched(Node gauge) implements Feature {
        static Untouched of(Node pointsBeyond, Node survival) {
            return new Untouched(
                    Nodes.times(Nodes.not(Nodes.greater(pointsBeyond, Node.ZERO)), Nodes.plus(Node.ONE, survival)));
        }

        @Override
        public double shown(double coarse, double fine) {
            return fine > 1 ? fine - 1 : 0;
        }

        @Override
        public double possible(double fine, double beyond) {
            return fine > 0 || beyond > 0 ? 1 : 0;
        }
    }
}
