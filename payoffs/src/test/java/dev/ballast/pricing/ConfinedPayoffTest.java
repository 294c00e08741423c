package dev.ballast.pricing;

import static dev.ballast.pricing.Fixtures.assertAgrees;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.claim.internal.Claim;
import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.HestonModel;
import dev.ballast.product.Barrier;
import dev.ballast.product.Corridor;
import dev.ballast.product.Knock;
import dev.ballast.product.Option;
import dev.ballast.product.Payoff;
import dev.ballast.product.Product;
import dev.ballast.product.Vanilla;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A barrier bounds a payoff, also on an asset that has no variance. */
class ConfinedPayoffTest {
    private static final HestonModel WILD = new HestonModel(1, 0.1, 1, 0.1, 2, 0, 0);
    private static final double LIFE = 5;

    private static Product call(Knock knock, Corridor corridor, Schedule schedule) {
        return new Barrier(Option.CALL, Formula.parse("s"), 1, knock, corridor, schedule);
    }

    private static double range(Product product) {
        return Claim.of(product, Discount.none().on(WILD, 1), new StateSpace(WILD))
                .output()
                .range();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "max(s - 1, 0) * (highest(s) < 1.8)|0.8",
                "(highest(s) <= 1.8) * 2 * s|3.6",
                "s * (s < 3)|3",
                "(lowest(s) > 0.5) / 1 * max(1 - s, 0)|0.5",
                "at(s, 2) * (highest(log(s)) < 0.5)|1.6487212707"
            })
    void theRangeIsWhatCanBePaid(String payoff, double most) {
        assertThat(range(Payoff.of(payoff, LIFE))).isCloseTo(most, within(1e-9));
    }

    @Test
    void whatIsNotWatchedIsNotBounded() {
        assertThat(range(call(Knock.OUT, Corridor.below(1.8), Schedule.continuous(LIFE))))
                .isCloseTo(0.8, within(1e-9));
        assertThat(List.of(
                        call(Knock.OUT, Corridor.above(0.5), Schedule.continuous(LIFE)),
                        call(Knock.OUT, Corridor.below(1.8), new Schedule(LIFE, List.of(1.0, 4.0))),
                        Payoff.of("s * (at(s, 4) < 2)", LIFE),
                        Payoff.of("s * (highest(s) > 2)", LIFE)))
                .allMatch(product -> range(product) > 1e6);
    }

    @Test
    void knockOutsAndKnockInsAreTheirSeries() {
        Pricer pricer = Pricer.of(WILD).tolerance(3e-3);
        Corridor corridor = new Corridor(0.5, 1.8);
        double out = doubleKnockOut(Math.log(corridor.lower()), Math.log(corridor.upper()));
        assertAgrees(pricer.price(call(Knock.OUT, corridor, Schedule.continuous(LIFE))), out);
        assertAgrees(
                pricer.price(call(Knock.IN, corridor, Schedule.continuous(LIFE))),
                pricer.price(Vanilla.call("s", 1, LIFE)).price() - out);
    }

    /** With no drift and no correlation, log s is a Brownian motion on the variance's clock, and has a series of sines. */
    private static double doubleKnockOut(double low, double high) {
        int cells = 2000;
        double sum = 0;
        for (int n = 1; n <= 100; n++) {
            double wave = n * Math.PI / (high - low);
            double weight = 0;
            for (int i = 0; i < cells; i++) {
                double x = high * (i + 0.5) / cells;
                weight += 2 * Math.sinh(x / 2) * Math.sin(wave * (x - low)) * high / cells;
            }
            sum += 2 / (high - low) * weight * Math.sin(-wave * low) * clockTransform(wave * wave / 2 + 0.125);
        }
        return sum;
    }

    /** E exp(-λ ∫v dt), which is a bond price of Cox, Ingersoll and Ross. */
    private static double clockTransform(double lambda) {
        double kappa = WILD.kappa();
        double variance = WILD.sigma() * WILD.sigma();
        double gamma = Math.sqrt(kappa * kappa + 2 * variance * lambda);
        double decay = Math.exp(-gamma * LIFE);
        double divisor = (gamma + kappa) * (1 - decay) + 2 * gamma * decay;
        return Math.exp(
                2 * kappa * WILD.theta() / variance * (Math.log(2 * gamma / divisor) + (kappa - gamma) * LIFE / 2)
                        - 2 * lambda * (1 - decay) / divisor * WILD.v0());
    }
}
