package dev.ballast.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.base.Splitter;
import com.google.common.collect.Maps;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.pricing.Price;
import dev.ballast.product.Payoff;
import dev.ballast.product.Product;
import java.util.Map;

/** Short ways to write a typed model in a test. */
final class Typed {
    private Typed() {}

    /** The start and the parameters are lists such as "x=1 y=2". A line without a d at its beginning is an inequality. */
    static EquationsModel model(String start, String parameters, String... lines) {
        EquationsModel.Builder builder = EquationsModel.builder();
        values(start).forEach((name, value) -> builder.start(name, Double.parseDouble(value)));
        values(parameters).forEach((name, value) -> builder.parameter(name, Double.parseDouble(value)));
        for (String line : lines) {
            if (line.startsWith("d")) {
                builder.equation(line);
            } else {
                builder.domain(line);
            }
        }
        return builder.build();
    }

    private static Map<String, String> values(String list) {
        return Splitter.on(' ').omitEmptyStrings().withKeyValueSeparator('=').split(list);
    }

    static Product payoff(EquationsModel model, String formula, double maturity) {
        return new Payoff(
                Formula.parse(formula, Maps.toMap(model.variables(), model::formula), Schedule.continuous(maturity)),
                maturity);
    }

    static void assertAgrees(Price price, double truth) {
        assertThat(price.isOk()).as("%s", price.estimate().notes()).isTrue();
        assertThat(price.price()).isCloseTo(truth, within(4 * price.rmse() + 1e-9 * Math.max(1, Math.abs(truth))));
    }
}
