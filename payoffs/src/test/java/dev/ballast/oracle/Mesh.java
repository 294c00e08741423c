package dev.ballast.oracle;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.DividedDifferenceInterpolator;

/** Nodes from one state to another, evenly spaced in the variable of unit noise, and so dense near an edge. */
final class Mesh {
    private static final int POINTS_IN_A_CELL = 64;

    private final double from;
    private final double to;
    private final double[] nodes;

    private Mesh(Factor factor, double from, double to, int cells) {
        this.from = from;
        this.to = to;
        double first = factor.toUnitNoise(from);
        double spacing = (factor.toUnitNoise(to) - first) / cells;
        nodes = IntStream.rangeClosed(0, cells)
                .mapToDouble(i -> factor.fromUnitNoise(first + i * spacing))
                .toArray();
    }

    /** Over the states that matter to a contract. */
    static Mesh covering(Factor factor, Contract contract, int cells) {
        return new Mesh(
                factor,
                Math.max(contract.lower(), factor.floor(contract.maturity())),
                Math.min(contract.upper(), factor.ceiling(contract.maturity())),
                cells);
    }

    double from() {
        return from;
    }

    double to() {
        return to;
    }

    int last() {
        return nodes.length - 1;
    }

    double node(int index) {
        return nodes[index];
    }

    /** A function's mean around each node. Its values at the nodes would move a jump by up to half a cell. */
    double[] averages(DoubleUnaryOperator function) {
        double[] means = new double[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            double left = (nodes[Math.max(i - 1, 0)] + nodes[i]) / 2;
            double right = (nodes[Math.min(i + 1, last())] + nodes[i]) / 2;
            for (int k = 0; k < POINTS_IN_A_CELL; k++) {
                means[i] += function.applyAsDouble(left + (right - left) * (k + 0.5) / POINTS_IN_A_CELL);
            }
            means[i] /= POINTS_IN_A_CELL;
        }
        return means;
    }

    double interpolate(double[] values, double x) {
        int found = Arrays.binarySearch(nodes, x);
        int right = Math.max(1, Math.min(last(), found >= 0 ? found : -found - 1));
        double share = (x - nodes[right - 1]) / (nodes[right] - nodes[right - 1]);
        return (1 - share) * values[right - 1] + share * values[right];
    }

    /** The cubic through the four nodes around x, in powers of the distance from x. */
    double[] taylorCoefficients(double[] values, double x) {
        int found = Arrays.binarySearch(nodes, x);
        int first = Math.max(0, Math.min(last() - 3, (found >= 0 ? found : -found - 1) - 2));
        double[] distances =
                Arrays.stream(nodes, first, first + 4).map(node -> node - x).toArray();
        return new DividedDifferenceInterpolator()
                .interpolate(distances, Arrays.copyOfRange(values, first, first + 4))
                .getCoefficients();
    }
}
