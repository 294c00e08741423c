package dev.ballast.jobs.market.internal;

import dev.ballast.formula.Formula;
import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.model.Model;
import dev.ballast.refusal.InputException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A job's named underlyings, each of which may use those above it, and the names of the model's coordinates. */
public record Underlyings(Map<String, Formula> byName, Timeline timeline) {
    private static final Pattern BOND = Pattern.compile("\\bbond\\s*+\\(([^()]++)\\)");

    private static final Pattern NAME = Pattern.compile("(?!(x\\d*|t|radius)$)[\\p{L}_][\\p{L}\\d_]*");

    public static Underlyings read(Optional<Value> section, Model model, Timeline timeline) {
        Underlyings underlyings = new Underlyings(new LinkedHashMap<>(), timeline);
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
        return InputException.locating(
                value.where() + ": " + value.name(),
                () -> Formula.parse(withBondsInYears(value.text(), value.where()), byName));
    }

    /** A formula's text, with years in the place of a bond's maturity that is a date or a tenor. */
    public String withBondsInYears(String text, String where) {
        return BOND.matcher(text).replaceAll(call -> {
            Value maturity = Value.of("the maturity of bond", where, call.group(1));
            boolean isDated = !maturity.isBlank()
                    && (timeline.isDate(maturity) || Timeline.tenor(maturity).isPresent());
            return isDated
                    ? "bond(" + timeline.rolled(timeline.time(maturity)).years() + ")"
                    : Matcher.quoteReplacement(call.group());
        });
    }
}
