package dev.ballast.path.internal;

import dev.ballast.scheme.Convergence;

/** How a functional depends on the path. With a scheme's strong orders, it gives the rates that plan a run. */
public enum Regularity {
    /** Lipschitz in the state at fixed dates, or in its average. */
    LIPSCHITZ(false, false),
    /** Lipschitz in the whole path, as a lookback is. */
    LIPSCHITZ_IN_PATH(true, false),
    /** Discontinuous in the state at fixed dates, as a digital is. */
    DISCONTINUOUS(false, true),
    /** Discontinuous in the whole path, as a barrier is. */
    DISCONTINUOUS_IN_PATH(true, true);

    private final boolean wholePath;
    private final boolean jumps;

    Regularity(boolean wholePath, boolean jumps) {
        this.wholePath = wholePath;
        this.jumps = jumps;
    }

    /** Whether the functional looks inside the steps. */
    public boolean isOfWholePath() {
        return wholePath;
    }

    public boolean jumps() {
        return jumps;
    }

    /** The regularity of something built from both. */
    public Regularity with(Regularity other) {
        if (wholePath || other.wholePath) {
            return jumps || other.jumps ? DISCONTINUOUS_IN_PATH : LIPSCHITZ_IN_PATH;
        }
        return jumps || other.jumps ? DISCONTINUOUS : LIPSCHITZ;
    }

    /** A lower bound on the order of the level means. At a jump, an L² error e moves a probability of about e^⅔ across it. */
    public double alpha(Convergence scheme) {
        double strong = wholePath ? scheme.uniform() : scheme.pointwise();
        return jumps ? 2 * strong / 3 : strong;
    }

    /** A lower bound on the order of the level variances. */
    public double beta(Convergence scheme) {
        return jumps ? alpha(scheme) : 2 * alpha(scheme);
    }
}
