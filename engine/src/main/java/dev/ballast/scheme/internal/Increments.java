package dev.ballast.scheme.internal;

import dev.ballast.model.internal.Rows;
import java.util.function.UnaryOperator;

/**
 * The normals of two steps in a row, and of the one step that spans them.
 *
 * @param share the first step's, of the time
 */
@SuppressWarnings("ArrayRecordComponent") // A view of rows that are reused, which is never compared.
public record Increments(double[][] first, double[][] second, double share, double[][] summed) {
    /** Writes to {@code summed}, which may be {@code first}, the normals of the sum of the two Brownian increments. */
    public static Increments sum(double[][] first, double[][] second, double share, double[][] summed) {
        for (int k = 0; k < summed.length; k++) {
            Rows.combine(summed[k], Math.sqrt(share), first[k], Math.sqrt(1 - share), second[k]);
        }
        return new Increments(first, second, share, summed);
    }

    public Increments select(UnaryOperator<double[][]> rows) {
        return new Increments(rows.apply(first), rows.apply(second), share, rows.apply(summed));
    }
}
