package dev.ballast.scheme.internal;

import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.InterestBlock;
import dev.ballast.model.internal.Piece;
import dev.ballast.model.internal.RowPolynomial;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Integrates a short rate by the trapezoid rule. Each of its moves must come after the same move of the blocks that it reads. */
final class InterestPaths implements Stepper {
    private final RowPolynomial rate;
    private final Map<Stepper, double[][]> sources = new LinkedHashMap<>();
    private final double[][] state;
    private final double[][] unusedVariances;
    private final double[] accrued = new double[NormalStream.WIDTH];
    private final double[] now = new double[NormalStream.WIDTH];
    private final double[] scratch = new double[NormalStream.WIDTH];

    InterestPaths(InterestBlock block, Dynamics dynamics, List<Stepper> others) {
        rate = new RowPolynomial(block.rate());
        state = NormalStream.rows(dynamics.dimension());
        unusedVariances = NormalStream.rows(dynamics.dimension());
        for (int b = 0; b < others.size(); b++) {
            Piece.Placed placed = dynamics.today().blocks().get(b);
            if (block.rate().variables().stream().anyMatch(placed::has)) {
                sources.put(others.get(b), placed.coordinates(state));
            }
        }
    }

    private void readRate() {
        sources.forEach((stepper, rows) -> stepper.peek(rows, unusedVariances));
        rate.write(now, 1, state, scratch);
    }

    @Override
    public void reset() {
        Arrays.fill(accrued, 0);
        readRate();
    }

    @Override
    public void restart(double[][] states) {
        Rows.copy(accrued, states[0]);
        readRate();
    }

    @Override
    public void advance(double h, double[][] normals) {
        Rows.add(accrued, h / 2, now);
        readRate();
        Rows.add(accrued, h / 2, now);
    }

    @Override
    public void observe(double[][] out) {
        Rows.copy(out[0], accrued);
    }

    @Override
    public void amplitude(double[] amplitude) {
        Arrays.fill(amplitude, 0);
    }
}
