package dev.ballast.jobs.market.internal;

import static dev.ballast.refusal.RefusalException.require;
import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.model.Model;
import dev.ballast.model.Parameter.Role;
import dev.ballast.moments.internal.ParameterNames;
import dev.ballast.refusal.InputException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The names by which users know a model's start and parameters. */
public final class ModelNames {
    private ModelNames() {}

    /** Each with the name that the model has for it. */
    static Map<String, String> all(Model model) {
        Map<String, String> names = new LinkedHashMap<>();
        ParameterNames.all(model).forEach(name -> names.put(name, name));
        IntStream.range(0, model.dimension())
                .forEach(k -> names.putIfAbsent(model.variables().get(k), "x" + (k + 1)));
        if (model.dimension() == 1) {
            List.of("x", "x0", "spot").forEach(name -> names.putIfAbsent(name, "x1"));
        }
        return names;
    }

    /** Whether a name is that of an asset's price today. */
    static boolean isSpot(Model model, String name) {
        return ParameterNames.members(model, all(model).getOrDefault(name, name)).stream()
                .anyMatch(member -> member.role() == Role.SPOT);
    }

    /** Applies each NAME=VALUE. {@code x0} takes a value for each factor. */
    public static Model set(Model model, List<String> settings) {
        Map<String, Double> changes = changes(model, settings);
        return changes.isEmpty() ? model : InputException.locating("--set", () -> model.with(changes));
    }

    /** The variables whose start no setting gives. */
    static List<String> startsLeft(Model model, List<String> settings) {
        List<String> given = changes(model, settings).keySet().stream()
                .map(name -> model.aliases().getOrDefault(name, name))
                .toList();
        return IntStream.range(0, model.dimension())
                .filter(k -> !given.contains("x" + (k + 1)))
                .mapToObj(model.variables()::get)
                .toList();
    }

    private static Map<String, Double> changes(Model model, List<String> settings) {
        Map<String, Double> changes = new HashMap<>();
        for (String setting : settings) {
            List<String> sides = Splitter.on('=').trimResults().splitToList(setting);
            require(sides.size() == 2, "--set is '%s'; it must be as in spot=7.81 or kappa=2", setting);
            List<String> start =
                    Splitter.on(',').splitToList(CharMatcher.anyOf("[]").trimFrom(sides.get(1)));
            if (sides.get(0).equals("x0") && start.size() == model.dimension()) {
                IntStream.range(0, start.size())
                        .forEach(k -> changes.put(
                                "x" + (k + 1),
                                Value.of("x0 of --set", "", start.get(k)).number()));
            } else {
                String name = Value.of("the name of --set", "", sides.get(0))
                        .oneOf(all(model).keySet());
                require(
                        !sides.get(1).endsWith("%") || !(sides.get(1).startsWith("+") || isSpot(model, name)),
                        "--set is '%s'; it takes the new value, and a move in percent is for --scenario",
                        setting);
                double value = Value.of(name + " of --set", "", sides.get(1)).number();
                changes.putAll(
                        ParameterNames.changes(model, requireNonNull(all(model).get(name)), old -> value));
            }
        }
        return changes;
    }
}
