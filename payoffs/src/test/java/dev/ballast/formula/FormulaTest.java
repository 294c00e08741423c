package dev.ballast.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.formula.internal.Derivative;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.BallModel;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
    private static final StateSpace DISC = new StateSpace(BallModel.of(1, 1, 0, 0));

    private static double value(Formula formula) {
        return StateSpace.at(DISC.inCoordinates(formula.node()), new double[] {0.3, -0.4}, 2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-x1^2|-0.09",
                "2^3^2|512",
                "2^-1|0.5",
                "1 - 2 - 3|-4",
                "8 / 4 / 2|1",
                "radius|0.5",
                "radius^3|0.125",
                "x2^-2|6.25",
                "1e-1 + .5 * t|1.1",
                "x1 > 0.3|0",
                "x1 >= 0.3|1",
                "x1 == 0.3|1",
                "x1 != 0.3|0",
                "0 < x1 < 0.2|0",
                "x2 <= x1 < 1|1",
                "if(x2 > 0, log(x2), 7)|7",
                "max(x1, x2, 0.35)|0.35",
                "min(x1, x2)|-0.4",
                "abs(x2)|0.4",
                "sqrt(x1^2 + x2^2)|0.5",
                "exp(log(x1))|0.3",
                "(x1 + 3.7)^1.5|8",
                "1 − x1|0.7"
            })
    void evaluates(String text, double expected) {
        assertThat(value(Formula.parse(text))).isCloseTo(expected, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "max(x1 - 0.1, 0|column 16",
                "x1 +* 2|column 5",
                "2 x1|column 3",
                "x1 + radus|did you mean 'radius'",
                "mx(x1, 0)|did you mean 'max'",
                "max(x1)|use highest",
                "avg(highest(x1))|inside another",
                "at(x1, 2)|after the maturity",
                "at(x1, x2)|must be a number",
                "1e999|finite",
                "x0|unknown name",
                "x1 $ 2|column 4"
            })
    void namesTheFault(String text, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Formula.parse(text, Map.of(), Schedule.continuous(1)))
                .withMessageContaining(message);
    }

    @Test
    void aLongSumNeedsNoDeepStackAndDeepNestingIsRefused() {
        assertThat(value(Formula.parse("x1" + " + x1".repeat(9999)))).isCloseTo(3000, within(1e-8));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Formula.parse("(".repeat(5000) + "1"))
                .withMessageContaining("limit");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "radius",
                "x1 * x2 / (2 + x1)",
                "exp(x1)^x2",
                "abs(x2) + log(x1)",
                "max(x1, x2) * min(x1^2, x2)",
                "if(x1 > 0, x1^3, x2)"
            })
    void derivativesMatchDifferencesAndRangesHoldTheValues(String text) {
        Node node = DISC.inCoordinates(Formula.parse(text).node());
        double difference = (StateSpace.at(node, new double[] {0.300001, -0.4}, 0)
                        - StateSpace.at(node, new double[] {0.299999, -0.4}, 0))
                / 2e-6;
        assertThat(value(Formula.ofNode(Derivative.of(node, 0)))).isCloseTo(difference, within(1e-8));
        Range range = DISC.range(node, 1);
        assertThat(value(Formula.ofNode(node))).isBetween(range.low(), range.high());
    }

    @Test
    void nearlyEqualDatesAreOneDate() {
        assertThat(new Schedule(0.3, List.of(0.1 + 0.2, 0.1, 0.3)).fixings()).containsExactly(0.1, 0.3, 0.3);
    }
}
