package dev.ballast.formula;

import static com.google.common.base.Preconditions.checkArgument;

import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import java.util.List;
import java.util.OptionalDouble;

/**
 * What a running trade has already observed.
 *
 * @param underlying what the values are of
 * @param values those of the fixings that have passed, in order; under continuous monitoring, any that were seen
 * @param onFixings false if monitoring is continuous
 * @param years since the trade started
 * @param atStart the underlying's value then, if it is known
 * @param startName names the start in messages
 */
public record Past(
        Formula underlying,
        List<Double> values,
        boolean onFixings,
        double years,
        OptionalDouble atStart,
        String startName) {
    /** Copies the values. */
    public Past {
        values = List.copyOf(values);
    }

    /** A function of the underlying, at each of the values. */
    List<Formula> of(Formula function) {
        return values.stream().map(value -> at(function, value)).toList();
    }

    Formula at(Formula function, double value) {
        Node known = Graph.replace(function.node(), underlying.node(), Nodes.constant(value));
        checkArgument(
                known instanceof Node.Constant,
                "past_fixings are values of the underlying, and the payoff reads something that they do not give; write what it reads as a function of the underlying");
        return Formula.ofNode(known);
    }
}
