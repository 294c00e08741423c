package dev.ballast.claim.internal;

import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Monotone;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.internal.Domain;
import dev.ballast.model.internal.Factor;
import dev.ballast.model.internal.Interval;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * An increasing function of a variable whose local variance is nearly constant, with its inverse. Where variance falls towards a
 * barrier, a bridge on the variable itself would overstate every step's chance of a touch.
 */
record SteadyScale(UnaryOperator<Node> forth, UnaryOperator<Node> back) {
    private static final SteadyScale ROOT =
            new SteadyScale(x -> Nodes.apply(Builtin.SQRT, x), root -> Nodes.apply(Builtin.SQUARE, root));

    /** The payoff with each bridge on such a scale, where one is known. */
    static Node applyTo(Node payoff, StateSpace space) {
        return Graph.replaceLeaves(
                payoff,
                leaf -> leaf instanceof Reading reading && reading.isBridged() ? applyTo(reading, space) : leaf);
    }

    private static Node applyTo(Reading reading, StateSpace space) {
        Monotone signed = Monotone.of(reading.argument(), space, reading.end());
        Optional<SteadyScale> known = of(signed.inner(), space, reading.end());
        if (known.isEmpty() || !reading.argument().equals(Nodes.times(signed.sign(), signed.inner()))) {
            return reading;
        }
        UnaryOperator<Node> forth =
                x -> Nodes.times(signed.sign(), known.get().forth.apply(Nodes.times(signed.sign(), x)));
        DoubleUnaryOperator level =
                x -> Double.isInfinite(x) ? x : Graph.value(forth.apply(Nodes.constant(x)), leaf -> 0);
        Reading scaled = reading.withArgument(
                        Nodes.times(signed.sign(), known.get().forth.apply(signed.inner())))
                .withBounds(new Range(
                        level.applyAsDouble(reading.bounds().low()),
                        level.applyAsDouble(reading.bounds().high())));
        return reading.statistic() == Reading.Statistic.SURVIVAL
                ? scaled
                : Nodes.times(signed.sign(), known.get().back.apply(Nodes.times(signed.sign(), scaled)));
    }

    private static Optional<SteadyScale> of(Node variable, StateSpace space, double end) {
        Optional<Factor> block = space.blockOf(variable);
        if (block.isPresent() && !(variable instanceof Node.Coordinate)) {
            return Optional.of(block.get().isBounded() ? ROOT.then(halfAngle(Interval.UNIT)) : ROOT);
        } else if (block.filter(own -> own.dimension() == 1).isPresent()) {
            return block.get().isBounded()
                    ? Optional.of(halfAngle(block.get().domain().extent()))
                    : block.filter(own -> own.domain().equals(new Domain.HalfLine()))
                            .map(root -> ROOT);
        }
        boolean isSquaredDistance = variable instanceof Operation operation
                && (operation.operator() == Builtin.SQUARE || operation.operator() == Builtin.ADD)
                && space.range(variable, end).low() == 0;
        return isSquaredDistance ? Optional.of(ROOT) : Optional.empty();
    }

    private SteadyScale then(SteadyScale next) {
        return new SteadyScale(x -> next.forth.apply(forth.apply(x)), y -> back.apply(next.back.apply(y)));
    }

    /** tan(φ/2), for a state sin φ on a band. It varies as steadily as φ does near the edges, and needs only a root. */
    private static SteadyScale halfAngle(Interval band) {
        return new SteadyScale(
                x -> Nodes.apply(
                        Builtin.HALF_TANGENT,
                        Nodes.times(1 / band.radius(), Nodes.minus(x, Nodes.constant(band.centre())))),
                tangent -> Nodes.plus(
                        Nodes.constant(band.centre()),
                        Nodes.over(
                                Nodes.times(2 * band.radius(), tangent),
                                Nodes.plus(Node.ONE, Nodes.apply(Builtin.SQUARE, tangent)))));
    }
}
