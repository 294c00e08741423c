package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.BallModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.model.Model;
import dev.ballast.product.Bermudan;
import dev.ballast.product.Bond;
import dev.ballast.product.BondOption;
import dev.ballast.product.Corridor;
import dev.ballast.product.Digital;
import dev.ballast.product.Knock;
import dev.ballast.product.Option;
import dev.ballast.product.Payoff;
import dev.ballast.product.Product;
import dev.ballast.product.Touch;
import dev.ballast.product.Vanilla;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SensitivitiesTest {
    private static final Pricer PRICER = Pricer.of(Fixtures.CALM).greeks(true);

    private static void assertAgrees(Estimate greek, double truth, double mostError) {
        assertThat(greek.value()).isCloseTo(truth, within(4 * greek.stdError() + greek.bias()));
        assertThat(Math.max(greek.stdError(), greek.bias())).isLessThanOrEqualTo(mostError);
    }

    /** The true values are differences of eigenfunction expansions. */
    @Test
    void aCallAndADigitalHaveTheirReferenceValues() {
        Map<String, Estimate> call =
                PRICER.tolerance(2e-4).price(Vanilla.call("x1", 0.1, 1)).greeks();
        Map.of("x1", 0.1816016, "x2", -0.0077807, "kappa", -0.0933858, "nu", 0.2136970, "rho", -Fixtures.CALM_CALL)
                .forEach((name, truth) -> assertAgrees(call.get(name), truth, 0.002));
        Map<String, Estimate> digital = PRICER.tolerance(1.2e-3)
                .price(new Digital(Option.CALL, Fixtures.X1, 0.1, 1))
                .greeks();
        Map.of("x1", 0.5004621, "x2", 0.0008666, "kappa", -0.1471688, "nu", -0.0018032)
                .forEach((name, truth) -> assertAgrees(digital.get(name), truth, 0.02));
    }

    /** The true values are from the backward equation, by finite differences. The barriers are on either side of the start. */
    @Tag("slow")
    @Test
    void aDifferenceDoesNotReachAcrossABarrier() {
        Schedule quarter = Schedule.continuous(0.25);
        List<Price> prices = PRICER.model(new JacobiModel(2, 0.5, 0.6, 0, 1, 0.3))
                .tolerance(5e-4)
                .price(Fixtures.trades(
                        new Touch(Fixtures.X1, Knock.OUT, Corridor.below(0.305), quarter),
                        new Touch(Fixtures.X1, Knock.OUT, Corridor.above(0.295), quarter)))
                .prices();
        assertAgrees(prices.get(0).greeks().get("x1"), -1.5047, 0.1);
        assertAgrees(prices.get(0).greeks().get("gamma_x1"), 14.656, 14.656 / 3);
        assertAgrees(prices.get(1).greeks().get("x1"), 9.604, 0.2);
        assertAgrees(prices.get(1).greeks().get("gamma_x1"), -103.4, 103.4 / 3);
        Price asFormula = PRICER.model(new JacobiModel(2, 0.5, 0.6, 0, 1, 0.3))
                .tolerance(2e-3)
                .price(Payoff.of("lowest(x1) > 0.295", 0.25));
        assertAgrees(asFormula.greeks().get("x1"), 9.604, 9.604 / 20);
    }

    @Test
    void aPolynomialsAreExact() {
        Map<String, Estimate> greeks = PRICER.discount(Discount.rate(0.05))
                .price(Payoff.of("avg(x1)", 2))
                .greeks();
        double discount = Math.exp(-0.1);
        double price = discount * 0.3 * (1 - Math.exp(-2)) / 2;
        Map.of(
                        "x1",
                        price / 0.3,
                        "gamma_x1",
                        0.0,
                        "nu",
                        0.0,
                        "rho",
                        -2 * price,
                        "kappa",
                        discount * 0.3 * Math.exp(-2) - price,
                        "time_decay",
                        0.05 * price + discount * 0.3 * (1 - Math.exp(-2)) / 2)
                .forEach((name, truth) ->
                        assertThat(greeks.get(name).value()).as(name).isCloseTo(truth, within(1e-9)));
    }

    /** The starts are on the boundary, so that one side must do. */
    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"x1^2", "avg(x1)^2 + at(x1, 0.3) * x1", "integral(t * x1)"})
    void simulatedOnesAgreeWithExactOnes(String payoff) {
        for (Model model : List.of(
                BallModel.of(1, 0.5, 0.6, 0.8), new CirModel(1, 0.3, 0.4, 0), new JacobiModel(2, 0.6, 0.5, 0, 1, 1))) {
            Pricer pricer = PRICER.model(model)
                    .discount(Discount.statePriceDensity(Formula.parse("exp(-0.1*t) * (2 + x1)")))
                    .tolerance(2e-3);
            Map<String, Estimate> simulated =
                    pricer.estimator(Estimator.MLMC).price(Payoff.of(payoff, 1)).greeks();
            pricer.price(Payoff.of(payoff, 1))
                    .greeks()
                    .forEach((name, exact) -> assertThat(simulated.get(name).value())
                            .as(model + " " + name)
                            .isCloseTo(
                                    exact.value(),
                                    within(4 * simulated.get(name).stdError()
                                            + simulated.get(name).bias()
                                            + 1e-8)));
        }
    }

    /** Far inside a wide band and with no drift, the state is a Brownian motion, whose no-touch is 2Φ(d / σ√T) - 1. */
    @Tag("slow")
    @Test
    void aBarriersAreThoseOfTheReflectionPrinciple() {
        Map<String, Estimate> greeks = PRICER.model(new JacobiModel(0, 0, 1e-3, -1000, 1000, 0))
                .tolerance(1e-3)
                .price(new Touch(Fixtures.X1, Knock.OUT, Corridor.below(1), Fixtures.YEAR))
                .greeks();
        double density = new NormalDistribution().density(1);
        assertAgrees(greeks.get("x1"), -2 * density, 0.05);
        assertAgrees(greeks.get("time_decay"), density, 0.05);
    }

    @Test
    void aScenarioIsTheChangeOfPrice() {
        Model slower = Fixtures.CALM.with(Map.of("kappa", 0.05));
        List<Trade> trades = Fixtures.trades(Payoff.of("x1^2", 1));
        double exact = Pricer.of(Fixtures.CALM)
                .scenarios(List.of(slower))
                .price(trades)
                .scenarios()
                .get(0)
                .changes()
                .get(0)
                .value();
        assertThat(exact)
                .isCloseTo(
                        Pricer.of(slower).price(trades).total().value()
                                - Pricer.of(Fixtures.CALM).price(trades).total().value(),
                        within(1e-14));
        List<Valuation.Scenario> simulated = Pricer.of(Fixtures.CALM)
                .estimator(Estimator.MLMC)
                .scenarios(List.of(slower, Fixtures.CALM))
                .price(trades)
                .scenarios();
        assertAgrees(simulated.get(0).changes().get(0), exact, 1e-3);
        assertThat(simulated.get(1).total().value()).isZero();
    }

    @Test
    void theTotalsErrorAllowsForSharedPaths() {
        Product call = Vanilla.call("x1", 0.1, 1);
        Valuation valuation = Pricer.of(Fixtures.CALM).price(Fixtures.trades(call, call, Vanilla.call("x1", 0.1, 2)));
        double[] errors = valuation.prices().stream()
                .mapToDouble(price -> price.estimate().stdError())
                .toArray();
        assertThat(valuation.total().stdError()).isCloseTo(Math.hypot(2 * errors[0], errors[2]), within(1e-12));
    }

    /** On a flat curve, a later day is the same market with every date nearer. A bond option deep in the money is two bonds. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void timeDecayFitsTheCurveAnew(boolean isDensity) {
        Discount rule = isDensity
                ? Discount.statePriceDensity(Formula.parse("exp(-0.01 * t) * (1 + 3 * x)"))
                : Discount.shortRate(Formula.parse("x"));
        Pricer pricer = PRICER.model(new CirModel(0.4, 0.05, 0.1, 0.02))
                .discount(rule.fittedTo(Map.of(5.0, 0.03)))
                .tolerance(5e-4);
        assertThat(pricer.price(new Bond(5)).greeks().get("time_decay").value())
                .isCloseTo(0.03 * Math.exp(-0.15), within(1e-8));
        Product deep = new BondOption(Option.CALL, 0.5, 2, 5);
        double truth = 0.03 * (Math.exp(-0.15) - 0.5 * Math.exp(-0.06));
        assertAgrees(pricer.price(deep).greeks().get("time_decay"), truth, 0.002);
        assertAgrees(
                pricer.price(new Bermudan(List.of(new BondOption(Option.CALL, 0.5, 1, 5), deep)))
                        .greeks()
                        .get("time_decay"),
                truth,
                0.002);
    }
}
