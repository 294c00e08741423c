package dev.ballast.scheme.internal;

import dev.ballast.model.internal.Block;
import java.util.Locale;

/** What an edge ratio (see {@link Block#edgeRatio}) implies. Rounding never decides on which side of a threshold it is. */
public final class Edge {
    private static final double ROUNDING = 1e-9;

    private Edge() {}

    public static boolean atLeast(Block block, double threshold) {
        return block.edgeRatio() >= threshold - ROUNDING;
    }

    public static boolean above(Block block, double threshold) {
        return block.edgeRatio() > threshold + ROUNDING;
    }

    public static String ratio(Block block) {
        return String.format(
                Locale.ROOT,
                "the edge ratio (inward drift over variance at the weakest edge; kappa/nu^2 for a ball) is %.4g",
                block.edgeRatio());
    }

    /** The warning for a result that no theorem covers. */
    public static String unproved(Block block, String reason) {
        return "No theorem covers this run: " + reason + ". "
                + (atLeast(block, 1)
                        ? "The boundary is never reached"
                        : "The boundary is reached, which slows convergence")
                + ", and the error estimate rests on measured rates alone.";
    }
}
