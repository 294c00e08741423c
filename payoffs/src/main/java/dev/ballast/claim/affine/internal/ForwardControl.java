package dev.ballast.claim.affine.internal;

import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.mlmc.internal.Tail;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A control variate for a payoff that is conditioned on an asset's variance: the asset's own conditional mean, whose expectation is the forward.
 * Its weight is the slope of the payoff's regression on the asset, from the transform.
 */
public record ForwardControl(StateSpace space) {
    /** A payoff with the control, and bounds on its norms. */
    public record Controlled(Node payoff, Tail tail) {}

    /** Empty if the weight is not known, or if the asset's tail is so heavy that the control would cost more samples than it saves. */
    public Optional<Controlled> apply(Node payoff, Node conditioned) {
        List<Reading> open = Graph.readings(conditioned).stream()
                .filter(reading -> reading.statistic() == Reading.Statistic.OPEN_MEAN)
                .toList();
        if (open.size() != 1 || !Graph.readings(payoff).stream().allMatch(Reading::isOneFixing)) {
            return Optional.empty();
        }
        Node growth = Nodes.apply(
                Builtin.EXP,
                open.get(0).alongside(Reading.Statistic.SUM, open.get(0).argument()));
        Tails tails = new Tails(space);
        Tail own = tails.of(growth);
        if (!own.isKnown() || Tails.isHeavy(own)) {
            return Optional.empty();
        }
        double forward = mean(growth);
        double slope = (mean(Nodes.times(payoff, growth)) - mean(payoff) * forward)
                / (mean(Nodes.times(growth, growth)) - forward * forward);
        if (!Double.isFinite(slope)) {
            return Optional.empty();
        }
        UnaryOperator<Node> control = node -> Nodes.times(slope, Nodes.minus(node, Nodes.constant(forward)));
        // Conditioning makes no norm larger, so the plain payoff's bound holds.
        return Optional.of(new Controlled(
                Nodes.minus(
                        conditioned,
                        control.apply(new Conditioning(space, open.get(0).end()).apply(growth))),
                tails.of(Nodes.minus(payoff, control.apply(growth)))));
    }

    private double mean(Node formula) {
        return ClosedForm.mean(formula, space, 1e-6).orElse(Double.NaN);
    }
}
