package dev.ballast.formula.internal;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/** A plugin's own code as an operator. What it throws becomes NaN, which fails its trade and no other. */
public record JavaFunction(String name, ToDoubleFunction<double[]> function, boolean jumps) implements Operator {
    private static final int TRIALS = 1024;

    @Override
    public void apply(double[] out, double[][] arguments) {
        double[] values = new double[arguments.length];
        for (int i = 0; i < out.length; i++) {
            for (int k = 0; k < values.length; k++) {
                values[k] = arguments[k][i];
            }
            try {
                out[i] = function.applyAsDouble(values);
            } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
                out[i] = Double.NaN;
            }
        }
    }

    @Override
    public Range range(List<Range> arguments) {
        return Range.ALL;
    }

    /** By trying it, most often near the ends of the ranges, where paths seldom go. */
    @Override
    public Range likelyRange(List<Range> arguments) {
        if (arguments.stream().anyMatch(range -> Double.isInfinite(range.width()))) {
            return Range.ALL;
        }
        UniformRandomProvider random = new SplitMix64(1L);
        double[][] points = arguments.stream()
                .map(range -> random.doubles(TRIALS, -0.05, 1.05)
                        .map(range::crowdedAtEnds)
                        .toArray())
                .toArray(double[][]::new);
        double[] values = new double[TRIALS];
        apply(values, points);
        return Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .mapToObj(Range::of)
                .reduce(Range::hull)
                .orElse(Range.ALL);
    }

    @Override
    public String explain(double[] arguments) {
        String call = name + "(" + Doubles.join(", ", arguments) + ")";
        try {
            return call + " returned " + function.applyAsDouble(arguments);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            return call + " threw " + e;
        }
    }
}
