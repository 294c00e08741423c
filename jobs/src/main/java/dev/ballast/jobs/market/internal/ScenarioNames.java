package dev.ballast.jobs.market.internal;

import static dev.ballast.refusal.RefusalException.require;
import static java.util.Objects.requireNonNull;

import dev.ballast.jobs.document.internal.Value;
import dev.ballast.model.Model;
import dev.ballast.model.Parameter;
import dev.ballast.moments.internal.ParameterNames;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What a scenario may move: a model's starts and parameters, all rates, or one point of the curve.
 *
 * @param option the one that messages name
 */
public record ScenarioNames(String option, Model model, int curvePoints) {
    static final String RATE = "rate";

    public Set<String> all() {
        Set<String> names = new LinkedHashSet<>(ModelNames.all(model).keySet());
        names.add(RATE);
        IntStream.rangeClosed(1, curvePoints).forEach(point -> names.add(RATE + "[" + point + "]"));
        return names;
    }

    /** The name that the user means. It must not be another name for one of those that are taken. An option has no place. */
    public String resolve(String written, String where, Set<String> taken) {
        String lower = written.toLowerCase(Locale.ROOT);
        require(
                !isRate(lower) || all().contains(lower),
                "%s has %s, but %s",
                option,
                written,
                curvePoints == 0
                        ? "the job has no curve or fit_curve; move all rates with rate=+1bp"
                        : "the curve's points are rate[1] to rate[" + curvePoints + "]");
        String name = Value.of("the parameter of " + option, where, written).oneOf(all());
        require(
                taken.stream()
                        .noneMatch(other -> !other.equals(name)
                                && !isRate(name)
                                && !isRate(other)
                                && !Collections.disjoint(members(model, other), members(model, name))),
                "%s has %s twice, under two names",
                option,
                name);
        return name;
    }

    static boolean isRate(String name) {
        return name.equals(RATE) || name.startsWith(RATE + "[");
    }

    static List<Parameter> members(Model model, String name) {
        return ParameterNames.members(
                model, requireNonNull(ModelNames.all(model).get(name)));
    }
}
