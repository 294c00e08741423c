package dev.ballast.cli.input;

import dev.ballast.formula.Formula;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A job's named underlyings. Each may use those above it.
 *
 * @param history past values by date, under the text with which trades name their underlying
 */
public record Underlyings(Map<String, Formula> byName, Map<String, Value> history) {
    private static final Pattern NAME = Pattern.compile("(?!(x\\d*|t|radius)$)[\\p{L}_][\\p{L}\\d_]*");

    static Underlyings read(Optional<Value> section, Optional<Value> pastFixings) {
        Underlyings underlyings = new Underlyings(
                new LinkedHashMap<>(),
                pastFixings.map(value -> value.fields().values()).orElse(Map.of()));
        section.ifPresent(value -> value.fields().values().forEach((name, formula) -> {
            if (!NAME.matcher(name).matches()) {
                throw formula.error("an underlying cannot be called '" + name
                        + "'; use letters, digits and _, start with a letter, and avoid x, x1, t and radius");
            }
            underlyings.byName.put(name, underlyings.formula(formula));
        }));
        underlyings.history.forEach(
                (name, values) -> underlyings.formula(Value.of("an underlying of past_fixings", values.where(), name)));
        return underlyings;
    }

    Formula formula(Value value) {
        return InputException.locating(value.where() + ": " + value.name(), () -> Formula.parse(value.text(), byName));
    }
}
