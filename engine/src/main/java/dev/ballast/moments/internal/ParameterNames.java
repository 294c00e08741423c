package dev.ballast.moments.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.ballast.model.Model;
import dev.ballast.model.Parameter;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;

/** Finds a model's parameters by any name that a user may give: their own, an alias, or the name of all their pieces. */
public final class ParameterNames {
    private ParameterNames() {}

    /** Every name that {@link #members} knows. */
    public static Set<String> all(Model model) {
        Set<String> names = new LinkedHashSet<>();
        model.describeParameters().forEach(each -> names.addAll(List.of(each.whole(), each.name())));
        names.addAll(model.aliases().keySet());
        return names;
    }

    /** The parameters that a name stands for: one, or every piece of one. None if the name is unknown. */
    public static List<Parameter> members(Model model, String name) {
        String own = model.aliases().getOrDefault(name, name);
        return model.describeParameters().stream()
                .filter(each -> each.name().equals(own) || each.whole().equals(own))
                .toList();
    }

    /** The first of a known name's {@link #members}. They all have the same role. */
    public static Parameter first(Model model, String name) {
        return members(model, name).get(0);
    }

    /** The least {@link Parameter#scale} of a known name's {@link #members}. */
    public static double scale(Model model, String name, double horizon) {
        return members(model, name).stream()
                .mapToDouble(member -> member.scale(model, horizon))
                .min()
                .orElseThrow();
    }

    /** The values of a name's {@link #members}, with a function applied to each. */
    public static Map<String, Double> changes(Model model, String name, DoubleUnaryOperator change) {
        Map<String, Double> values = model.parameters();
        return Maps.toMap(
                Lists.transform(members(model, name), Parameter::name),
                member -> change.applyAsDouble(requireNonNull(values.get(member))));
    }
}
