package dev.ballast.random;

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

    /** Turns each word into two independent standard normals, as {@link BoxMuller} describes. */
    void pairs(long[] words, double[] first, double[] second, double[] scratch);
}
