package dev.ballast.claim.affine.internal;

import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import java.util.OptionalDouble;

/**
 * A control variate for an Asian option: subtracts the same payoff of the geometric average, and adds back the exact mean of
 * that.
 */
public record GeometricControl(StateSpace space) {
    /** With more dates than this, the closed form takes more time than the control variate saves. */
    private static final int MOST_DATES = 64;

    public Node apply(Node payoff) {
        Node proxy = Graph.replaceLeaves(
                payoff,
                leaf -> leaf instanceof Reading reading && isAverageOfAsset(reading) ? geometric(reading) : leaf);
        OptionalDouble mean = proxy.equals(payoff) ? OptionalDouble.empty() : ClosedForm.mean(proxy, space, 0);
        return mean.isPresent() ? Nodes.plus(Nodes.minus(payoff, proxy), Nodes.constant(mean.getAsDouble())) : payoff;
    }

    private boolean isAverageOfAsset(Reading reading) {
        return reading.statistic() == Reading.Statistic.SUM
                && reading.dates().size() > 1
                && reading.dates().size() <= MOST_DATES
                && space.readsAsset(reading);
    }

    private static Node geometric(Reading sum) {
        int count = sum.dates().size();
        return Nodes.times(
                count,
                Nodes.apply(
                        Builtin.EXP,
                        Nodes.times(1.0 / count, sum.withArgument(Nodes.apply(Builtin.LOG, sum.argument())))));
    }
}
