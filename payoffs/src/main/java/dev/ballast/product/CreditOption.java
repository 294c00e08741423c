package dev.ballast.product;

import dev.ballast.discount.Market;
import dev.ballast.expectation.internal.Foresight;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.refusal.RefusalException;
import java.util.List;

/** Pays, when a credit default swap starts, that swap's value if it is positive and there has been no default. */
public record CreditOption(CreditSwap swap) implements Product {
    private static final double ACCURACY = 1e-10;

    /** Checks the time. */
    public CreditOption {
        Schedule.time("maturity", swap.periods().start());
    }

    @Override
    public List<Payment> payments(Market market) {
        double expiry = swap.periods().start();
        Defaults defaults = new Defaults(swap.credit(), market);
        Node legs = swap.payments(defaults).stream()
                .map(payment ->
                        payment.amount().times(market.deflator(payment.time())).node())
                .reduce(Node.ZERO, Nodes::plus);
        Node value = new Foresight(defaults.space(), ACCURACY, expiry)
                .of(legs)
                .orElseThrow(() -> new RefusalException(
                        "a cds-option needs the swap's future value in closed form. That is known for a survival that is a polynomial, or an intensity that adds functions of t, affine factors and polynomials on bands,"
                                + " if the rates are known, or independent of it, or affine together with it"));
        return Payment.single(expiry, Formula.ofNode(value).max(Formula.of(0)).over(market.deflator(expiry)));
    }
}
