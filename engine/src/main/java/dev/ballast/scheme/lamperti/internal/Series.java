package dev.ballast.scheme.lamperti.internal;

import com.google.common.math.LongMath;
import java.util.stream.IntStream;

/** Taylor coefficients in the squared angle, good to 1e-11 up to a right angle. */
final class Series {
    static final double[] SINE_OVER_ANGLE = alternating(1);

    private static final int TERMS = 8;

    private Series() {}

    private static double[] alternating(int firstFactorial) {
        return IntStream.range(0, TERMS)
                .mapToDouble(k -> (k % 2 == 0 ? 1.0 : -1.0) / LongMath.factorial(firstFactorial + 2 * k))
                .toArray();
    }
}
