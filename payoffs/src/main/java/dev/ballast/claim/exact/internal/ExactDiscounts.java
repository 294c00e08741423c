package dev.ballast.claim.exact.internal;

import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.discount.internal.AffineBond;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Polynomials;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.internal.Block;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Replaces discount factors by the bond prices that are their means, where those have a closed form. */
record ExactDiscounts(Block block) {
    /** The payoff with the same mean, if it is a sum of such factors and of other terms; else the payoff itself. */
    Node apply(Node payoff) {
        Node result = payoff;
        for (Node node : Graph.inOrder(payoff)) {
            if (node instanceof Operation factor && factor.operator() == Builtin.EXP) {
                Node before = result;
                result = mean(factor.arguments().get(0))
                        .filter(mean -> isAdditive(before, factor))
                        .map(mean -> Graph.replace(before, factor, Nodes.constant(mean)))
                        .orElse(before);
            }
        }
        return result;
    }

    /** Of the exponential of a + b × an integral. */
    private Optional<Double> mean(Node exponent) {
        List<Reading> readings = Graph.readings(exponent);
        if (readings.size() != 1
                || readings.get(0).statistic() != Reading.Statistic.SUM
                || !readings.get(0).isContinuous()) {
            return Optional.empty();
        }
        Reading integral = readings.get(0);
        return Polynomials.of(exponent, leaf -> Polynomial.variable(0))
                .filter(affine -> affine.degree() == 1)
                .flatMap(affine -> AffineBond.price(
                                block, Nodes.times(affine.at(0) - affine.at(1), integral.argument()), integral.end())
                        .map(bond -> StrictMath.exp(affine.at(0)) * StateSpace.at(bond, block.start(), 0)));
    }

    /** Whether the part is only ever added, or scaled by a constant. */
    private static boolean isAdditive(Node payoff, Node part) {
        Set<Node> users = new HashSet<>(Set.of(part));
        for (Node node : Graph.inOrder(payoff)) {
            if (node instanceof Operation operation && !Collections.disjoint(operation.arguments(), users)) {
                if (!Nodes.isLinear(operation)) {
                    return false;
                }
                users.add(node);
            }
        }
        return true;
    }
}
