package dev.ballast.formula.internal;

import static dev.ballast.refusal.RefusalException.require;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;

/**
 * Reads formulas on a trade's dates, which may have passed.
 *
 * @param start the date before the first
 * @param observed what is known of the past
 * @param statistic gives a sum, an average or an extreme up to a time
 */
public record Dating(double start, Observed observed, BiFunction<Deferred.OverDates, Double, Node> statistic) {
    public static final String PREVIOUS = "previous";

    /** Past values. */
    @FunctionalInterface
    public interface Observed {
        /** A function of the state at a time of 0 or less, if it has been fixed. */
        OptionalDouble valueOf(Node function, double time);
    }

    /** A formula's value on the date at a place in a list. Before the first place comes the start. */
    public Node on(Node formula, List<Double> dates, int place) {
        double time = place < 0 ? start : dates.get(place);
        Node open = withOtherDates(formula, dates, place);
        if (time > 0 || !readsToday(open)) {
            return Nodes.at(open, time);
        }
        OptionalDouble known = observed.valueOf(open, time);
        require(
                known.isPresent() || time == 0,
                "the payoff reads the time %s, which has passed, and past_fixings has no value for it",
                time);
        return known.isPresent() ? Nodes.constant(known.getAsDouble()) : Nodes.at(open, 0);
    }

    /** As {@link #on}, but the formula's own variables stay bare. */
    public Node withOtherDates(Node formula, List<Double> dates, int place) {
        return Graph.<Node>fold(formula, (node, arguments) -> {
            if (!(node instanceof Operation operation)) {
                return node;
            }
            if (!(operation.operator() instanceof Deferred.OverDates over)) {
                return Nodes.apply(operation.operator(), arguments);
            }
            return over.name().equals(PREVIOUS)
                    ? on(over.function(), dates, place - 1)
                    : statistic.apply(over, place < 0 ? start : dates.get(place));
        });
    }

    /** Whether a formula reads the state or the market on its own date. */
    private static boolean readsToday(Node formula) {
        return Graph.inOrder(formula).stream()
                .anyMatch(node -> node instanceof Operation operation
                        ? operation.operator() instanceof Deferred
                                && operation.arguments().get(0) == Node.Symbol.TIME
                        : !(node instanceof Node.Constant || node instanceof Reading || node == Node.Symbol.TIME));
    }
}
