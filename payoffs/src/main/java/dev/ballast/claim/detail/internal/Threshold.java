package dev.ballast.claim.detail.internal;

import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.JavaFunction;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Operator;
import dev.ballast.formula.internal.Reading;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A level of the state at which a payoff jumps or kinks, and the time at which it is decided. As a function of the start, the price
 * is smoothed there only by the noise up to that time.
 *
 * @param gauge a function of the state that is 0 at the level
 */
public record Threshold(double time, Node gauge) {
    private static final Set<Operator> COMPARISONS = Set.of(Builtin.GREATER, Builtin.MAX, Builtin.MIN);

    /** Those of a payoff that is not yet bound to a model, since binding hides the comparisons that today's state decides. */
    public static Set<Threshold> of(Node payoff) {
        Set<Threshold> all = new LinkedHashSet<>();
        for (boolean countsToday : List.of(true, false)) {
            for (Node gauge : gauges(payoff)) {
                Graph.readings(gauge).stream()
                        .mapToDouble(reading -> decided(reading, countsToday))
                        .max()
                        .ifPresent(time -> all.add(new Threshold(time, onStillPath(gauge, time))));
            }
            for (Reading reading : Graph.readings(payoff)) {
                double time = firstLook(reading, countsToday);
                Stream.concat(gauges(reading.argument()).stream(), barriers(reading))
                        .forEach(gauge -> all.add(new Threshold(time, onStillPath(gauge, time))));
            }
        }
        return all;
    }

    /** Whether a function of the state has a jump or a kink. A plugin's function may have either. */
    public static boolean isAbrupt(Node function) {
        return Graph.jumps(function)
                || Graph.inOrder(function).stream()
                        .anyMatch(node -> node instanceof Operation operation
                                && (COMPARISONS.contains(operation.operator())
                                        || operation.operator() == Builtin.ABS
                                        || operation.operator() instanceof JavaFunction));
    }

    /** The root of a square counts too: a narrow range may be written as (x - c)² &lt; w. */
    private static List<Node> gauges(Node function) {
        List<Node> gauges = new ArrayList<>();
        for (Node node : Graph.inOrder(function)) {
            if (node instanceof Operation operation) {
                List<Node> sides = operation.arguments();
                if (COMPARISONS.contains(operation.operator())) {
                    gauges.add(Nodes.minus(sides.get(0), sides.get(1)));
                } else if (operation.operator() == Builtin.ABS
                        || (operation.operator() == Builtin.SQUARE && Graph.jumps(function))) {
                    gauges.add(sides.get(0));
                }
            }
        }
        return gauges;
    }

    private static Stream<Node> barriers(Reading reading) {
        return Stream.of(reading.bounds().low(), reading.bounds().high())
                .filter(level -> reading.statistic() == Reading.Statistic.SURVIVAL && Double.isFinite(level))
                .map(level -> Nodes.minus(reading.argument(), Nodes.constant(level)));
    }

    private static double firstLook(Reading reading, boolean countsToday) {
        return reading.isContinuous()
                ? reading.from()
                : reading.dates().stream()
                        .filter(date -> countsToday || date > 0)
                        .findFirst()
                        .orElse(0.0);
    }

    /** An extreme can pass a level on its first date, while a sum is open until its last. */
    private static double decided(Reading reading, boolean countsToday) {
        return reading.statistic() == Reading.Statistic.HIGHEST ? firstLook(reading, countsToday) : reading.end();
    }

    /** A formula's value on a path that stays at its start, as a function of that start. */
    private static Node onStillPath(Node formula, double time) {
        return Graph.replaceLeaves(formula, leaf -> {
            if (!(leaf instanceof Reading reading)) {
                return leaf == Node.Symbol.TIME ? Nodes.constant(time) : leaf;
            }
            Node value = onStillPath(reading.argument(), time);
            return switch (reading.statistic()) {
                case SUM ->
                    Nodes.times(
                            reading.isContinuous()
                                    ? reading.end()
                                    : reading.dates().size(),
                            value);
                case SURVIVAL -> Node.ONE;
                case VARIATION -> Node.ZERO;
                default -> value;
            };
        });
    }
}
