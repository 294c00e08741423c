package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.model.CirModel;
import dev.ballast.product.Payoff;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Payoffs whose value lies in a tail that coarse paths cannot reach, though none of their jumps or kinks is there. */
class DisguisedTailTest {
    /** The true prices are integrals over the non-central chi-square law. */
    @Tag("slow")
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            (at(x, 2) > 0.06) * (x < 0.012)       | 0.1 | 0.04 | 4    | 1.0558e-3
            max(1 - x / 0.02, 0)^24               | 0.1 | 0.04 | 4    | 2.3966e-5
            sqrt((x - 0.05)^2 + 1e-10) + x - 0.05 | 0.3 | 0    | 0.25 | 3.3092e-5
            """)
    void isPricedRightly(String payoff, double sigma, double start, double maturity, double truth) {
        double tolerance = truth / 8;
        Price price = Pricer.of(new CirModel(0.5, 0.04, sigma, start))
                .tolerance(tolerance)
                .maxWork(4e8)
                .price(Payoff.of(payoff, maturity));
        assertThat(price.isOk()).isTrue();
        assertThat(price.price()).isCloseTo(truth, within(4 * tolerance));
    }
}
