package dev.ballast.random.internal;

/** The kernel without the Vector API. Bit work is scalar; the arithmetic is in loops short enough for C2 to vectorise. */
final class PlainNormalKernel implements NormalKernel {
    static final PlainNormalKernel INSTANCE = new PlainNormalKernel();

    // A scalar conversion takes longer than a look-up.
    private static final float[] FINE = line(256, BoxMuller.FINE_STEP, BoxMuller.HALF_FINE_STEP);
    private static final float[] WHOLE = line(512, 1, -BoxMuller.EXPONENT_OFFSET);

    private PlainNormalKernel() {}

    private static float[] line(int length, float slope, float offset) {
        float[] values = new float[length];
        for (int i = 0; i < length; i++) {
            values[i] = i * slope + offset;
        }
        return values;
    }

    @Override
    public String name() {
        return "plain";
    }

    @Override
    public void words(long[] state, long[] words) {
        for (int lane = 0; lane < LANES; lane++) {
            long a = state[lane];
            long b = state[LANES + lane];
            long c = state[2 * LANES + lane];
            long d = state[3 * LANES + lane];
            for (int i = lane; i < words.length; i += LANES) {
                words[i] = Long.rotateLeft(a + d, 23) + a;
                long shifted = b << 17;
                c ^= a;
                d ^= b;
                b ^= c;
                a ^= d;
                c ^= shifted;
                d = Long.rotateLeft(d, 45);
            }
            state[lane] = a;
            state[LANES + lane] = b;
            state[2 * LANES + lane] = c;
            state[3 * LANES + lane] = d;
        }
    }

    @Override
    public void pairs(long[] words, double[] first, double[] second, float[][] scratch) {
        split(words, scratch[2], scratch[1], scratch[0]);
        radii(scratch[2], scratch[1]);
        cosines(scratch[0], scratch[1]);
        sines(scratch[0]);
        doubleTwice(scratch[0], scratch[1], scratch[2]);
        for (int i = 0; i < first.length; i++) {
            first[i] = scratch[0][i];
            second[i] = scratch[1][i];
        }
    }

    private static void split(long[] words, float[] mantissa, float[] exponent, float[] angle) {
        int half = words.length / 2;
        for (int i = 0; i < half; i++) {
            split((int) words[i], (int) words[half + i], 2 * i, mantissa, exponent, angle);
            split((int) (words[i] >>> 32), (int) (words[half + i] >>> 32), 2 * i + 1, mantissa, exponent, angle);
        }
    }

    private static void split(int forRadius, int forAngle, int i, float[] mantissa, float[] exponent, float[] angle) {
        float u = (float) (forRadius >>> 1) + FINE[forAngle & BoxMuller.FINE_BITS];
        int bits = Float.floatToRawIntBits(u) + (BoxMuller.ONE - BoxMuller.ROOT_HALF);
        exponent[i] = WHOLE[bits >>> 23];
        mantissa[i] = Float.intBitsToFloat((bits & BoxMuller.MANTISSA) + BoxMuller.ROOT_HALF);
        angle[i] = Float.intBitsToFloat((forAngle >>> BoxMuller.ANGLE_SHIFT) | BoxMuller.ONE);
    }

    private static void radii(float[] mantissa, float[] exponent) {
        for (int i = 0; i < mantissa.length; i++) {
            float t = (mantissa[i] - 1) / (mantissa[i] + 1);
            float z = t * t;
            float series = (((z * BoxMuller.LOG3 + BoxMuller.LOG2) * z + BoxMuller.LOG1) * z + BoxMuller.LOG0) * t;
            mantissa[i] = (float) Math.sqrt(series - exponent[i] * BoxMuller.TWO_LOG_TWO);
        }
    }

    private static void cosines(float[] angle, float[] cosine) {
        for (int i = 0; i < angle.length; i++) {
            float x = angle[i] - 1.5f;
            float z = x * x;
            cosine[i] = (((z * BoxMuller.COS4 + BoxMuller.COS3) * z + BoxMuller.COS2) * z + BoxMuller.COS1) * z + 1;
        }
    }

    private static void sines(float[] angle) {
        for (int i = 0; i < angle.length; i++) {
            float x = angle[i] - 1.5f;
            float z = x * x;
            angle[i] = (((z * BoxMuller.SIN3 + BoxMuller.SIN2) * z + BoxMuller.SIN1) * z + BoxMuller.SIN0) * x;
        }
    }

    private static void doubleTwice(float[] sine, float[] cosine, float[] radius) {
        for (int i = 0; i < sine.length; i++) {
            float twiceSine = sine[i] + sine[i];
            float sineOfDouble = twiceSine * cosine[i];
            float scaled = (radius[i] + radius[i]) * sineOfDouble;
            sine[i] = scaled * (twiceSine * sine[i] - 1);
            cosine[i] = radius[i] - scaled * sineOfDouble;
        }
    }
}
