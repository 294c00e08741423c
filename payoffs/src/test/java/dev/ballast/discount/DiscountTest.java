package dev.ballast.discount;

import static dev.ballast.pricing.Fixtures.CALM;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.formula.Formula;
import dev.ballast.pricing.Fixtures;
import dev.ballast.pricing.Price;
import dev.ballast.pricing.Pricer;
import dev.ballast.product.Bond;
import dev.ballast.product.BondOption;
import dev.ballast.product.Option;
import dev.ballast.product.Payoff;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DiscountTest {
    private static Price bond(Discount discount, double maturity) {
        return Pricer.of(CALM).discount(discount).tolerance(1e-4).price(new Bond(maturity));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.01", "1, 0.02", "2, 0.07", "3, 0.12", "5, 0.2"})
    void aCurveHasFlatForwardsBetweenItsPoints(double maturity, double accrued) {
        assertThat(bond(Discount.curve(Map.of(1.0, 0.02, 3.0, 0.04)), maturity).price())
                .isCloseTo(Math.exp(-accrued), within(1e-15));
    }

    @Test
    void aShortRateAgreesWithTheSeriesOfItsExponential() {
        double series = Pricer.of(CALM)
                .price(Payoff.of(
                        "1 - integral(0.1*x1) + integral(0.1*x1)^2/2 - integral(0.1*x1)^3/6 + integral(0.1*x1)^4/24"
                                + " - integral(0.1*x1)^5/120 + integral(0.1*x1)^6/720",
                        1))
                .price();
        Fixtures.assertAgrees(bond(Discount.shortRate(Formula.parse("0.1*x1")), 1), series);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 + x1",
                "1 + 0.8*x1 + 0.8*x2",
                "(x1 - 0.5)^2 + (x2 + 0.1)^2",
                "1 - t*radius^2",
                "-1",
                "log(x1 + 0.5)"
            })
    void aDensityThatIsNotPositiveOnTheBallIsRefused(String density) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> bond(Discount.statePriceDensity(Formula.parse(density)), 2))
                .withMessageContaining("above 0 in every state");
    }

    @Test
    void aDensityNeedBePositiveOnlyOnTheBall() {
        assertThat(bond(Discount.statePriceDensity(Formula.parse("1 + 0.7*x1 + 0.7*x2")), 1)
                        .price())
                .isCloseTo((1 + 0.35 / Math.E) / 1.35, within(1e-13));
    }

    @Test
    void aBondOptionWithNoMethodSaysSo() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Pricer.of(CALM)
                        .discount(Discount.shortRate(Formula.parse("abs(x1 + x2)")))
                        .price(new BondOption(Option.CALL, 1, 1, 2)))
                .withMessageContaining("linear in affine factors");
    }
}
