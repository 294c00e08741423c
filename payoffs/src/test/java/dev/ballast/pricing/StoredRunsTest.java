package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.mlmc.RunStore;
import dev.ballast.model.BallModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.Model;
import dev.ballast.product.Payoff;
import dev.ballast.product.Product;
import dev.ballast.product.Vanilla;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class StoredRunsTest {
    private static final Pricer PRICER = Pricer.of(Fixtures.CALM).threads(1).tolerance(0.01);
    private static final Product CALL = Vanilla.call("x1", 0.1, 1);

    private final RunStore store = RunStore.inMemory();

    private static Product inJava(Formula.Calculation code) {
        return new Payoff(Formula.function("own", false, code, List.of(Fixtures.X1)), 1);
    }

    private static Product callInJava(double strike) {
        return inJava(values -> Math.max(values[0] - strike, 0));
    }

    @Test
    void oneStoreServesAnyProductAndMethod() {
        for (Product product : List.of(
                CALL,
                Vanilla.call("x1", 0.5, 1),
                Vanilla.call("x2", 0.1, 1),
                Payoff.of("highest(x1)", 1),
                callInJava(0.1),
                callInJava(0.5),
                inJava(values -> Math.abs(values[0])))) {
            assertThat(PRICER.store(store).price(product)).isEqualTo(PRICER.price(product));
        }
        for (Pricer pricer : List.of(
                PRICER.seed(2),
                PRICER.scheme("euler"),
                PRICER.estimator(Estimator.SINGLE),
                PRICER.estimator(Estimator.MLQMC),
                PRICER.fixedRun(4, 1000),
                PRICER.fixedRun(4, 500),
                PRICER.fixedRun(8, 500),
                PRICER.discount(Discount.rate(0.5)),
                PRICER.model(BallModel.of(1, 0.4, 0.3, 0.2)),
                PRICER.model(new CirModel(1, 0.2, 0.3, 0.2)),
                PRICER.model(new CirModel(1, 0.2, 0.4, 0.2)),
                PRICER.greeks(true))) {
            assertThat(pricer.store(store).price(CALL)).isEqualTo(pricer.price(CALL));
        }
    }

    @Test
    void scenariosThatDifferInSignsAreKeptApart() {
        List<Model> models = List.of(BallModel.of(1, 0.5, -0.4, -0.1), BallModel.of(1, 0.5, 0.4, 0.1));
        assertThat(PRICER.scenarios(models).store(store).price(Fixtures.trades(CALL)))
                .isEqualTo(PRICER.scenarios(models).price(Fixtures.trades(CALL)));
    }

    @Test
    void equalJavaCodeSharesItsSamples() {
        PRICER.store(store).price(callInJava(0.1));
        List<Double> batches = new ArrayList<>();
        assertThat(PRICER.store(store)
                        .progress((done, expected) -> batches.add(done))
                        .price(callInJava(0.1))
                        .isOk())
                .isTrue();
        assertThat(batches).isEmpty();
    }

    @Test
    void codeThatCannotBeToldApartIsNotStored() {
        for (Optional<Double> strike : List.of(Optional.of(0.1), Optional.of(0.5))) {
            Price price = PRICER.store(store).price(inJava(values -> Math.max(values[0] - strike.orElseThrow(), 0)));
            assertThat(price.price())
                    .isEqualTo(PRICER.price(callInJava(strike.orElseThrow())).price());
            assertThat(price.estimate().notes()).anyMatch(note -> note.contains("not stored"));
        }
    }
}
