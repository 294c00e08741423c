package dev.ballast.discount;

import static com.google.common.base.Preconditions.checkArgument;

import dev.ballast.discount.internal.AffineBond;
import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Dynamics;
import java.util.HashMap;
import java.util.Map;

/** Discounting along the path by a short rate. Future bond prices are known on the one-factor models. */
record ShortRate(Formula rate) implements Discount {
    @Override
    public Market on(Model model, double accuracy) {
        StateSpace space = new StateSpace(model);
        return new Applied(
                space.dynamics(), space.resolve(rate.node(), Double.POSITIVE_INFINITY), accuracy, new HashMap<>());
    }

    private record Applied(Dynamics dynamics, Node rate, double accuracy, Map<Double, Node> bondsByTerm)
            implements Market {
        @Override
        public Formula deflator(double time) {
            return Formula.ofNode(rate).integral(time).times(-1).exp();
        }

        @Override
        public Formula bond(double time, double maturity) {
            return Formula.ofNode(bondsByTerm.computeIfAbsent(maturity - time, this::bond))
                    .at(time);
        }

        @Override
        public double error() {
            return dynamics.blocks().allMatch(Block::isBounded) && !bondsByTerm.isEmpty() ? accuracy : 0;
        }

        private Node bond(double term) {
            if (rate instanceof Node.Constant constant) {
                return Nodes.constant(StrictMath.exp(-constant.value() * term));
            }
            checkArgument(
                    dynamics.dimension() == 1
                            && dynamics.onlyBlock().isPresent()
                            && !Graph.inOrder(rate).contains(Node.Symbol.TIME),
                    "under a short_rate, a bond's future price is known only on a one-factor model, for a rate without t; use a polynomial state_price_density instead");
            Block block = dynamics.onlyBlock().orElseThrow();
            return block.isBounded()
                    ? CollocatedBond.price(block, rate, term, accuracy)
                    : AffineBond.price(block, rate, term)
                            .orElseThrow(
                                    () -> new IllegalArgumentException(
                                            "on cir, a bond's future price is known only if short_rate is a + c*x, with c not negative"));
        }
    }
}
