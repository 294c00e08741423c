package dev.ballast.exercise.internal;

import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Program;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import java.util.Arrays;
import java.util.List;

/** Functions of the state, of t and of {@link Right#INTEREST}, compiled for a row of paths on one thread. */
final class StateFunctions {
    private final Program program;
    private final Program.Workspace workspace;
    private final double[][] inputs;

    StateFunctions(List<Node> functions, Program.Workspace workspace) {
        this.program = new Program(functions);
        this.workspace = workspace;
        this.inputs = program.inputs().stream()
                .map(input -> new double[input instanceof Node.Symbol ? NormalStream.WIDTH : 0])
                .toArray(double[][]::new);
    }

    /** Returns the first function's row. Rows are valid until the workspace is next used. */
    double[] run(double[][] state, double time, double[] interest) {
        for (int i = 0; i < inputs.length; i++) {
            Node input = program.inputs().get(i);
            if (input instanceof Node.Coordinate coordinate) {
                inputs[i] = coordinate.index() < 0 ? interest : state[coordinate.index()];
            } else if (input == Node.Symbol.TIME) {
                Arrays.fill(inputs[i], time);
            } else {
                Rows.dot(inputs[i], state, state);
            }
        }
        return program.run(inputs, workspace);
    }

    double[] result(int function) {
        return program.result(function, inputs, workspace);
    }
}
