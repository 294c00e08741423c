package dev.ballast.pricing.risk.internal;

import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.Maps;
import dev.ballast.claim.internal.AdjustedMarket;
import dev.ballast.claim.internal.Claim;
import dev.ballast.claim.internal.Discounting;
import dev.ballast.discount.Market;
import dev.ballast.discount.internal.KnownRates;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.Model;
import dev.ballast.pricing.portfolio.internal.Holding;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import java.util.Collections;
import java.util.Map;

/**
 * A changed world in which to price the same trades.
 *
 * @param elapsed the years that have passed, with the state unchanged
 * @param rate added to every continuously compounded interest rate
 * @param pointMoves added to points of the curve as they were quoted, by their numbers from 1
 */
public record Shift(Model model, double elapsed, double rate, Map<Integer, Double> pointMoves) {
    public Shift {
        pointMoves = ImmutableSortedMap.copyOf(Maps.filterValues(pointMoves, move -> move != 0));
    }

    public Shift(Model model, double elapsed, double rate) {
        this(model, elapsed, rate, Map.of());
    }

    /**
     * A shift made ready to price on.
     *
     * @param unmoved the portfolio's own space
     * @param sameUntil if only the curve has moved, the time up to which it has not; otherwise negative
     */
    public record World(Shift shift, Market market, StateSpace space, StateSpace unmoved, double sameUntil) {
        Claim claim(Holding holding) {
            return Claim.of(payoff(holding), space);
        }

        /** An asset's formula holds the whole curve. A trade that reads it only before the move keeps its formula, bit for bit. */
        Node payoff(Holding holding) {
            boolean endsBeforeMove = sameUntil > 0
                    && space.dynamics().hasAssets()
                    && Graph.readings(Discounting.sum(holding.product(), market)).stream()
                            .allMatch(reading -> reading.end() <= sameUntil);
            return Claim.bound(holding.product(), market, endsBeforeMove ? unmoved : space, shift.elapsed());
        }
    }

    public World world(Portfolio portfolio) {
        Market market = AdjustedMarket.withSpread(
                portfolio
                        .settings()
                        .discount()
                        .withPointsMoved(pointMoves)
                        .on(model, portfolio.bondAccuracy())
                        .refittedAfter(elapsed),
                rate);
        return new World(
                this, market, KnownRates.space(model, market, elapsed), portfolio.space(), sameUntil(portfolio));
    }

    private double sameUntil(Portfolio portfolio) {
        int first = pointMoves.isEmpty() ? 0 : Collections.min(pointMoves.keySet());
        return first > 1
                        && elapsed == 0
                        && rate == 0
                        && model.equals(portfolio.settings().model())
                ? portfolio.settings().discount().curveTimes().get(first - 2)
                : -1;
    }
}
