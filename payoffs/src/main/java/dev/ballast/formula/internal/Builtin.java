package dev.ballast.formula.internal;

import com.google.common.collect.ImmutableSet;
import dev.ballast.model.internal.Elementary;
import dev.ballast.model.internal.Rows;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/** The operators of the formula language. NaN passes through all of them, except in the branch of an if not taken. */
public enum Builtin implements Operator {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    SQUARE,
    POWER,
    MAX,
    MIN,
    ABS,
    SQRT,
    EXP,
    LOG,
    /** tan(φ/2), of sin φ. Only the engine writes it. */
    HALF_TANGENT,
    /** The standard normal distribution function. Only the engine writes it. */
    NORMAL,
    GREATER,
    IF;

    /** Those whose result can stay the same while an argument moves. */
    public static final ImmutableSet<Operator> MAY_BE_FLAT = ImmutableSet.of(MAX, MIN, GREATER, IF);

    @Override
    public void apply(double[] out, double[][] in) {
        switch (this) {
            case ADD -> Rows.combine(out, 1, in[0], 1, in[1]);
            case SUBTRACT -> Rows.combine(out, 1, in[0], -1, in[1]);
            case MULTIPLY -> Rows.product(out, 1, in[0], in[1]);
            case DIVIDE -> divide(out, in[0], in[1]);
            case SQUARE -> Rows.product(out, 1, in[0], in[0]);
            // FastMath is plain Java, so unlike Math it gives the same bits on every machine.
            case POWER -> Arrays.setAll(out, i -> FastMath.pow(in[0][i], in[1][i]));
            case EXP -> Elementary.exp(out, in[0]);
            case NORMAL -> Elementary.normal(out, in[0], new double[out.length], new double[out.length]);
            case LOG -> Elementary.log(out, in[0]);
            case MAX -> Rows.max(out, in[0], in[1]);
            case MIN -> min(out, in[0], in[1]);
            case ABS -> abs(out, in[0]);
            case SQRT -> sqrt(out, in[0]);
            case HALF_TANGENT -> halfTangent(out, in[0]);
            case GREATER -> greater(out, in[0], in[1]);
            case IF -> choose(out, in[0], in[1], in[2]);
        }
    }

    @Override
    public Range range(List<Range> arguments) {
        Range a = arguments.get(0);
        Range b = arguments.get(arguments.size() - 1);
        return switch (this) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.plus(b.negated());
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.times(b.reciprocal());
            case SQUARE -> a.size().map(x -> x * x);
            case POWER -> a.low() >= 0 ? a.map(FastMath::log).times(b).map(FastMath::exp) : Range.ALL;
            case EXP, NORMAL -> a.map(this::at);
            case LOG -> a.map(this::at);
            case MAX -> new Range(Math.max(a.low(), b.low()), Math.max(a.high(), b.high()));
            case MIN -> new Range(Math.min(a.low(), b.low()), Math.min(a.high(), b.high()));
            case ABS -> a.size();
            case SQRT -> new Range(Math.sqrt(Math.max(0, a.low())), Math.sqrt(a.high()));
            case HALF_TANGENT -> a.map(sine -> at(Math.max(-1, Math.min(1, sine))));
            case GREATER -> new Range(a.low() > b.high() ? 1 : 0, a.high() > b.low() ? 1 : 0);
            case IF -> arguments.get(1).hull(b);
        };
    }

    @Override
    public boolean jumps() {
        return this == GREATER || this == IF;
    }

    private static void divide(double[] out, double[] a, double[] b) {
        for (int i = 0; i < out.length; i++) {
            out[i] = a[i] / b[i];
        }
    }

    private static void min(double[] out, double[] a, double[] b) {
        for (int i = 0; i < out.length; i++) {
            out[i] = Math.min(a[i], b[i]);
        }
    }

    private static void abs(double[] out, double[] a) {
        for (int i = 0; i < out.length; i++) {
            out[i] = Math.abs(a[i]);
        }
    }

    private static void sqrt(double[] out, double[] a) {
        for (int i = 0; i < out.length; i++) {
            out[i] = Math.sqrt(a[i]);
        }
    }

    private static void halfTangent(double[] out, double[] sine) {
        for (int i = 0; i < out.length; i++) {
            out[i] = sine[i] / (1 + Math.sqrt(Math.abs(1 - sine[i] * sine[i])));
        }
    }

    /** Scales any gap above 0 past 1 and clips it: a branch here would be mispredicted on half the paths. */
    private static void greater(double[] out, double[] a, double[] b) {
        for (int i = 0; i < out.length; i++) {
            out[i] = Math.max(0, Math.min(1, (a[i] - b[i]) * 0x1p600 * 0x1p600));
        }
    }

    private static void choose(double[] out, double[] condition, double[] yes, double[] no) {
        for (int i = 0; i < out.length; i++) {
            out[i] = (condition[i] != 0 ? yes[i] : no[i]) + 0 * condition[i];
        }
    }
}
