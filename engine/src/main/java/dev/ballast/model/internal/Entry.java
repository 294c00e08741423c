package dev.ballast.model.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.RealMatrix;

/** An entry of a matrix that is not 0. Kernels loop over these, so that a sparse matrix costs only what it holds. */
public record Entry(int row, int column, double value) implements Serializable {
    public static List<Entry> of(RealMatrix matrix) {
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < matrix.getRowDimension(); i++) {
            for (int j = 0; j < matrix.getColumnDimension(); j++) {
                if (matrix.getEntry(i, j) != 0) {
                    entries.add(new Entry(i, j, matrix.getEntry(i, j)));
                }
            }
        }
        return List.copyOf(entries);
    }

    public boolean isDiagonal() {
        return row == column;
    }
}
