package dev.ballast.discount;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.formula.internal.Derivative;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.StateSpace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/** Checks that a density is positive on the whole state space: by its range if that shows it, and else by a search. */
final class Positivity {
    private static final int STARTS = 16;
    private static final int MOST_MOVES = 200;
    private static final double LEAST_MOVE = 1e-10;
    /** A density that falls to 0 at a single point is only ever found near 0. */
    private static final double NEGLIGIBLE = 1e-12;

    private final Node density;
    private final List<Node> gradient;
    private final StateSpace space;
    private final double time;

    private Positivity(Node density, double time, StateSpace space) {
        this.density = density;
        this.gradient = IntStream.range(0, space.dynamics().dimension())
                .mapToObj(k -> Derivative.of(density, k))
                .toList();
        this.space = space;
        this.time = time;
    }

    static void check(Node density, double time, StateSpace space) {
        Node atTime = Graph.replaceLeaves(density, leaf -> leaf == Node.Symbol.TIME ? Nodes.constant(time) : leaf);
        if (space.range(atTime, time).low() > 0) {
            return;
        }
        Positivity search = new Positivity(atTime, time, space);
        double floor = NEGLIGIBLE * Math.abs(space.atStart(atTime));
        UniformRandomProvider random = new SplitMix64(1L);
        for (int start = 0; start < STARTS; start++) {
            RealVector point = new ArrayRealVector(
                    random.doubles(search.gradient.size(), -1, 1).toArray());
            search.descend(search.inside(point), floor);
        }
    }

    private void descend(RealVector from, double floor) {
        RealVector point = from;
        double value = checked(point, floor);
        double length = 1;
        for (int move = 0; move < MOST_MOVES && length > LEAST_MOVE; move++) {
            double[] state = state(point);
            RealVector slope = new ArrayRealVector(gradient.stream()
                    .mapToDouble(part -> StateSpace.at(part, state, time))
                    .toArray());
            if (!(slope.getNorm() > 0) || slope.isInfinite()) {
                return;
            }
            RealVector next = inside(point.combine(1, -length / slope.getNorm(), slope));
            double there = checked(next, floor);
            if (there < value) {
                point = next;
                value = there;
            } else {
                length /= 2;
            }
        }
    }

    private double checked(RealVector point, double floor) {
        double value = StateSpace.at(density, state(point), time);
        require(
                value > floor,
                "state_price_density is %s at the state %s and t = %s; it must be above 0 in every state",
                (float) value,
                new ArrayRealVector(state(point)).map(x -> Math.rint(x * 1e6) / 1e6),
                time);
        return value;
    }

    private double[] state(RealVector point) {
        return space.stateAt(point.toArray(), Math.max(1, time));
    }

    private RealVector inside(RealVector point) {
        double[] state = state(point);
        Arrays.setAll(state, k -> space.dynamics().reach(k, Math.max(1, time)).toUnit(state[k]));
        return new ArrayRealVector(state);
    }
}
