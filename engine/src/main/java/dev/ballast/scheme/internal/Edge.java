package dev.ballast.scheme.internal;

import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Factor;
import java.util.Locale;

/** What an edge ratio (see {@link Block#edgeRatio}) implies. Rounding never decides on which side of a threshold it is. */
final class Edge {
    private static final double ROUNDING = 1e-9;

    private Edge() {}

    static boolean atLeast(Factor block, double threshold) {
        return block.edgeRatio() >= threshold - ROUNDING;
    }

    static boolean above(Factor block, double threshold) {
        return block.edgeRatio() > threshold + ROUNDING;
    }

    static String ratio(Factor block) {
        return String.format(
                Locale.ROOT,
                "the edge ratio (inward drift over variance at the weakest edge; kappa/nu^2 for a ball) is %.4g",
                block.edgeRatio());
    }

    /** The warning for a result that no theorem covers. */
    static String unproved(Factor block, String reason) {
        return "No theorem covers this run: " + reason + ". "
                + (atLeast(block, 1)
                        ? "The boundary is never reached"
                        : "The boundary is reached, which slows convergence")
                + ", and the error estimate rests on measured rates alone.";
    }
}
