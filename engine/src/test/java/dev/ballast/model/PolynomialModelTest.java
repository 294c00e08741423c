package dev.ballast.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class PolynomialModelTest {
    private static final List<List<Double>> IDENTITY = List.of(List.of(1.0, 0.0), List.of(0.0, 1.0));

    private static Model pushed(double push) {
        return new PolynomialModel(
                List.of(0.6 * push, -0.8 * push),
                List.of(List.of(-1.0, 5.0), List.of(-5.0, -1.0)),
                IDENTITY,
                List.of(0.0, 0.0),
                List.of());
    }

    @Test
    void invarianceIsDecidedAtTheWorstPointOfTheSphere() {
        assertThat(pushed(1).dynamics().edgeRatio()).isCloseTo(0, within(1e-12));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> pushed(1 + 1e-8))
                .withMessageContaining("direction [0.6, -0.8]");
    }

    @Test
    void rotationsInItoFormNeedTheirOwnDrift() {
        List<List<Double>> weak = List.of(List.of(-0.4, 0.0), List.of(0.0, -0.6));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new PolynomialModel(
                        List.of(0.0, 0.0),
                        weak,
                        IDENTITY,
                        List.of(0.0, 0.0),
                        List.of(List.of(List.of(0.0, 1.0), List.of(-1.0, 0.0)))))
                .withMessageContaining("1.0, 0.0]");
    }

    @Test
    void alphaMustBeACovariance() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new PolynomialModel(
                        List.of(0.0, 0.0),
                        IDENTITY,
                        List.of(List.of(1.0, 2.0), List.of(2.0, 1.0)),
                        List.of(0.0, 0.0),
                        List.of()))
                .withMessageContaining("semidefinite");
    }
}
