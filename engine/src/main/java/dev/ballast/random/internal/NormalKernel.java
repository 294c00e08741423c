package dev.ballast.random.internal;

/** The two hot loops behind {@link NormalStream}. Implementations do the same arithmetic in the same order. */
interface NormalKernel {
    /** The number of interleaved generators. It is fixed, so that no result depends on the vector width. */
    int LANES = 8;

    String name();

    /**
     * Fills {@code words} from xoshiro256++ generators; word i comes from lane i mod {@link #LANES}.
     *
     * @param state word w of lane j's state, at index w × LANES + j
     */
    void words(long[] state, long[] words);

    /**
     * Makes as many pairs of independent standard normals as there are words, as {@link BoxMuller} describes. Count the
     * words' halves, low before high: pair i takes its radius from half i, and its angle from half i + the number of words.
     *
     * @param scratch three rows
     */
    void pairs(long[] words, double[] first, double[] second, float[][] scratch);
}
