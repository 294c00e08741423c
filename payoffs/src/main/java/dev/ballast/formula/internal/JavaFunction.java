package dev.ballast.formula.internal;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A plugin's own code as an operator. What it throws becomes NaN, which fails its trade and no other. */
public record JavaFunction(String name, ToDoubleFunction<double[]> function, boolean jumps) implements Operator {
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
