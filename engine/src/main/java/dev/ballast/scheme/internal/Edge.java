package dev.ballast.scheme.internal;

import dev.ballast.model.internal.Block;
import java.util.Locale;

/**
 * Compares an {@linkplain Block#edgeRatio edge ratio} with a threshold. A ratio within rounding of the threshold counts as equal
 * to it.
 */
public final class Edge {

    /** κ = 1 and ν = √2 must give a ratio of ½, although √2 is rounded. */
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
