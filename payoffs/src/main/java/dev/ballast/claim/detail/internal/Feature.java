package dev.ballast.claim.detail.internal;

import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.mlmc.internal.Probed;
import java.io.Serializable;

/** A place where a payoff changes abruptly, and how to tell from coupled paths whether their level resolves it. */
public sealed interface Feature extends Serializable {
    /** A formula of readings. */
    Node gauge();

    /** The share of the payoff's range that this level shows of the feature, given the gauge on a pair of paths. */
    double shown(double coarse, double fine);

    /**
     * The share that finer levels may yet show.
     *
     * @param beyond the gauge with each reading moved on by {@link Probed#EXAGGERATION} times its change from coarse to fine
     */
    double possible(double fine, double beyond);

    /** The gauge moves by a good part of its width at once. */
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

    /** The gauge is smooth, but may be far steeper a little beyond where the paths go. */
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

    /** The payoff turns where the gauge is 0, so that a path counts by how far it crosses. */
    record Kink(Node gauge, double width) implements Feature {
        /** Exaggeration makes crossings deeper as well as more frequent. */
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
     * A barrier that coarse paths may all touch. A path may yet survive if it has no point beyond it, or markedly fewer than
     * its coarse one. The gauge is 0 for a path with such points, and else 1 plus its chance of survival.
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
