package dev.ballast.exercise.internal;

import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Program;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.internal.Discretisation;
import dev.ballast.scheme.internal.Increments;
import dev.ballast.scheme.internal.ModelStepper;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of paths on their way across one period, with the interest that they earn. */
final class Crossing {
    final double[][] state;
    final double[] interest = new double[NormalStream.WIDTH];

    private final ModelStepper stepper;
    private final @Nullable StateFunctions rate;
    private double[] times = new double[0];
    private int point;

    Crossing(Stopping problem, Discretisation scheme, Program.Workspace workspace) {
        this.stepper = scheme.newStepper();
        this.state = NormalStream.rows(problem.dynamics().dimension());
        this.rate = problem.rate().equals(Node.ZERO) ? null : new StateFunctions(List.of(problem.rate()), workspace);
    }

    void begin(double[][] from, double[] grid) {
        times = grid;
        point = 0;
        stepper.restart(times[0], from);
        if (rate != null) {
            Rows.affine(interest, 0, (times[1] - times[0]) / 2, rate.run(from, times[0], interest));
        }
    }

    void advance(double[][] normals) {
        stepper.advance(times[point + 1] - times[point], normals);
        arrive();
    }

    void advanceCoarse(Increments fine) {
        stepper.advanceCoarse(times[point + 1] - times[point], fine);
        arrive();
    }

    private void arrive() {
        boolean isLast = ++point == times.length - 1;
        if (isLast || rate != null) {
            stepper.observe(state);
        }
        if (rate != null) {
            Rows.add(
                    interest,
                    (times[isLast ? point : point + 1] - times[point - 1]) / 2,
                    rate.run(state, times[point], interest));
        }
        if (!isLast) {
            stepper.arriveAt(times[point]);
        }
    }
}
