package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.BlackScholesModel;
import dev.ballast.model.CirModel;
import dev.ballast.product.Bond;
import dev.ballast.product.Payoff;
import dev.ballast.product.Product;
import dev.ballast.product.Vanilla;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

/** Greeks and scenarios whose steps could pass a feature of the price, against closed forms. */
class GuardedDifferencesTest {
    private static final NormalDistribution NORMAL = new NormalDistribution();
    private static final BlackScholesModel ASSET = new BlackScholesModel(100, 0.25, 0);
    private static final Pricer PRICER = Pricer.of(ASSET).greeks(true);
    private static final double DAY = 1.0 / 365;

    private static void assertRight(Estimate greek, double truth) {
        assertThat(greek.status()).as(greek.toString()).isEqualTo(Estimate.Status.OK);
        assertThat(greek.value()).isCloseTo(truth, within(4 * greek.stdError() + greek.bias()));
    }

    /** The delta of a digital call at a rate of 0. */
    private static double digitalDelta(double strike, double years) {
        double deviation = 0.25 * Math.sqrt(years);
        return NORMAL.density(Math.log(100 / strike) / deviation - deviation / 2) / (100 * deviation);
    }

    /** The range lies between two points of the widest stencil, so no gap could show it. */
    @Test
    void aNarrowRangeOnTomorrowsFixingIsSeen() {
        Estimate delta = PRICER.estimator(Estimator.MLMC)
                .tolerance(0.05)
                .maxWork(3e7)
                .price(Payoff.of("(101.5 < at(s, 1/365)) * (at(s, 1/365) < 103) + s / 1000", 4))
                .greeks()
                .get("x1");
        assertRight(delta, digitalDelta(101.5, DAY) - digitalDelta(103, DAY) + 1e-3);
    }

    /** A formula that looks away from the strike would see next to nothing of it, though it is all of the gamma. */
    @Test
    void aStrikeThreeDeviationsAwayTomorrowShowsInGamma() {
        Estimate gamma = PRICER.estimator(Estimator.MLMC)
                .tolerance(0.01)
                .maxWork(6e7)
                .price(Payoff.of("(at(s, 1/365) > 96.3) + s / 1000", 0.25))
                .greeks()
                .get("gamma_x1");
        assertRight(gamma, (digitalDelta(96.3 / 1.00001, DAY) / 1.00001 - digitalDelta(96.3, DAY)) / 1e-3);
    }

    @Test
    void aStepDoesNotCrossWhatTodaysFixingDecides() {
        Estimate delta = PRICER.estimator(Estimator.MLMC)
                .tolerance(5e-3)
                .price(Payoff.of("0.02 * (at(s, 0) > 101) + s / 100", 1))
                .greeks()
                .get("x1");
        assertRight(delta, 0.01);
    }

    @Test
    void anExactPriceAtItsKinkHasNoDelta() {
        assertThat(PRICER.price(Vanilla.call("s", 100, 0)).greeks().get("x1").hasValue())
                .isFalse();
        assertRight(PRICER.price(Vanilla.call("s", 99.99, 0)).greeks().get("x1"), 1);
    }

    @Test
    void aStepInTimeStopsShortOfAFittedCurvesFirstPoint() {
        Pricer pricer = PRICER.model(new CirModel(0.4, 0.05, 0.1, 0.02))
                .discount(Discount.shortRate(Formula.parse("x")).fittedTo(Map.of(DAY, 0.01, 0.1, 0.05, 30.0, 0.05)));
        assertRight(pricer.price(new Bond(30)).greeks().get("time_decay"), 0.01 * Math.exp(-1.5));
    }

    /** Today's fixing has knocked the call in, and the scenario brings back the barrier with its other fixing. */
    @Test
    void aScenarioMayReadDatesThatThePriceDoesNot() {
        Product product = Fixtures.payoff("(lowest(s) < 100.5) * s / 100", new Schedule(1, List.of(0.0, 0.5)));
        Estimate change = Pricer.of(ASSET)
                .estimator(Estimator.MLMC)
                .tolerance(2e-3)
                .scenarios(List.of(ASSET.with(Map.of("spot", 120.0))))
                .price(Fixtures.trades(product))
                .scenarios()
                .get(0)
                .changes()
                .get(0);
        double deviation = 0.25 * Math.sqrt(0.5);
        assertRight(change, 1.2 * NORMAL.cumulativeProbability(Math.log(100.5 / 120) / deviation - deviation / 2) - 1);
        assertThat(change.rmse()).isLessThanOrEqualTo(2e-3);
    }

    @Test
    void aTotalThatLacksATradeHasNoConvergedGreek() {
        Valuation valuation = PRICER.price(Fixtures.trades(Vanilla.call("s", 100, 1), Payoff.of("x7", 1)));
        assertThat(valuation.greeks().values())
                .isNotEmpty()
                .allMatch(greek -> greek.status() == Estimate.Status.NOT_CONVERGED);
    }
}
