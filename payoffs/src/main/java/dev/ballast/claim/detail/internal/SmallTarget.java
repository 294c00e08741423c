package dev.ballast.claim.detail.internal;

import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.StateSpace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A patch of the state space on which a function of two coordinates is at or below a level. A bridge takes the patch's rim for a
 * straight line, and while steps are longer than the patch, that error falls only as 1 / log(steps). With more coordinates
 * it falls as a power, which the levels measure.
 */
record SmallTarget(Node function, double level, StateSpace space) {

    /** A smaller patch counts as empty: no run could take steps short enough to meet it. */
    private static final double SMALLEST = 1e-9;

    /** The step over which a path moves by about the patch's width; infinite if there is no such patch. */
    double longestStep() {
        List<Node> nodes = List.copyOf(Graph.inOrder(function));
        int[] axes = IntStream.range(0, space.dynamics().dimension())
                .filter(k -> nodes.contains(Node.Symbol.SQUARED_RADIUS) || nodes.contains(new Node.Coordinate(k)))
                .toArray();
        if (axes.length != 2 || Double.isInfinite(level)) {
            return Double.POSITIVE_INFINITY;
        }
        double[] lowest = lowest(axes);
        return Arrays.stream(axes)
                .mapToDouble(k -> {
                    double width = reach(lowest, k, 1) + reach(lowest, k, -1);
                    double radius = space.dynamics().reach(k, 1).radius()
                            / space.dynamics().units(k).radius();
                    return width
                            * width
                            * radius
                            * radius
                            / Math.max(
                                    0, space.dynamics().today().covariance(k, k).at(standard(lowest)));
                })
                .max()
                .orElseThrow();
    }

    /** The point at which the function is least, by a compass search from the centre. */
    private double[] lowest(int[] axes) {
        double[] best = new double[space.dynamics().dimension()];
        for (double step = 0.5; step > SMALLEST; step /= 2) {
            for (int turn = 0; turn < 4 * axes.length; turn++) {
                double[] next = moved(best, axes[turn / 2 % axes.length], turn % 2 == 0 ? step : -step);
                best = isInside(next) && value(next) < value(best) ? next : best;
            }
        }
        return best;
    }

    /** How far the patch goes in one direction, within a factor of two; infinite if it meets the edge or is empty. */
    private double reach(double[] from, int axis, int sign) {
        double distance = SMALLEST;
        while (isInside(moved(from, axis, sign * distance)) && value(moved(from, axis, sign * distance)) <= level) {
            distance *= 2;
        }
        return distance > SMALLEST && isInside(moved(from, axis, sign * distance))
                ? distance
                : Double.POSITIVE_INFINITY;
    }

    private double value(double[] state) {
        return StateSpace.at(function, space.stateAt(state, 1), 0);
    }

    private double[] standard(double[] point) {
        double[] state = space.stateAt(point, 1);
        Arrays.setAll(state, k -> space.dynamics().units(k).toStandard(state[k]));
        return state;
    }

    private static double[] moved(double[] state, int axis, double distance) {
        double[] moved = state.clone();
        moved[axis] += distance;
        return moved;
    }

    private boolean isInside(double[] point) {
        return space.isInside(point, 1);
    }
}
