package dev.ballast.mlmc.internal;

import java.io.Serializable;
import java.util.List;
import java.util.OptionalInt;

/**
 * A built-in sampler, which simulates whole rows of paths and can measure each feature of an output, such as a jump or
 * a kink, on its own. Such a measurement is a probe.
 *
 * <p>With n outputs, probe k is sampled as output n + k of a coupled batch. Its tally holds two effects, each as a
 * share of the probe's size. In {@code fine} is the effect that the level shows. In {@code correction} is the effect
 * that finer levels could have.
 */
public interface Probed {
    /**
     * To guess what finer levels could show, a probe moves the fine path's readings on by this many times their change
     * from the coarse path. At strong order ½, all further changes add up to at most 2.4 times the last. For a resolved
     * feature, the two effects are in about this ratio.
     */
    int EXAGGERATION = 3;

    List<Probe> probes();

    /** The share of a sample's full work that a batch with only these outputs and probes takes. */
    default double workShare(List<Integer> outputs) {
        return 1;
    }

    /** An outlook for each output, in their order. */
    List<Outlook> outlooks();

    /**
     * What is known of an output besides its prior.
     *
     * @param isInReach whether even the coarsest level can produce every outcome, with a bias that falls smoothly
     *     however loose the coupling is, as under the chi-square scheme
     * @param leader another output, whose samples and levels this one uses whatever its own tolerance
     * @param biasShare the largest share of the squared tolerance that the squared bias may take
     */
    record Outlook(Tail tail, boolean isInReach, OptionalInt leader, double biasShare) {
        /** The bias is less surely known than the variance, so it never gets the larger part of the squared error. */
        public static final double MOST_BIAS_SHARE = 0.5;

        public static final Outlook NONE = new Outlook(Tail.NONE, false, OptionalInt.empty(), MOST_BIAS_SHARE);
    }

    /** A feature that can move an output by {@code size}. */
    record Probe(int output, double size) implements Serializable {}
}
