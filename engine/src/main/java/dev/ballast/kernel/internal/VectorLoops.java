package dev.ballast.kernel.internal;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** {@link PlainLoops} on the Vector API, with the same arithmetic in the same order. No vector is passed to a helper, since C2 would box it. */
public final class VectorLoops implements HotLoop.Source {
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED.length() > PlainLoops.PARTS
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = DOUBLES.length();

    /** A vector is cast to its exact class before it is stored, or C2 may store one lane at a time. */
    private static final Class<? extends DoubleVector> EXACT =
            DoubleVector.zero(DOUBLES).getClass();

    /** A whole number that is added to this stands in the lowest bits. */
    private static final double WHOLE = 0x1p52;

    /** Makes a double's exponent, counted from √½, positive. */
    private static final int EXPONENT_SHIFT = 1024;

    public VectorLoops() {
        if (LANES < 2) {
            throw new UnsupportedOperationException("this processor has no vectors of doubles");
        }
    }

    @Override
    public Loop of(HotLoop loop) {
        return switch (loop) {
            case EXP -> VectorLoops::exp;
            case LOG -> VectorLoops::log;
            case BALL_STEP -> VectorLoops::ballStep;
            case MOMENTS -> VectorLoops::moments;
            case CENTRAL_QUANTILE -> VectorLoops::centralQuantile;
        };
    }

    private static void exp(double[][] rows, double[] none) {
        double[] out = rows[0];

        double[] in = rows[1];
        for (int i = 0; i < Loop.WIDTH; i += LANES) {
            DoubleVector x = DoubleVector.fromArray(DOUBLES, in, i)
                    .min(PlainLoops.MOST_EXPONENT)
                    .max(PlainLoops.LEAST_EXPONENT);
            DoubleVector rounded = x.mul(PlainLoops.PER_LOG_TWO).add(PlainLoops.ROUNDER);
            DoubleVector whole = rounded.sub(PlainLoops.ROUNDER);
            DoubleVector r = x.sub(whole.mul(PlainLoops.LOG_TWO_HIGH))
                    .sub(whole.mul(PlainLoops.LOG_TWO_LOW))
                    .mul(0.125);
            DoubleVector series = r.mul(1.0 / 40_320)
                    .add(1.0 / 5040)
                    .mul(r)
                    .add(1.0 / 720)
                    .mul(r)
                    .add(1.0 / 120)
                    .mul(r)
                    .add(1.0 / 24)
                    .mul(r)
                    .add(1.0 / 6)
                    .mul(r)
                    .add(0.5);
            DoubleVector excess = r.add(r.mul(r).mul(series));
            DoubleVector once = excess.mul(excess.add(2));
            DoubleVector twice = once.mul(once.add(2));
            DoubleVector power = rounded.reinterpretAsLongs()
                    .lanewise(VectorOperators.LSHL, 52)
                    .reinterpretAsDoubles();
            EXACT.cast(twice.mul(twice.add(2)).add(1).mul(power)).intoArray(out, i);
        }
    }

    private static void log(double[][] rows, double[] none) {
        if (areNormal(rows[1])) {
            logOfNormal(rows[0], rows[1]);
        } else {
            PlainLoops.log(rows, none);
        }
    }

    /** Whether every number is positive, finite and not subnormal. */
    private static boolean areNormal(double[] x) {
        for (int i = 0; i < Loop.WIDTH; i += LANES) {
            DoubleVector values = DoubleVector.fromArray(DOUBLES, x, i);
            if (!values.max(Double.MIN_NORMAL).min(Double.MAX_VALUE).eq(values).allTrue()) {
                return false;
            }
        }
        return true;
    }

    private static void logOfNormal(double[] out, double[] x) {
        for (int i = 0; i < Loop.WIDTH; i += LANES) {
            LongVector bits = DoubleVector.fromArray(DOUBLES, x, i)
                    .reinterpretAsLongs()
                    .add(((long) EXPONENT_SHIFT << 52) - PlainLoops.ROOT_HALF);
            DoubleVector m =
                    bits.and(PlainLoops.MANTISSA).add(PlainLoops.ROOT_HALF).reinterpretAsDoubles();
            DoubleVector power = bits.lanewise(VectorOperators.LSHR, 52)
                    .or(Double.doubleToRawLongBits(WHOLE))
                    .reinterpretAsDoubles()
                    .sub(WHOLE + EXPONENT_SHIFT);
            DoubleVector t = m.sub(1).div(m.add(1));
            DoubleVector z = t.mul(t);
            DoubleVector series = z.mul(2.0 / 18.5)
                    .add(2.0 / 17)
                    .mul(z)
                    .add(2.0 / 15)
                    .mul(z)
                    .add(2.0 / 13)
                    .mul(z)
                    .add(2.0 / 11)
                    .mul(z)
                    .add(2.0 / 9)
                    .mul(z)
                    .add(2.0 / 7)
                    .mul(z)
                    .add(0.4)
                    .mul(z)
                    .add(2.0 / 3);
            DoubleVector ofMantissa = t.add(t).add(t.mul(z).mul(series));
            EXACT.cast(power.mul(PlainLoops.LOG_TWO_HIGH)
                            .add(power.mul(PlainLoops.LOG_TWO_LOW).add(ofMantissa)))
                    .intoArray(out, i);
        }
    }

    private static void ballStep(double[][] rows, double[] numbers) {
        double[] first = rows[0];
        double[] second = rows[1];
        double[] height = rows[2];
        double[] firstNormals = rows[3];
        double[] secondNormals = rows[4];
        double firstDecay = numbers[0];
        double firstScale = numbers[1];
        double secondDecay = numbers[2];
        double secondScale = numbers[3];
        double heightDecay = numbers[4];
        double fourCh = numbers[5];
        for (int i = 0; i < Loop.WIDTH; i += LANES) {
            DoubleVector x1 = DoubleVector.fromArray(DOUBLES, first, i);
            DoubleVector x2 = DoubleVector.fromArray(DOUBLES, second, i);
            DoubleVector y = DoubleVector.fromArray(DOUBLES, height, i);
            DoubleVector w1 = DoubleVector.fromArray(DOUBLES, firstNormals, i).mul(firstScale);
            DoubleVector w2 = DoubleVector.fromArray(DOUBLES, secondNormals, i).mul(secondScale);
            DoubleVector b = y.mul(heightDecay).sub(x1.mul(w1).add(x2.mul(w2)));
            EXACT.cast(x1.mul(firstDecay).add(y.mul(w1))).intoArray(first, i);
            EXACT.cast(x2.mul(secondDecay).add(y.mul(w2))).intoArray(second, i);
            EXACT.cast(b.add(b.mul(b).add(fourCh).sqrt()).mul(0.5)).intoArray(height, i);
        }
    }

    private static void moments(double[][] rows, double[] sums) {
        double[] values = rows[0];
        double[] parts = new double[3 * PlainLoops.PARTS];
        for (int part = 0; part < PlainLoops.PARTS; part += LANES) {
            sumAbout(values, part, parts);
        }
        sums[0] = values[0] + total(parts, 0) / Loop.WIDTH;
        for (int part = 0; part < PlainLoops.PARTS; part += LANES) {
            powersAbout(values, sums[0], part, parts);
        }
        for (int power = 0; power < 3; power++) {
            sums[1 + power] = total(parts, power * PlainLoops.PARTS);
        }
    }

    private static double total(double[] parts, int from) {
        double total = 0;
        for (int part = 0; part < PlainLoops.PARTS; part++) {
            total += parts[from + part];
        }
        return total;
    }

    private static void sumAbout(double[] values, int part, double[] parts) {
        double origin = values[0];
        DoubleVector sum = DoubleVector.zero(DOUBLES);
        for (int i = part; i < Loop.WIDTH; i += PlainLoops.PARTS) {
            sum = sum.add(DoubleVector.fromArray(DOUBLES, values, i).sub(origin));
        }
        EXACT.cast(sum).intoArray(parts, part);
    }

    private static void powersAbout(double[] values, double mean, int part, double[] parts) {
        DoubleVector second = DoubleVector.zero(DOUBLES);
        DoubleVector third = second;
        DoubleVector fourth = second;
        for (int i = part; i < Loop.WIDTH; i += PlainLoops.PARTS) {
            DoubleVector deviation = DoubleVector.fromArray(DOUBLES, values, i).sub(mean);
            DoubleVector square = deviation.mul(deviation);
            second = second.add(square);
            third = third.add(square.mul(deviation));
            fourth = fourth.add(square.mul(square));
        }
        EXACT.cast(second).intoArray(parts, part);
        EXACT.cast(third).intoArray(parts, PlainLoops.PARTS + part);
        EXACT.cast(fourth).intoArray(parts, 2 * PlainLoops.PARTS + part);
    }

    private static void centralQuantile(double[][] rows, double[] none) {
        double[] row = rows[0];
        for (int i = 0; i < Loop.WIDTH; i += LANES) {
            DoubleVector q = DoubleVector.fromArray(DOUBLES, row, i);
            DoubleVector r = q.mul(q);
            DoubleVector dividend = r.mul(PlainLoops.A5)
                    .add(PlainLoops.A4)
                    .mul(r)
                    .add(PlainLoops.A3)
                    .mul(r)
                    .add(PlainLoops.A2)
                    .mul(r)
                    .add(PlainLoops.A1)
                    .mul(r)
                    .add(PlainLoops.A0);
            DoubleVector divisor = r.mul(PlainLoops.B5)
                    .add(PlainLoops.B4)
                    .mul(r)
                    .add(PlainLoops.B3)
                    .mul(r)
                    .add(PlainLoops.B2)
                    .mul(r)
                    .add(PlainLoops.B1)
                    .mul(r)
                    .add(1);
            EXACT.cast(dividend.mul(q).div(divisor)).intoArray(row, i);
        }
    }
}
