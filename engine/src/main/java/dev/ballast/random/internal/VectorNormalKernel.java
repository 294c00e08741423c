package dev.ballast.random.internal;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link PlainNormalKernel} on the Vector API. Each loop is short and passes no vector to a helper: otherwise C2 boxes
 * the vectors, and the loop takes two to three times as long.
 */
public final class VectorNormalKernel implements NormalKernel {
    private static final VectorSpecies<Long> LONGS =
            LongVector.SPECIES_PREFERRED.length() > LANES ? LongVector.SPECIES_512 : LongVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> DOUBLES = LONGS.withLanes(double.class);

    private static final VectorSpecies<Float> FLOATS = LONGS.withLanes(float.class);
    private static final VectorSpecies<Float> HALF_FLOATS =
            FLOATS.withShape(VectorShape.forBitSize(Math.max(64, LONGS.vectorBitSize() / 2)));

    // A vector is cast to its exact class before it is stored. Otherwise C2 takes the class from a profile inside
    // intoArray, which may be unripe or mixed, and then stores one lane at a time for the life of the process.
    private static final Class<? extends LongVector> EXACT_LONGS =
            LongVector.zero(LONGS).getClass();
    private static final Class<? extends FloatVector> EXACT_FLOATS =
            FloatVector.zero(FLOATS).getClass();
    private static final Class<? extends DoubleVector> EXACT_DOUBLES =
            DoubleVector.zero(DOUBLES).getClass();

    private interface Stage {
        void run(long[] words, double[] first, double[] second, float[][] scratch);
    }

    /** Called from one place, so that C2 inlines none: together they would pass its budget, and be boxed. */
    private static final Stage[] STAGES = {
        (words, first, second, scratch) -> radii(words, scratch[1]),
        (words, first, second, scratch) -> turn(words, scratch[0], scratch[1]),
        (words, first, second, scratch) -> widen(scratch[0], first),
        (words, first, second, scratch) -> widen(scratch[1], second)
    };

    public VectorNormalKernel() {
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
        for (int i = lane; i < NormalStream.WIDTH; i += LANES) {
            LongVector sum = a.add(d);
            LongVector rotated = sum.lanewise(LSHL, 23).or(sum.lanewise(LSHR, 41));
            EXACT_LONGS.cast(rotated.add(a)).intoArray(words, i);
            LongVector shifted = b.lanewise(LSHL, 17);
            c = c.lanewise(XOR, a);
            d = d.lanewise(XOR, b);
            b = b.lanewise(XOR, c);
            a = a.lanewise(XOR, d);
            c = c.lanewise(XOR, shifted);
            d = d.lanewise(LSHL, 45).or(d.lanewise(LSHR, 19));
        }
        EXACT_LONGS.cast(a).intoArray(state, lane);
        EXACT_LONGS.cast(b).intoArray(state, LANES + lane);
        EXACT_LONGS.cast(c).intoArray(state, 2 * LANES + lane);
        EXACT_LONGS.cast(d).intoArray(state, 3 * LANES + lane);
    }

    @Override
    public void pairs(long[] words, double[] first, double[] second, float[][] scratch) {
        for (Stage stage : STAGES) {
            stage.run(words, first, second, scratch);
        }
    }

    private static void radii(long[] words, float[] radius) {
        int half = NormalStream.WIDTH / 2;
        for (int i = 0; i < half; i += LONGS.length()) {
            FloatVector coarse = (FloatVector) LongVector.fromArray(LONGS, words, i)
                    .reinterpretAsInts()
                    .lanewise(LSHR, 1)
                    .convert(VectorOperators.I2F, 0);
            FloatVector fine = (FloatVector) LongVector.fromArray(LONGS, words, half + i)
                    .reinterpretAsInts()
                    .and(BoxMuller.FINE_BITS)
                    .convert(VectorOperators.I2F, 0);
            FloatVector lowDigits = fine.mul(BoxMuller.FINE_STEP).add(BoxMuller.HALF_FINE_STEP);
            IntVector bits = coarse.add(lowDigits).reinterpretAsInts().add(BoxMuller.ONE - BoxMuller.ROOT_HALF);
            FloatVector exponent = ((FloatVector) bits.lanewise(LSHR, 23).convert(VectorOperators.I2F, 0))
                    .sub(BoxMuller.EXPONENT_OFFSET);
            FloatVector m =
                    bits.and(BoxMuller.MANTISSA).add(BoxMuller.ROOT_HALF).reinterpretAsFloats();
            FloatVector t = m.sub(1).div(m.add(1));
            FloatVector z = t.mul(t);
            FloatVector series = z.mul(BoxMuller.LOG3)
                    .add(BoxMuller.LOG2)
                    .mul(z)
                    .add(BoxMuller.LOG1)
                    .mul(z)
                    .add(BoxMuller.LOG0)
                    .mul(t);
            FloatVector squared = series.sub(exponent.mul(BoxMuller.TWO_LOG_TWO));
            EXACT_FLOATS.cast(squared.sqrt()).intoArray(radius, 2 * i);
        }
    }

    private static void turn(long[] words, float[] first, float[] radiusThenSecond) {
        int half = NormalStream.WIDTH / 2;
        for (int i = 0; i < half; i += LONGS.length()) {
            FloatVector x = LongVector.fromArray(LONGS, words, half + i)
                    .reinterpretAsInts()
                    .lanewise(LSHR, BoxMuller.ANGLE_SHIFT)
                    .or(BoxMuller.ONE)
                    .reinterpretAsFloats()
                    .sub(1.5f);
            FloatVector z = x.mul(x);
            FloatVector sine = z.mul(BoxMuller.SIN3)
                    .add(BoxMuller.SIN2)
                    .mul(z)
                    .add(BoxMuller.SIN1)
                    .mul(z)
                    .add(BoxMuller.SIN0)
                    .mul(x);
            FloatVector cosine = z.mul(BoxMuller.COS4)
                    .add(BoxMuller.COS3)
                    .mul(z)
                    .add(BoxMuller.COS2)
                    .mul(z)
                    .add(BoxMuller.COS1)
                    .mul(z)
                    .add(1);
            FloatVector twiceSine = sine.add(sine);
            FloatVector sineOfDouble = twiceSine.mul(cosine);
            FloatVector radius = FloatVector.fromArray(FLOATS, radiusThenSecond, 2 * i);
            FloatVector scaled = radius.add(radius).mul(sineOfDouble);
            EXACT_FLOATS.cast(scaled.mul(twiceSine.mul(sine).sub(1))).intoArray(first, 2 * i);
            EXACT_FLOATS.cast(radius.sub(scaled.mul(sineOfDouble))).intoArray(radiusThenSecond, 2 * i);
        }
    }

    private static void widen(float[] narrow, double[] wide) {
        for (int i = 0; i < NormalStream.WIDTH; i += DOUBLES.length()) {
            FloatVector floats = FloatVector.fromArray(HALF_FLOATS, narrow, i);
            EXACT_DOUBLES
                    .cast(floats.convertShape(VectorOperators.F2D, DOUBLES, 0))
                    .intoArray(wide, i);
        }
    }
}
