package dev.ballast.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ParameterTest {
    static Stream<Model> models() {
        CirModel cir = new CirModel(1, 0.04, 0.2, 0.03);
        HestonModel heston = new HestonModel(100, 0.04, 1, 0.05, 0.5, -0.7, 0.01);
        return Stream.of(
                cir,
                heston,
                new BlackScholesModel(100, 0.2, 0),
                new JacobiModel(1, 0.5, 0.3, 0, 1, 0.4),
                BallModel.of(2, 1, 0.1, 0.2),
                FactorsModel.of(cir, heston));
    }

    @ParameterizedTest
    @MethodSource("models")
    void everyParameterIsDescribedAndLiesInItsRange(Model model) {
        assertThat(model.describeParameters())
                .extracting(Parameter::name)
                .containsExactlyElementsOf(model.parameters().keySet());
        for (Parameter parameter : model.describeParameters()) {
            assertThat(model.parameters().get(parameter.name()))
                    .as(parameter.name())
                    .isBetween(parameter.low(), parameter.high());
            assertThat(parameter.scale(model, 1))
                    .as(parameter.name())
                    .isPositive()
                    .isFinite();
        }
        assertThat(model.describeParameters())
                .filteredOn(parameter -> parameter.role().isStart())
                .hasSize(model.dimension());
    }
}
