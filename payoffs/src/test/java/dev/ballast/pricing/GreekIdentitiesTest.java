package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.BallModel;
import dev.ballast.model.BlackScholesModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.FactorsModel;
import dev.ballast.model.HestonModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.model.Model;
import dev.ballast.product.Bermudan;
import dev.ballast.product.Payoff;
import dev.ballast.product.Product;
import dev.ballast.product.Vanilla;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Relations among Greeks, prices and scenarios that hold on any model, and so need no solver. */
class GreekIdentitiesTest {
    private static final double RATE = 0.05;
    private static final HestonModel HESTON = new HestonModel(100, 0.06, 1.5, 0.04, 0.5, -0.7, 0.02);
    /** The check's width, in the stated errors of its terms. */
    private static final double MOST_STATED_ERRORS = 4;
    /** Of the largest term, for the rounding in exact Greeks. */
    private static final double ROUNDING = 1e-6;

    private static Pricer pricer(Model model, double tolerance) {
        return Pricer.of(model).discount(Discount.rate(RATE)).tolerance(tolerance);
    }

    private static Estimate greek(Price price, String name) {
        assertThat(price.greeks()).containsKey(name);
        return price.greeks().get(name);
    }

    /** Every term must be ok, and the check so narrow that it would fail if the largest were half as large again. */
    private static void assertSumsToZero(String identity, Estimate... terms) {
        Estimate sum = List.of(terms).stream().reduce(Estimate::plus).orElseThrow();
        double largest = List.of(terms).stream()
                .mapToDouble(term -> Math.abs(term.value()))
                .max()
                .orElseThrow();
        double slack = MOST_STATED_ERRORS * (sum.stdError() + sum.bias()) + ROUNDING * largest;
        assertThat(sum.status()).as("%s %s", identity, sum.notes()).isEqualTo(Estimate.Status.OK);
        assertThat(slack).as("the width of %s", identity).isLessThan(largest / 2);
        assertThat(sum.value()).as(identity).isBetween(-slack, slack);
    }

    /** Rates move an asset's drift as its dividend does, the other way, and also discount the payment. */
    private static void assertRhoMirrorsDividend(Price price, double paymentTime) {
        assertSumsToZero(
                "rho against the dividend",
                greek(price, "rho"),
                greek(price, "dividend"),
                price.estimate().times(paymentTime));
    }

    /** Half the gap between two scenarios, over the move. Its own error falls with the move's square. */
    private static void assertAgreesWithScenarios(
            Pricer pricer, Product product, Price price, String name, double move) {
        Model model = pricer.model();
        boolean isRate = name.equals("rho");
        List<Double> moves = List.of(move, -move);
        Pricer moved = isRate
                ? pricer.scenarios(List.of(model, model), moves)
                : pricer.scenarios(
                        moves.stream().map(each -> moved(model, name, each)).toList());
        List<Valuation.Scenario> scenarios =
                moved.price(Fixtures.trades(product)).scenarios();
        assertSumsToZero(
                name + " against scenarios",
                greek(price, name).times(-2 * move),
                scenarios.get(0).changes().get(0),
                scenarios.get(1).changes().get(0).times(-1));
    }

    private static Model moved(Model model, String name, double move) {
        return model.with(Map.of(name, model.parameters().getOrDefault(name, Double.NaN) + move));
    }

    private static void assertHestonsEquation(HestonModel model, Price price, Estimate crossGamma) {
        double s = model.spot();
        double v = model.v0();
        assertSumsToZero(
                "the backward equation",
                greek(price, "time_decay"),
                greek(price, "x1").times((RATE - model.dividend()) * s),
                greek(price, "gamma_x1").times(v * s * s / 2),
                greek(price, "x2").times(model.kappa() * (model.theta() - v)),
                greek(price, "gamma_x2").times(model.sigma() * model.sigma() * v / 2),
                crossGamma.times(model.rho() * model.sigma() * v * s),
                price.estimate().times(-RATE));
    }

    @Test
    void exactOnesOnHeston() {
        Product digital = Payoff.of("s > 105", 0.5);
        Pricer pricer = pricer(HESTON, 1e-4);
        Pricer risk = pricer.greeks(true);
        Price price = risk.price(digital);
        Estimate crossGamma = greek(risk.model(moved(HESTON, "x2", 1e-4)).price(digital), "x1")
                .plus(greek(risk.model(moved(HESTON, "x2", -1e-4)).price(digital), "x1")
                        .times(-1))
                .times(1 / 2e-4);
        assertHestonsEquation(HESTON, price, crossGamma);
        assertRhoMirrorsDividend(price, 0.5);
        for (String name : List.of("x2", "sigma", "rho")) {
            assertAgreesWithScenarios(pricer, digital, price, name, 1e-5);
        }
    }

    /** Without correlation the equation has no cross gamma. The Feller condition fails. */
    @Tag("slow")
    @Test
    void simulatedOnesOnHeston() {
        HestonModel model = new HestonModel(100, 0.06, 1.5, 0.04, 0.5, 0, 0.02);
        Product put = Vanilla.put("s", 100, 0.5);
        Pricer pricer = pricer(model, 0.01).estimator(Estimator.MLMC);
        Price price = pricer.greeks(true).price(put);
        assertHestonsEquation(model, price, Estimate.exact(0));
        assertRhoMirrorsDividend(price, 0.5);
        assertAgreesWithScenarios(pricer, put, price, "x2", 0.002);
    }

    /** Without rotations, the coordinates' noises are independent and equally large. */
    @Test
    void onTheBall() {
        BallModel ball = BallModel.of(1, 0.5, 0.5, -0.4);
        Product call = Vanilla.call("x1 - x2", 0.7, 0.25);
        Pricer pricer = pricer(ball, 1.2e-4);
        Price price = pricer.greeks(true).price(call);
        double halfVariance = ball.nu() * ball.nu() * (1 - 0.5 * 0.5 - 0.4 * 0.4) / 2;
        assertSumsToZero(
                "the backward equation",
                greek(price, "time_decay"),
                greek(price, "x1").times(-ball.kappa() * 0.5),
                greek(price, "x2").times(ball.kappa() * 0.4),
                greek(price, "gamma_x1").times(halfVariance),
                greek(price, "gamma_x2").times(halfVariance),
                price.estimate().times(-RATE));
        // To speed up the drift and the variance alike is to lengthen the life, but for the discounting.
        assertSumsToZero(
                "the change of clock",
                greek(price, "kappa").times(ball.kappa()),
                greek(price, "nu").times(ball.nu() / 2),
                greek(price, "time_decay").times(0.25),
                greek(price, "rho").times(RATE));
        assertAgreesWithScenarios(pricer, call, price, "nu", 0.02);
    }

    /** Blocks have independent noise, and so no cross gamma. One of them is the short rate. */
    @Test
    void onSeveralBlocks() {
        Model model = FactorsModel.of(new JacobiModel(2, 0.5, 0.6, 0, 1, 0.3), new CirModel(0.8, 0.04, 0.2, 0.07));
        Product put = Vanilla.put("x1 + 4 * x2", 0.65, 0.25);
        Pricer pricer = pricer(model, 1e-4).discount(Discount.shortRate(Formula.parse("x2")));
        Price price = pricer.greeks(true).price(put);
        assertSumsToZero(
                "the backward equation",
                greek(price, "time_decay"),
                greek(price, "x1").times(2 * (0.5 - 0.3)),
                greek(price, "gamma_x1").times(0.6 * 0.6 * 0.3 * 0.7 / 2),
                greek(price, "x2").times(0.8 * (0.04 - 0.07)),
                greek(price, "gamma_x2").times(0.2 * 0.2 * 0.07 / 2),
                price.estimate().times(-0.07));
        assertSumsToZero(
                "rho against the price", greek(price, "rho"), price.estimate().times(0.25));
        assertAgreesWithScenarios(pricer, put, price, "theta.2", 0.005);
    }

    /** The equation holds until the first exercise date. */
    @Test
    void ofABermudan() {
        Product put = Bermudan.of(Schedule.evenly(3, 1).fixings(), time -> Vanilla.put("s", 40, time));
        Pricer pricer = pricer(new BlackScholesModel(38, 0.25, 0.01), 0.004);
        Price price = pricer.greeks(true).price(put);
        assertSumsToZero(
                "the backward equation",
                greek(price, "time_decay"),
                greek(price, "x1").times((RATE - 0.01) * 38),
                greek(price, "gamma_x1").times(0.25 * 0.25 * 38 * 38 / 2),
                price.estimate().times(-RATE));
        assertAgreesWithScenarios(pricer, put, price, "x1", 0.5);
        assertAgreesWithScenarios(pricer, put, price, "rho", 0.01);
    }

    /** The identity needs a known time of payment, and a call on a negative dividend is always held to the end. */
    @Test
    void ofABermudanThatIsNeverTakenEarly() {
        Product call = Bermudan.of(List.of(0.5, 1.0), time -> Vanilla.call("s", 40, time));
        assertRhoMirrorsDividend(
                pricer(new BlackScholesModel(38, 0.25, -0.01), 0.02)
                        .greeks(true)
                        .price(call),
                1);
    }
}
