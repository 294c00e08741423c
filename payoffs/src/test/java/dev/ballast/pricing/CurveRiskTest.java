package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.CirModel;
import dev.ballast.model.HestonModel;
import dev.ballast.model.Model;
import dev.ballast.model.PiecewiseModel;
import dev.ballast.product.Bond;
import dev.ballast.product.ParCurve;
import dev.ballast.product.Periods;
import dev.ballast.product.Product;
import dev.ballast.product.Vanilla;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Risk by the points of a curve, and by the pieces of a parameter. */
class CurveRiskTest {
    private static final Model HESTON = new HestonModel(100, 0.05, 1.5, 0.04, 0.5, -0.7, 0.01);
    private static final Model CIR = new CirModel(0.3, 0.03, 0.1, 0.02);
    private static final Map<Double, Double> ZEROS = Map.of(0.5, 0.02, 1.0, 0.025, 3.0, 0.03, 5.0, 0.028);
    private static final Product CALL = Vanilla.call("s", 105, 2);

    private static Estimate greek(Map<String, Estimate> greeks, String name) {
        return Objects.requireNonNull(greeks.get(name), name);
    }

    private static double slope(DoubleFunction<Pricer> moved, Product product) {
        return (moved.apply(1e-5).price(product).price()
                        - moved.apply(-1e-5).price(product).price())
                / 2e-5;
    }

    private static Map<Double, Double> par(int point, double move) {
        ParCurve curve = ParCurve.empty();
        for (int k = 1; k <= 4; k++) {
            curve = curve.with(0.02 + 0.003 * k + (k == point ? move : 0), Periods.evenly(0, 2 * k - 1, 4 * k - 2));
        }
        return curve.zeroRates();
    }

    @Test
    void zeroRatePointsAddUpToRho() {
        Map<String, Estimate> greeks = Pricer.of(HESTON)
                .discount(Discount.curve(ZEROS))
                .greeks(true)
                .price(CALL)
                .greeks();
        assertThat(IntStream.rangeClosed(1, 4)
                        .mapToDouble(k -> greek(greeks, "rho[" + k + "]").value())
                        .sum())
                .isCloseTo(greek(greeks, "rho").value(), within(1e-6));
        assertThat(greek(greeks, "rho[1]")).isEqualTo(Estimate.exact(0));
        assertThat(greek(greeks, "rho[4]")).isEqualTo(Estimate.exact(0));
    }

    @Test
    void aFlatRateHasNoPoints() {
        Discount flat = Discount.rate(0.03);
        assertThat(Pricer.of(CIR).discount(flat).greeks(true).price(new Bond(2)).greeks())
                .containsKey("rho")
                .doesNotContainKey("rho[1]");
        assertThatThrownBy(() -> flat.withPointsMoved(Map.of(1, 1e-4))).hasMessageContaining("no point 1");
    }

    @Test
    void parPointsAgreeWithCurvesThatAreBuiltAnew() {
        Discount rule = Discount.shortRate(Formula.parse("x"));
        Product bond = new Bond(4.2);
        Pricer pricer = Pricer.of(CIR).discount(rule.fittedTo(par(0, 0)));
        Map<String, Estimate> greeks = pricer.greeks(true).price(bond).greeks();
        for (int k = 1; k <= 4; k++) {
            int point = k;
            assertThat(greek(greeks, "rho[" + k + "]").value())
                    .isCloseTo(slope(move -> pricer.discount(rule.fittedTo(par(point, move))), bond), within(1e-7));
        }
        Valuation moved = pricer.scenarios(List.of(CIR), List.of(0.0), List.of(Map.of(2, 0.01)))
                .price(List.of(Trade.of("bond", bond)));
        assertThat(moved.total().value() + moved.scenarios().get(0).total().value())
                .isCloseTo(
                        pricer.discount(rule.fittedTo(par(2, 0.01))).price(bond).price(), within(1e-14));
    }

    @Tag("slow")
    @Test
    void piecesAgreeWithPricesThatAreSolvedInFull() {
        Map<Double, Double> sigmas = new HashMap<>();
        IntStream.rangeClosed(1, 10).forEach(k -> sigmas.put(0.24 * k, 0.3 + 0.04 * k));
        Model model = PiecewiseModel.of(HESTON, "sigma", sigmas);
        Map<String, Estimate> greeks = Pricer.of(model).greeks(true).price(CALL).greeks();
        for (int k = 1; k <= 10; k++) {
            String name = "sigma[" + k + "]";
            double value = Objects.requireNonNull(model.parameters().get(name));
            assertThat(greek(greeks, name).status()).isEqualTo(Estimate.Status.OK);
            assertThat(greek(greeks, name).value())
                    .as(name)
                    .isCloseTo(slope(move -> Pricer.of(model.with(Map.of(name, value + move))), CALL), within(1e-7));
        }
    }
}
