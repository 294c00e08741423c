package dev.ballast.formula.internal;

import com.google.common.primitives.Doubles;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/** A function of numbers, applied to a row of paths at a time. */
public interface Operator extends Serializable {
    String name();

    /** Writes the result for each path. The output is never one of the arguments. */
    void apply(double[] out, double[][] arguments);

    /** Holds every result for arguments in these ranges. */
    Range range(List<Range> arguments);

    /** As {@link #range}, but a good guess will do. */
    default Range likelyRange(List<Range> arguments) {
        return range(arguments);
    }

    /** Whether the result can jump while the arguments move continuously. */
    boolean jumps();

    /** Says why these arguments give no finite number. */
    default String explain(double[] arguments) {
        return name().toLowerCase(Locale.ROOT) + "(" + Doubles.join(", ", arguments) + ") is not a finite number";
    }

    default double at(double... arguments) {
        double[] out = new double[1];
        double[][] rows = new double[arguments.length][];
        for (int k = 0; k < rows.length; k++) {
            rows[k] = new double[] {arguments[k]};
        }
        apply(out, rows);
        return out[0];
    }
}
