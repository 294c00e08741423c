package dev.ballast.random.internal;

/**
 * The constants of our Box–Muller transform, which spends two halves of 64-bit words on a pair of normals. It works in
 * single precision, where a vector holds twice the lanes, and roots and quotients are several times quicker.
 *
 * <p>39 bits give u in (0, 1] and the radius √(-2 log u), which reaches 7.4. The other 23 give a quarter of the angle,
 * which is doubled twice. The polynomials interpolate at Chebyshev points. Rounding moves a normal by up to 1e-6 of its
 * radius, either way, and the variance by less than 2e-7.
 */
final class BoxMuller {
    static final int ONE = 0x3F800000;
    static final int MANTISSA = 0x007FFFFF;
    static final int ROOT_HALF = 0x3F3504F3;
    /** The low bits of the angle's half that lengthen u, by steps of {@link #FINE_STEP}. */
    static final int FINE_BITS = 0xFF;

    static final float FINE_STEP = 0x1p-8f;
    static final float HALF_FINE_STEP = 0x1p-9f;
    static final int ANGLE_SHIFT = 9;
    /** The bias of a float's exponent, and the 31 bits by which u is held too large. */
    static final float EXPONENT_OFFSET = 127 + 31;

    static final float TWO_LOG_TWO = 1.3862944f;

    // -2 log m = t (LOG0 + LOG1 t² + ..), for t = (m - 1) / (m + 1) and m from √½ to √2.
    static final float LOG0 = -4;
    static final float LOG1 = -1.3333364f;
    static final float LOG2 = -0.79949695f;
    static final float LOG3 = -0.5984901f;

    // sin and cos of πx/2, for x from -½ to ½.
    static final float SIN0 = 1.5707964f;
    static final float SIN1 = -0.6459635f;
    static final float SIN2 = 0.07968022f;
    static final float SIN3 = -0.004602149f;
    static final float COS1 = -1.2337005f;
    static final float COS2 = 0.2536692f;
    static final float COS3 = -0.02086007f;
    static final float COS4 = 0.00090362807f;

    private BoxMuller() {}
}
