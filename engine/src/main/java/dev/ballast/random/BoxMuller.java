package dev.ballast.random;

/**
 * The constants of our Box–Muller transform, which spends one 64-bit word on a pair of normals.
 *
 * <p>The top 40 bits give u in (0, 1) and the radius √(-2 log u), which reaches 7.4. The low 24 bits give a quarter of
 * the angle, which is doubled twice. The polynomials interpolate at Chebyshev points; a normal is within 1e-7 of its
 * radius from the exact transform of its word.
 */
final class BoxMuller {
    static final long ONE = 0x3FF0000000000000L;
    static final long MANTISSA = 0x000FFFFFFFFFFFFFL;
    static final long ROOT_HALF = 0x3FE6A09E667F3BCDL;

    /** Sets the exponent of 1 and covers the angle's bits, which also keeps u above 0. */
    static final long RADIUS_FILL = ONE | 0xFFF;

    static final long ANGLE_BITS = 0xFFFFFF;
    static final int ANGLE_SHIFT = 28;

    /** An integer or-ed into 2^52 becomes a double with no conversion, which AVX2 lacks. */
    static final long TWO_TO_52 = 0x4330000000000000L;

    static final double EXPONENT_OFFSET = 0x1p52 + 1023;
    static final double TWO_LOG_TWO = 1.3862943611198906;

    // -2 log m = t (LOG0 + LOG1 t² + ..), for t = (m - 1) / (m + 1) and m from √½ to √2.
    static final double LOG0 = -3.999999997262636;
    static final double LOG1 = -1.3333363067629842;
    static final double LOG2 = -0.7994970103594378;
    static final double LOG3 = -0.5984878093254569;

    // sin and cos of πx/2, for x from -½ to ½.
    static final double SIN0 = 1.5707963219532366;
    static final double SIN1 = -0.6459634776648127;
    static final double SIN2 = 0.07968021764776267;
    static final double SIN3 = -0.004602149212814766;
    static final double COS0 = 0.9999999999524891;
    static final double COS1 = -1.2337005406331254;
    static final double COS2 = 0.2536692036544627;
    static final double COS3 = -0.02086006949632079;
    static final double COS4 = 0.0009036280586426939;

    private BoxMuller() {}
}
