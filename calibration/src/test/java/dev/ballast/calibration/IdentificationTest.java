package dev.ballast.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ballast.model.CirModel;
import dev.ballast.pricing.Pricer;
import dev.ballast.pricing.Trade;
import dev.ballast.product.Payoff;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class IdentificationTest {
    private static final Pricer PRICER = Pricer.of(new CirModel(1, 0.04, 0.3, 0.041));

    private static List<String> warnings(String... free) {
        List<Quote> means = Stream.of("a", "b", "c", "d")
                .map(id -> Trade.of(id, Payoff.of("x", 1)))
                .map(trade -> new Quote(trade, PRICER.price(trade.product()).price(), 1))
                .toList();
        return QuoteFitter.of(PRICER, List.of(free)).fit(means).warnings();
    }

    /** The mean is theta + (x0 - theta) exp(-kappa), so a small move of theta undoes a large one of kappa. */
    @Test
    void aParameterWhoseEffectAnotherUndoesIsNamedWithIt() {
        String ratio = String.format(Locale.ROOT, "1.0 : %.2g.", 0.001 / Math.expm1(1));
        assertThat(warnings("kappa", "theta"))
                .singleElement()
                .asString()
                .contains("cannot tell kappa and theta apart", ratio);
    }

    @Test
    void aParameterWithoutEffectIsToldApartFromACombination() {
        assertThat(warnings("kappa", "sigma", "theta"))
                .satisfiesExactly(
                        first -> assertThat(first).contains("do not depend on sigma"),
                        second -> assertThat(second).contains("cannot tell kappa and theta apart"));
    }
}
