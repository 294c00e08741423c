package dev.ballast.jobs.market.internal;

import dev.ballast.formula.Formula;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.model.Model;
import dev.ballast.refusal.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A job's named underlyings, each of which may use those above it, and the names of the model's coordinates. */
public record Underlyings(Map<String, Formula> byName) {
    private static final Pattern NAME = Pattern.compile("(?!(x\\d*|t|radius)$)[\\p{L}_][\\p{L}\\d_]*");

    public static Underlyings read(Optional<Value> section, Model model) {
        Underlyings underlyings = new Underlyings(new LinkedHashMap<>());
        if (model.dimension() == 1) {
            underlyings.byName.put("x", Formula.parse("x1"));
        }
        List<String> variables = model.variables();
        IntStream.range(0, variables.size())
                .forEach(k -> underlyings.byName.put(variables.get(k), Formula.parse("x" + (k + 1))));
        section.ifPresent(value -> value.fields().values().forEach((name, formula) -> {
            if (!NAME.matcher(name).matches()) {
                throw formula.error("an underlying cannot be called '" + name
                        + "'; use letters, digits and _, start with a letter, and avoid x, x1, t and radius");
            }
            underlyings.byName.put(name, underlyings.formula(formula));
        }));

        return underlyings;
    }

    public Formula formula(Value value) {
        return InputException.locating(value.where() + ": " + value.name(), () -> Formula.parse(value.text(), byName));
    }
}
