package dev.ballast.claim.internal;

import dev.ballast.discount.Market;
import dev.ballast.discount.internal.KnownRates;
import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.model.Model;
import dev.ballast.model.internal.InterestRate;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * A market whose discount factors are those of another, times a function of time.
 *
 * @param spread added to every continuously compounded rate; assets drift by it too
 * @param accrual the years of interest from today to a time on the clock, if a curve accrues by another day count
 * @param day see {@link KnownRates#day}
 */
public record AdjustedMarket(Market market, double spread, Optional<DoubleUnaryOperator> accrual, double day)
        implements Market, KnownRates {
    public static Market withSpread(Market market, double spread) {
        return spread == 0 ? market : new AdjustedMarket(market, spread, Optional.empty(), 0);
    }

    static Market onDay(Market market, double day) {
        return day == 0 ? market : new AdjustedMarket(market, 0, Optional.empty(), day);
    }

    static AdjustedMarket counting(Market market, DoubleUnaryOperator accrual) {
        return new AdjustedMarket(
                market, 0, Optional.of(accrual), market instanceof KnownRates known ? known.day() : 0);
    }

    /** The curve's discount factor by the day count, over that by the clock. Whatever they read of the path cancels. */
    double countedOverClock(double time) {
        return accrual.map(years -> Graph.value(
                        market.deflatorOfCertainPayment(years.applyAsDouble(time))
                                .over(market.deflatorOfCertainPayment(time))
                                .node(),
                        reading -> 1))
                .orElse(1.0);
    }

    @Override
    public Model model() {
        return ((KnownRates) market).model();
    }

    @Override
    public List<Double> curvePoints() {
        return ((KnownRates) market).curvePoints();
    }

    @Override
    public Node interest() {
        return Nodes.plus(KnownRates.of(market), Nodes.times(spread, Node.Symbol.TIME));
    }

    @Override
    public InterestRate rate() {
        return spread == 0
                ? KnownRates.rateOf(market)
                : KnownRates.rateOf(market).plus(spread);
    }

    @Override
    public double error() {
        return market.error();
    }

    @Override
    public Formula deflator(double time) {
        return market.deflator(time).times(StrictMath.exp(-spread * time) * countedOverClock(time));
    }

    @Override
    public Formula deflatorOfCertainPayment(double time) {
        return market.deflatorOfCertainPayment(time).times(StrictMath.exp(-spread * time) * countedOverClock(time));
    }

    @Override
    public Formula bond(double time, double redemption) {
        return market.bond(time, redemption)
                .times(StrictMath.exp(-spread * (redemption - time))
                        * (countedOverClock(redemption) / countedOverClock(time)));
    }
}
