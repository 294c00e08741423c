package dev.ballast.random;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link PlainNormalKernel} on the Vector API. Each loop is short and passes no vector to a helper: otherwise C2 boxes
 * the vectors, and the loop takes two to three times as long.
 */
final class VectorNormalKernel implements NormalKernel {
    private static final VectorSpecies<Long> LONGS =
            LongVector.SPECIES_PREFERRED.length() > LANES ? LongVector.SPECIES_512 : LongVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> DOUBLES = LONGS.withLanes(double.class);

    VectorNormalKernel() {
        if (LONGS.length() < 2) {
            throw new UnsupportedOperationException("this processor has no vectors of doubles");
        }
    }

    @Override
    public String name() {
        return "simd-" + LONGS.vectorBitSize();
    }

    @Override
    public void words(long[] state, long[] words) {
        for (int lane = 0; lane < LANES; lane += LONGS.length()) {
            wordsOfLanes(state, words, lane);
        }
    }

    private static void wordsOfLanes(long[] state, long[] words, int lane) {
        LongVector a = LongVector.fromArray(LONGS, state, lane);
        LongVector b = LongVector.fromArray(LONGS, state, LANES + lane);
        LongVector c = LongVector.fromArray(LONGS, state, 2 * LANES + lane);
        LongVector d = LongVector.fromArray(LONGS, state, 3 * LANES + lane);
        for (int i = lane; i < words.length; i += LANES) {
            LongVector sum = a.add(d);
            sum.lanewise(LSHL, 23).or(sum.lanewise(LSHR, 41)).add(a).intoArray(words, i);
            LongVector shifted = b.lanewise(LSHL, 17);
            c = c.lanewise(XOR, a);
            d = d.lanewise(XOR, b);
            b = b.lanewise(XOR, c);
            a = a.lanewise(XOR, d);
            c = c.lanewise(XOR, shifted);
            d = d.lanewise(LSHL, 45).or(d.lanewise(LSHR, 19));
        }
        a.intoArray(state, lane);
        b.intoArray(state, LANES + lane);
        c.intoArray(state, 2 * LANES + lane);
        d.intoArray(state, 3 * LANES + lane);
    }

    @Override
    public void pairs(long[] words, double[] first, double[] second, double[] scratch) {
        radii(words, second);
        turn(words, first, second);
    }

    private static void radii(long[] words, double[] radius) {
        for (int i = 0; i < words.length; i += LONGS.length()) {
            DoubleVector u = LongVector.fromArray(LONGS, words, i)
                    .lanewise(LSHR, 12)
                    .or(BoxMuller.RADIUS_FILL)
                    .reinterpretAsDoubles()
                    .sub(1);
            LongVector bits = u.reinterpretAsLongs().add(BoxMuller.ONE - BoxMuller.ROOT_HALF);
            DoubleVector exponent = bits.lanewise(LSHR, 52)
                    .or(BoxMuller.TWO_TO_52)
                    .reinterpretAsDoubles()
                    .sub(BoxMuller.EXPONENT_OFFSET);
            DoubleVector m =
                    bits.and(BoxMuller.MANTISSA).add(BoxMuller.ROOT_HALF).reinterpretAsDoubles();
            DoubleVector t = m.sub(1).div(m.add(1));
            DoubleVector z = t.mul(t);
            DoubleVector series = z.mul(BoxMuller.LOG3)
                    .add(BoxMuller.LOG2)
                    .mul(z)
                    .add(BoxMuller.LOG1)
                    .mul(z)
                    .add(BoxMuller.LOG0)
                    .mul(t);
            series.sub(exponent.mul(BoxMuller.TWO_LOG_TWO)).sqrt().intoArray(radius, i);
        }
    }

    private static void turn(long[] words, double[] first, double[] radiusThenSecond) {
        for (int i = 0; i < words.length; i += LONGS.length()) {
            DoubleVector x = LongVector.fromArray(LONGS, words, i)
                    .and(BoxMuller.ANGLE_BITS)
                    .lanewise(LSHL, BoxMuller.ANGLE_SHIFT)
                    .or(BoxMuller.ONE)
                    .reinterpretAsDoubles()
                    .sub(1.5);
            DoubleVector z = x.mul(x);
            DoubleVector sine = z.mul(BoxMuller.SIN3)
                    .add(BoxMuller.SIN2)
                    .mul(z)
                    .add(BoxMuller.SIN1)
                    .mul(z)
                    .add(BoxMuller.SIN0)
                    .mul(x);
            DoubleVector cosine = z.mul(BoxMuller.COS4)
                    .add(BoxMuller.COS3)
                    .mul(z)
                    .add(BoxMuller.COS2)
                    .mul(z)
                    .add(BoxMuller.COS1)
                    .mul(z)
                    .add(BoxMuller.COS0);
            DoubleVector twiceSine = sine.add(sine);
            DoubleVector sineOfDouble = twiceSine.mul(cosine);
            DoubleVector radius = DoubleVector.fromArray(DOUBLES, radiusThenSecond, i);
            DoubleVector scaled = radius.add(radius).mul(sineOfDouble);
            scaled.mul(twiceSine.mul(sine).sub(1)).intoArray(first, i);
            radius.sub(scaled.mul(sineOfDouble)).intoArray(radiusThenSecond, i);
        }
    }
}
