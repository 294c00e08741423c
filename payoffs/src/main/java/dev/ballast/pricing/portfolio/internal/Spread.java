package dev.ballast.pricing.portfolio.internal;

import dev.ballast.discount.Market;
import dev.ballast.discount.internal.KnownRates;
import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.model.internal.InterestRate;

/** A market with something added to every continuously compounded rate. Assets drift by that too. */
public record Spread(Market market, double spread) implements Market, KnownRates {
    public static Market of(Market market, double spread) {
        return spread == 0 ? market : new Spread(market, spread);
    }

    @Override
    public Node interest() {
        return Nodes.plus(KnownRates.of(market), Nodes.times(spread, Node.Symbol.TIME));
    }

    @Override
    public InterestRate rate() {
        return KnownRates.rateOf(market).plus(spread);
    }

    @Override
    public double error() {
        return market.error();
    }

    @Override
    public Formula deflator(double time) {
        return market.deflator(time).times(StrictMath.exp(-spread * time));
    }

    @Override
    public Formula deflatorOfCertainPayment(double time) {
        return market.deflatorOfCertainPayment(time).times(StrictMath.exp(-spread * time));
    }

    @Override
    public Formula bond(double time, double redemption) {
        return market.bond(time, redemption).times(StrictMath.exp(-spread * (redemption - time)));
    }
}
