package dev.ballast.random;

/** The kernel without the Vector API. Bit work is scalar; the arithmetic is in loops short enough for C2 to vectorise. */
final class PlainNormalKernel implements NormalKernel {
    static final PlainNormalKernel INSTANCE = new PlainNormalKernel();

    private PlainNormalKernel() {}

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
    public void pairs(long[] words, double[] first, double[] second, double[] scratch) {
        split(words, scratch, second, first);
        radii(scratch, second);
        cosines(first, second);
        sines(first);
        doubleTwice(first, second, scratch);
    }

    private static void split(long[] words, double[] mantissa, double[] exponent, double[] angle) {
        for (int i = 0; i < words.length; i++) {
            double u = Double.longBitsToDouble((words[i] >>> 12) | BoxMuller.RADIUS_FILL) - 1;
            long bits = Double.doubleToRawLongBits(u) + (BoxMuller.ONE - BoxMuller.ROOT_HALF);
            exponent[i] = Double.longBitsToDouble((bits >>> 52) | BoxMuller.TWO_TO_52);
            mantissa[i] = Double.longBitsToDouble((bits & BoxMuller.MANTISSA) + BoxMuller.ROOT_HALF);
            angle[i] = Double.longBitsToDouble(
                    ((words[i] & BoxMuller.ANGLE_BITS) << BoxMuller.ANGLE_SHIFT) | BoxMuller.ONE);
        }
    }

    private static void radii(double[] mantissa, double[] exponent) {
        for (int i = 0; i < mantissa.length; i++) {
            double t = (mantissa[i] - 1) / (mantissa[i] + 1);
            double z = t * t;
            double series = (((z * BoxMuller.LOG3 + BoxMuller.LOG2) * z + BoxMuller.LOG1) * z + BoxMuller.LOG0) * t;
            mantissa[i] = Math.sqrt(series - (exponent[i] - BoxMuller.EXPONENT_OFFSET) * BoxMuller.TWO_LOG_TWO);
        }
    }

    private static void cosines(double[] angle, double[] cosine) {
        for (int i = 0; i < angle.length; i++) {
            double x = angle[i] - 1.5;
            double z = x * x;
            cosine[i] = (((z * BoxMuller.COS4 + BoxMuller.COS3) * z + BoxMuller.COS2) * z + BoxMuller.COS1) * z
                    + BoxMuller.COS0;
        }
    }

    private static void sines(double[] angle) {
        for (int i = 0; i < angle.length; i++) {
            double x = angle[i] - 1.5;
            double z = x * x;
            angle[i] = (((z * BoxMuller.SIN3 + BoxMuller.SIN2) * z + BoxMuller.SIN1) * z + BoxMuller.SIN0) * x;
        }
    }

    private static void doubleTwice(double[] sine, double[] cosine, double[] radius) {
        for (int i = 0; i < sine.length; i++) {
            double twiceSine = sine[i] + sine[i];
            double sineOfDouble = twiceSine * cosine[i];
            double scaled = (radius[i] + radius[i]) * sineOfDouble;
            sine[i] = scaled * (twiceSine * sine[i] - 1);
            cosine[i] = radius[i] - scaled * sineOfDouble;
        }
    }
}
