package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.discount.Discount;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.BlackScholesModel;
import dev.ballast.product.Digital;
import dev.ballast.product.Option;
import dev.ballast.product.Payoff;
import dev.ballast.product.Product;
import dev.ballast.product.Vanilla;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ToleranceKindsTest {
    private static Trade trade(Product product, double notional) {
        return new Trade("t" + notional, product, notional, OptionalDouble.empty());
    }

    @Tag("slow")
    @Test
    void theTotalsIntervalCoversAHedgedBook() {
        // A call less its put is a forward, and the squares' means are known too.
        List<Trade> book = List.of(
                trade(Vanilla.call("x1", 0.1, 1), 1.1e6),
                trade(Vanilla.put("x1", 0.1, 1), -1e6),
                trade(Payoff.of("x1", 1), -1.0000001e6),
                trade(Payoff.of("x1^2 + x2^2", 0.5), 2e5));
        double truth = 1e5 * Fixtures.CALM_CALL - 1e5 - 0.1 * 0.3 / Math.E + 2e5 * (0.2 - 0.07 * Math.exp(-1.25));
        int covered = 0;
        double squares = 0;
        for (int seed = 1; seed <= 100; seed++) {
            Valuation valuation = Pricer.of(Fixtures.CALM)
                    .estimator(Estimator.MLMC)
                    .totalTolerance(800)
                    .seed(seed)
                    .price(book);
            Estimate total = valuation.total();
            assertThat(total.rmse()).isLessThanOrEqualTo(800);
            assertThat(valuation.prices().stream().mapToDouble(Price::value).sum())
                    .isCloseTo(total.value(), within(1e-5));
            covered += Math.abs(total.value() - truth) <= total.halfWidth() ? 1 : 0;
            squares += Math.pow((total.value() - truth) / 800, 2);
        }
        assertThat(covered).isGreaterThanOrEqualTo((int) (95 - 3 * Math.sqrt(100 * 0.95 * 0.05)));
        assertThat(squares / 100).isLessThan(1 + 3 * Math.sqrt(2.0 / 100));
    }

    @Test
    void aNarrowSpreadCostsLittleAndABadTradeFailsAlone() {
        List<Trade> book = List.of(
                trade(Vanilla.call("x1", 0.1, 1), 1e6),
                trade(Vanilla.call("x1", 0.101, 1), -1e6),
                trade(Payoff.of("log(x1)", 1), 1));
        Valuation valuation = Pricer.of(Fixtures.CALM).totalTolerance(4).price(book);
        assertThat(valuation.prices()).extracting(Price::isOk).containsExactly(true, true, false);
        assertThat(valuation.work()).isLessThan(250_000_000);
        Price digital = Pricer.of(Fixtures.CALM).fast(true).price(new Digital(Option.CALL, Fixtures.X1, 0.1005, 1));
        assertThat(valuation.total().value())
                .isCloseTo(1000 * digital.price(), within(4 * (valuation.total().rmse() + 1000 * digital.rmse())));
    }

    @Tag("slow")
    @Test
    void theBooksGreeksAndRateMovesMatchExactOnes() {
        Pricer exact = Pricer.of(new BlackScholesModel(100, 0.2, 0))
                .discount(Discount.rate(0.03))
                .greeks(true);
        List<Trade> book = List.of(trade(Vanilla.call("s", 100, 1), 1000), trade(Vanilla.call("s", 102, 1), -1000));
        Valuation truth = exact.price(book);
        Valuation simulated = exact.estimator(Estimator.MLMC)
                .totalTolerance(5)
                .scenarios(List.of(exact.model()), List.of(0.01))
                .price(book);
        truth.greeks()
                .forEach((name, greek) -> assertThat(
                                simulated.greeks().get(name).value())
                        .as(name)
                        .isCloseTo(
                                greek.value(),
                                within(4 * simulated.greeks().get(name).rmse())));

        Estimate change = simulated.scenarios().get(0).total();
        assertThat(change.value())
                .isCloseTo(
                        exact.discount(Discount.rate(0.04)).price(book).total().value()
                                - truth.total().value(),
                        within(4 * change.rmse()));
    }

    @Tag("slow")
    @Test
    void aRelativeToleranceFollowsThePriceAndGivesUpOnNothing() {
        Pricer pricer = Pricer.of(Fixtures.CALM).relativeTolerance(0.01);
        Price call = pricer.price(Vanilla.call("x1", 0.1, 1));
        Fixtures.assertAgrees(call, Fixtures.CALM_CALL);
        assertThat(call.rmse()).isBetween(0.004 * call.price(), 0.01 * call.price());
        Product worthless = Vanilla.call("x1", 0.99, 0.01);
        assertThat(pricer.price(worthless).estimate().notes()).anyMatch(note -> note.contains("cannot be told from 0"));
        assertThat(pricer.tolerance(1e-4).price(worthless).isOk()).isTrue();
    }
}
