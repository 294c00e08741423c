package dev.ballast.exercise.internal;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.collect.Streams;
import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.product.Payment;
import dev.ballast.scheme.internal.Discretisation;
import dev.ballast.scheme.internal.SchemeChoice;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The problem of when to exercise, on one model. Paths start each period from the state that is observed, which makes them Markov on every level.
 *
 * @param rate the short rate, in the model's coordinates and t; 0 if there is none
 * @param start the state today, in the model's own units
 */
public record Stopping(SchemeChoice schemes, Dynamics dynamics, List<Double> start, Node rate, List<Period> periods)
        implements Serializable {
    private static final double MOST_BASE_STEPS = 1e6;

    /** For rights that all lie after today. */
    public static Stopping of(List<Right> rights, Market market, StateSpace space, Discretisation scheme) {
        double horizon = rights.get(rights.size() - 1).time();
        boolean isExact = scheme.isExact() && rights.get(0).rate().equals(Node.ZERO);
        double longest = isExact ? Double.POSITIVE_INFINITY : scheme.longestStep(horizon);
        require(
                horizon / longest <= MOST_BASE_STEPS,
                "a path needs over 1e6 steps to be stable; check the units of the model and of time");
        List<Period> periods = new ArrayList<>();
        for (Right right : rights) {
            double from =
                    periods.isEmpty() ? 0 : periods.get(periods.size() - 1).end();
            List<Double> knots = Streams.concat(
                            Stream.of(from),
                            space.dynamics().changes(right.time()).stream().filter(time -> time > from),
                            Stream.of(right.time()))
                    .toList();
            List<Integer> steps = IntStream.range(1, knots.size())
                    .mapToObj(k -> (int) Math.max(1, Math.ceil((knots.get(k) - knots.get(k - 1)) / longest)))
                    .toList();
            periods.add(new Period(knots, steps, Node.ONE, Node.ONE, Node.ZERO, List.of()));
        }
        return new Stopping(scheme.choice(), space.dynamics(), List.of(), Node.ZERO, periods)
                .moved(rights, rights, market, space, 0);
    }

    /**
     * The same grid in another world, which may be some years later.
     *
     * @param fitted the rights that the policy was fitted to, whose features it needs
     */
    public Stopping moved(List<Right> fitted, List<Right> rights, Market market, StateSpace space, double elapsed) {
        List<Period> moved = new ArrayList<>();
        Node before =
                resolved(Right.of(new Payment(elapsed, Formula.of(1)), market).deflator(), space, 0);
        for (int k = 0; k < rights.size(); k++) {
            List<Double> knots = periods.get(k).knots().stream()
                    .map(time -> Math.max(0, time - elapsed))
                    .toList();
            double end = knots.get(knots.size() - 1);
            Node deflator = resolved(rights.get(k).deflator(), space, end);
            moved.add(new Period(
                    knots,
                    periods.get(k).steps(),
                    Graph.replace(before, Right.INTEREST, Node.ZERO),
                    deflator,
                    resolved(rights.get(k).payoff(), space, end),
                    fitted.get(k).features(dynamics.variables()).stream()
                            .map(feature -> resolved(feature, space, end))
                            .toList()));
            before = deflator;
        }
        Node later = Graph.replace(
                rights.get(0).rate(), Node.Symbol.TIME, Nodes.plus(Node.Symbol.TIME, Nodes.constant(elapsed)));
        List<Double> today = IntStream.range(0, dynamics.dimension())
                .mapToObj(k -> space.atStart(new Node.Coordinate(k)))
                .toList();
        return new Stopping(schemes, space.dynamics(), today, space.inCoordinates(later), moved);
    }

    private static Node resolved(Node function, StateSpace space, double time) {
        return Graph.replace(space.inCoordinates(function), Node.Symbol.TIME, Nodes.constant(time));
    }

    public Discretisation scheme() {
        return schemes.on(dynamics);
    }

    /** Whether level 0 has no bias. */
    public boolean isExact() {
        return rate.equals(Node.ZERO) && scheme().isExact();
    }

    public long steps(int level) {
        return periods.stream().mapToLong(period -> period.steps(level)).sum();
    }

    public int dates() {
        return periods.size();
    }
}
