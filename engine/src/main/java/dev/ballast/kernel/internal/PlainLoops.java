package dev.ballast.kernel.internal;

import java.util.Arrays;

/** The {@link HotLoop}s without the Vector API. Each is cut into passes that are short enough for C2 to vectorise. */
final class PlainLoops {
    /** log 2 in two parts. The first has few bits, so that its product with a whole exponent is exact. */
    static final double LOG_TWO_HIGH = 0x1.62e42fefp-1;

    static final double LOG_TWO_LOW = 0x1.473de6af278edp-34;
    static final double PER_LOG_TWO = 1.4426950408889634;

    /** Adding this rounds a number to a whole one, and leaves that plus a double's exponent bias in the lowest bits. */
    static final double ROUNDER = 0x1.8p52 + 1023;

    /** Arguments are clamped to just beyond where exp overflows or underflows. */
    static final double MOST_EXPONENT = 709.9;

    static final double LEAST_EXPONENT = -709.2;

    static final long ROOT_HALF = Double.doubleToLongBits(Math.sqrt(0.5));
    static final long MANTISSA = (1L << 52) - 1;

    /** Sums run in this many interleaved parts, whatever the vectors' width, so that their rounding is the same everywhere. */
    static final int PARTS = 8;

    // The coefficients of the central quantile, by the power of its squared argument.
    static final double A5 = -39.69683028665376;
    static final double A4 = 220.9460984245205;
    static final double A3 = -275.9285104469687;
    static final double A2 = 138.357751867269;
    static final double A1 = -30.66479806614716;
    static final double A0 = 2.506628277459239;
    static final double B5 = -54.47609879822406;
    static final double B4 = 161.5858368580409;
    static final double B3 = -155.6989798598866;
    static final double B2 = 66.80131188771972;
    static final double B1 = -13.28068155288572;

    private PlainLoops() {}

    static void exp(double[][] rows, double[] none) {
        double[] out = rows[0];
        double[] x = rows[1];
        for (int i = 0; i < out.length; i++) {
            out[i] = Math.max(LEAST_EXPONENT, Math.min(MOST_EXPONENT, x[i]));
        }
        remainders(out);
        excesses(out);
        doubleThrice(out);
        for (int i = 0; i < out.length; i++) {
            double exponent = x[i] > MOST_EXPONENT ? MOST_EXPONENT : x[i] < LEAST_EXPONENT ? LEAST_EXPONENT : x[i];
            out[i] *= Double.longBitsToDouble(Double.doubleToRawLongBits(exponent * PER_LOG_TWO + ROUNDER) << 52);
        }
    }

    /** Reduces the argument: takes out whole multiples of log 2, and divides the remainder by 8. */
    private static void remainders(double[] x) {
        for (int i = 0; i < x.length; i++) {
            double whole = x[i] * PER_LOG_TWO + ROUNDER - ROUNDER;
            x[i] = 0.125 * (x[i] - whole * LOG_TWO_HIGH - whole * LOG_TWO_LOW);
        }
    }

    private static void excesses(double[] x) {
        for (int i = 0; i < x.length; i++) {
            double r = x[i];
            double high = 1.0 / 120 + r * (1.0 / 720 + r * (1.0 / 5040 + r * (1.0 / 40_320)));
            x[i] = r + r * r * (0.5 + r * (1.0 / 6 + r * (1.0 / 24 + r * high)));
        }
    }

    private static void doubleThrice(double[] excess) {
        for (int i = 0; i < excess.length; i++) {
            double once = excess[i] * (2 + excess[i]);
            double twice = once * (2 + once);
            excess[i] = 1 + twice * (2 + twice);
        }
    }

    static void log(double[][] rows, double[] none) {
        double[] out = rows[0];
        double[] x = rows[1];
        for (int i = 0; i < out.length; i++) {
            out[i] = Double.longBitsToDouble(((Double.doubleToRawLongBits(x[i]) - ROOT_HALF) & MANTISSA) + ROOT_HALF);
        }
        for (int i = 0; i < out.length; i++) {
            out[i] = (out[i] - 1) / (out[i] + 1);
        }
        inverseTangents(out);
        for (int i = 0; i < out.length; i++) {
            int power = (int) ((Double.doubleToRawLongBits(x[i]) - ROOT_HALF) >> 52);
            out[i] = x[i] >= Double.MIN_NORMAL && x[i] <= Double.MAX_VALUE
                    ? power * LOG_TWO_HIGH + (power * LOG_TWO_LOW + out[i])
                    : StrictMath.log(x[i]);
        }
    }

    /** 2 artanh t, for t up to 0.172 in size. */
    private static void inverseTangents(double[] t) {
        for (int i = 0; i < t.length; i++) {
            double z = t[i] * t[i];
            double high = 2.0 / 11 + z * (2.0 / 13 + z * (2.0 / 15 + z * (2.0 / 17 + z * (2.0 / 18.5))));
            t[i] = 2 * t[i] + t[i] * z * (2.0 / 3 + z * (0.4 + z * (2.0 / 7 + z * (2.0 / 9 + z * high))));
        }
    }

    static void ballStep(double[][] rows, double[] numbers) {
        double[] y = rows[2];
        double[] noise = rows[5];
        moveFirst(rows[0], y, rows[3], noise, numbers[0], numbers[1]);
        moveLast(rows[1], y, rows[4], noise, numbers);
    }

    private static void moveFirst(double[] x, double[] y, double[] z, double[] radial, double decay, double scale) {
        for (int i = 0; i < x.length; i++) {
            double before = x[i];
            double increment = scale * z[i];
            x[i] = decay * before + y[i] * increment;
            radial[i] = before * increment;
        }
    }

    private static void moveLast(double[] x, double[] y, double[] z, double[] radial, double[] numbers) {
        double decay = numbers[2];
        double scale = numbers[3];
        double heightDecay = numbers[4];
        double fourCh = numbers[5];
        for (int i = 0; i < x.length; i++) {
            double increment = scale * z[i];
            double b = heightDecay * y[i] - (radial[i] + x[i] * increment);
            double nextX = decay * x[i] + y[i] * increment;
            double nextY = 0.5 * (b + Math.sqrt(b * b + fourCh));
            x[i] = nextX;
            y[i] = nextY;
        }
    }

    /** Summing about the first value makes a constant row's variance exactly 0. */
    static void moments(double[][] rows, double[] sums) {
        double[] values = rows[0];
        double total = 0;
        for (int part = 0; part < PARTS; part += 2) {
            double even = 0;
            double odd = 0;
            for (int i = part; i < Loop.WIDTH; i += PARTS) {
                even += values[i] - values[0];
                odd += values[i + 1] - values[0];
            }
            total = total + even + odd;
        }
        double mean = values[0] + total / Loop.WIDTH;
        Arrays.fill(sums, 0);
        sums[0] = mean;
        for (int part = 0; part < PARTS; part++) {
            double second = 0;
            double third = 0;
            double fourth = 0;
            for (int i = part; i < Loop.WIDTH; i += PARTS) {
                double deviation = values[i] - mean;
                double square = deviation * deviation;
                second += square;
                third += square * deviation;
                fourth += square * square;
            }
            sums[1] += second;
            sums[2] += third;
            sums[3] += fourth;
        }
    }

    /** Acklam's rational function, which is right to 1.2e-9 of the quantile for chances from 0.02425 to 0.97575. */
    static void centralQuantile(double[][] rows, double[] none) {
        double[] q = rows[0];
        double[] divisor = rows[1];
        for (int i = 0; i < q.length; i++) {
            double r = q[i] * q[i];
            divisor[i] = ((((B5 * r + B4) * r + B3) * r + B2) * r + B1) * r + 1;
        }
        for (int i = 0; i < q.length; i++) {
            double r = q[i] * q[i];
            q[i] = (((((A5 * r + A4) * r + A3) * r + A2) * r + A1) * r + A0) * q[i] / divisor[i];
        }
    }
}
