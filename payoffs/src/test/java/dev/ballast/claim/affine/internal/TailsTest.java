package dev.ballast.claim.affine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.claim.internal.Claim;
import dev.ballast.discount.Discount;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.mlmc.internal.Tail;
import dev.ballast.model.BlackScholesModel;
import dev.ballast.model.HestonModel;
import dev.ballast.model.Model;
import dev.ballast.product.Payoff;
import java.util.List;
import org.junit.jupiter.api.Test;

class TailsTest {
    private static Tail tail(Model model, String payoff, double maturity) {
        StateSpace space = new StateSpace(model);
        return new Tails(space)
                .of(Claim.bound(Payoff.of(payoff, maturity), Discount.none().on(model, 1), space, 0));
    }

    @Test
    void anAssetHasItsLognormalNorms() {
        List<Double> logNorms = tail(new BlackScholesModel(100, 0.3, 0), "s", 2).logNorms();
        for (int place = 0; place < logNorms.size(); place++) {
            assertThat(logNorms.get(place)).isCloseTo(Math.log(100) + (Tail.order(place) - 1) * 0.09, within(1e-9));
        }
    }

    @Test
    void aBoundedPayoffNeedsNone() {
        assertThat(tail(new BlackScholesModel(100, 0.3, 0), "max(100 - s, 0)", 2)
                        .isKnown())
                .isFalse();
    }

    /** By Andersen and Piterbarg's formula (2007), this model's second moment explodes after π/√2 years, which is 2.2. */
    @Test
    void aVarianceThatHasExplodedHasNoBound() {
        Model model = new HestonModel(100, 0.04, 1, 0.04, 1, 0.5, 0);
        assertThat(tail(model, "s", 1).logNorms().get(Tail.PLACES_PER_DOUBLING)).isFinite();
        assertThat(tail(model, "s", 3).logNorms().get(Tail.PLACES_PER_DOUBLING)).isInfinite();
    }
}
