package dev.ballast.pricing;

import static dev.ballast.pricing.Fixtures.assertAgrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.model.BallModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.model.Model;
import dev.ballast.model.PolynomialModel;
import dev.ballast.product.BondOption;
import dev.ballast.product.Option;
import dev.ballast.product.Payoff;
import dev.ballast.product.Vanilla;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFamilyTest {
    private static final Vanilla CALL = Vanilla.call("x1", 0.1, 1);

    @Test
    void aBallWrittenAsAPolynomialGivesTheSamePrice() {
        Model ball = BallModel.of(2, 0.5, 0.3, 0.2)
                .withDriftRotation(new double[][] {{0, 3}, {-3, 0}})
                .withNoiseRotations(new double[][] {{0, 1}, {-1, 0}});
        Model polynomial = new PolynomialModel(
                List.of(0.0, 0.0),
                List.of(List.of(-2.5, 3.0), List.of(-3.0, -2.5)),
                List.of(List.of(0.25, 0.0), List.of(0.0, 0.25)),
                ball.x0(),
                List.of(List.of(List.of(0.0, 1.0), List.of(-1.0, 0.0))));
        assertThat(Pricer.of(polynomial).price(CALL)).isEqualTo(Pricer.of(ball).price(CALL));
    }

    @Test
    void aCentredBandIsAOneFactorBall() {
        Pricer band =
                Pricer.of(new JacobiModel(2, 5, 0.7, 3, 7, 5.8)).tolerance(3e-4).discount(Discount.rate(0.03));
        Vanilla call = Vanilla.call("(x - 5) / 2", 0.2, 0.5);
        assertAgrees(band.price(call), 0.0971159959597799);
        assertThat(band.scheme("semi-implicit").fixedRun(32, 5000).price(call).price())
                .isCloseTo(
                        band.model(BallModel.of(2, 0.7, 0.4))
                                .fixedRun(32, 5000)
                                .price(Vanilla.call("x", 0.2, 0.5))
                                .price(),
                        within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"radius^2", "x1^3*x2 - 2*x2", "avg(x1^2)"})
    void aBallFarBelowTheSchemesDomainIsPricedByLevels(String payoff) {
        Price price = Pricer.of(BallModel.of(0.3, 1, 0.6, 0.8))
                .estimator(Estimator.MLMC)
                .tolerance(2e-3)
                .price(Payoff.of(payoff, 1));
        assertThat(price.scheme()).contains("chi-square");
        assertAgrees(price, price.exact().orElseThrow());
    }

    @Test
    void lampertiLevelVariancesFallAsTheSquareOfTheStep() {
        for (Model model : List.of(new CirModel(2, 0.5, 0.5, 0.3), new JacobiModel(2, 0.45, 0.5, 0, 1, 0.3))) {
            assertThat(Pricer.of(model)
                            .tolerance(1e-4)
                            .price(Vanilla.call("x", 0.4, 1))
                            .estimate()
                            .rates()
                            .orElseThrow()
                            .beta())
                    .isCloseTo(2, within(0.2));
        }
    }

    @Test
    void collocatedBondsMatchAFiniteDifferenceValue() {
        Model band = new JacobiModel(0.5, 0.04, 0.3, 0, 0.12, 0.03);
        Pricer pricer =
                Pricer.of(band).discount(Discount.shortRate(Formula.parse("x"))).tolerance(5e-5);
        assertThat(pricer.price(new BondOption(Option.CALL, 0, 0, 5)).price())
                .isCloseTo(0.834868892250277, within(2e-7));
        assertAgrees(pricer.price(new BondOption(Option.CALL, 0, 2, 5)), 0.834868892250277);
    }

    @Test
    void aStiffDirectionDoesNotForceTheSlowOnesOntoItsSquare() {
        Model model = new PolynomialModel(
                List.of(0.0, 0.0),
                List.of(List.of(-200.0, 0.0), List.of(0.0, -0.5)),
                List.of(List.of(0.3, 0.0), List.of(0.0, 0.2)),
                List.of(0.6, 0.6),
                List.of());
        Price price =
                Pricer.of(model).estimator(Estimator.MLMC).tolerance(2e-3).price(Payoff.of("10 * x1^2 + x2^2", 1));
        assertAgrees(price, price.exact().orElseThrow());
        assertThat(price.estimate().levels().get(0).steps()).isLessThan(4096);
    }
}
