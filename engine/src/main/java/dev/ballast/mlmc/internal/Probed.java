package dev.ballast.mlmc.internal;

import java.io.Serializable;
import java.util.List;
import java.util.OptionalInt;

/**
 * A sampler that advances whole rows of paths, and can watch the jumps and kinks of its outputs one by one. Probe k is sampled as output n + k of a coupled
 * batch, where n is the number of outputs. Its tally holds two effects, each as a share of the probe's size: in
 * {@code fine}, what the level shows of the feature, and in {@code correction}, what finer levels may yet show.
 */
public interface Probed {
    /** Where a level resolves a feature, finer levels seem able to show about this many times what it does. */
    int EXAGGERATION = 3;

    List<Probe> probes();

    /** One for each output. */
    List<Outlook> outlooks();

    /**
     * What is known of an output besides its prior.
     *
     * @param isInReach whether the coarsest level can produce every outcome, and errs smoothly, however loosely it is coupled
     * @param leader an output whose samples and levels this one takes, whatever its own tolerance
     * @param biasShare the most of the squared tolerance that the bias may take
     */
    record Outlook(Tail tail, boolean isInReach, OptionalInt leader, double biasShare) {
        /** The bias is less surely known than the variance, so it never gets the larger part of the squared error. */
        public static final double MOST_BIAS_SHARE = 0.5;

        public static final Outlook NONE = new Outlook(Tail.NONE, false, OptionalInt.empty(), MOST_BIAS_SHARE);
    }

    /** A feature that can move an output by {@code size}. */
    record Probe(int output, double size) implements Serializable {}
}
