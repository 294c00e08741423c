package dev.ballast.pricing.risk.internal;

import dev.ballast.claim.exact.internal.ExactValue;
import dev.ballast.claim.internal.AdjustedMarket;
import dev.ballast.claim.internal.Claim;
import dev.ballast.discount.Market;
import dev.ballast.discount.internal.KnownRates;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.Model;
import dev.ballast.pricing.portfolio.internal.Holding;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import java.util.OptionalDouble;

/**
 * A changed world in which to price the same trades.
 *
 * @param elapsed the years that have passed, with the state unchanged
 * @param rate added to every continuously compounded interest rate
 */
public record Shift(Model model, double elapsed, double rate) {
    /** A shift made ready to price on. */
    public record World(Shift shift, Market market, StateSpace space) {
        Claim claim(Holding holding) {
            return Claim.of(payoff(holding), space);
        }

        Node payoff(Holding holding) {
            return Claim.bound(holding.product(), market, space, shift.elapsed());
        }

        OptionalDouble exact(Holding holding) {
            return ExactValue.of(payoff(holding), space, holding.tolerance());
        }
    }

    public World world(Portfolio portfolio) {
        Market market = AdjustedMarket.withSpread(
                portfolio
                        .settings()
                        .discount()
                        .on(model, portfolio.bondAccuracy())
                        .refittedAfter(elapsed),
                rate);
        return new World(this, market, KnownRates.space(model, market, elapsed));
    }
}
