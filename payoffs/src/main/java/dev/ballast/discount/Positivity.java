package dev.ballast.discount;

import static com.google.common.base.Preconditions.checkArgument;

import dev.ballast.formula.internal.Derivative;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Region;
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
    private final Region region;
    private final double time;

    private Positivity(Node density, double time, Dynamics dynamics) {
        this.density = density;
        this.gradient = IntStream.range(0, dynamics.dimension())
                .mapToObj(k -> Derivative.of(density, k))
                .toList();
        this.region = dynamics.reach(Math.max(1, time));
        this.time = time;
    }

    static void check(Node density, double time, StateSpace space) {
        Node atTime = Graph.replaceLeaves(density, leaf -> leaf == Node.Symbol.TIME ? Nodes.constant(time) : leaf);
        if (space.range(atTime, time).low() > 0) {
            return;
        }
        Positivity search = new Positivity(atTime, time, space.dynamics());
        double floor = NEGLIGIBLE * Math.abs(space.atStart(atTime));
        UniformRandomProvider random = new SplitMix64(1L);
        for (int start = 0; start < STARTS; start++) {
            RealVector point = new ArrayRealVector(
                    random.doubles(search.gradient.size(), -1, 1).toArray());
            search.descend(intoBall(point), floor);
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
            RealVector next = intoBall(point.combine(1, -length / slope.getNorm(), slope));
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
        checkArgument(
                value > floor,
                "state_price_density is %s at the state %s and t = %s; it must be above 0 in every state",
                (float) value,
                point.map(region::fromUnit).map(x -> Math.rint(x * 1e6) / 1e6),
                time);
        return value;
    }

    private double[] state(RealVector point) {
        return point.map(region::fromUnit).toArray();
    }

    private static RealVector intoBall(RealVector point) {
        return point.mapDivide(Math.max(1, point.getNorm()));
    }
}
