package dev.ballast.moments.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.ballast.model.FactorsModel;
import dev.ballast.model.Model;
import dev.ballast.model.PiecewiseModel;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names of a model's parameters, which may have a piece's number, as in {@code sigma[2]}. */
public final class ParameterNames {
    private static final Pattern PIECE = Pattern.compile("\\[(\\d+)]");

    private ParameterNames() {}

    /** Without the piece's number. */
    public static String whole(String name) {
        return PIECE.matcher(name).replaceFirst("");
    }

    /** Every name that {@link #members} knows. */
    public static Set<String> all(Model model) {
        Set<String> names = new LinkedHashSet<>();
        model.parameters().keySet().forEach(name -> names.addAll(List.of(whole(name), name)));
        names.addAll(model.aliases().keySet());
        return names;
    }

    /** The {@link Model#parameters} that a name stands for: itself, what it is an alias of, or all its pieces. */
    public static List<String> members(Model model, String name) {
        String own = model.aliases().getOrDefault(name, name);
        return model.parameters().keySet().stream()
                .filter(each -> each.equals(own) || whole(each).equals(own))
                .toList();
    }

    /** The values of a name's {@link #members}, with a function applied to each. */
    public static Map<String, Double> changes(Model model, String name, DoubleUnaryOperator change) {
        Map<String, Double> values = model.parameters();
        return Maps.toMap(members(model, name), member -> change.applyAsDouble(requireNonNull(values.get(member))));
    }

    /** The time from which a parameter's value holds: 0, unless it is a later piece's. */
    public static double start(Model model, String name) {
        Matcher piece = PIECE.matcher(name);
        if (!piece.find() || piece.group(1).equals("1")) {
            return 0;
        }
        if (model instanceof PiecewiseModel own) {
            SortedMap<Double, Double> values = own.pieces().get(whole(name));
            return values == null
                    ? start(own.base(), name)
                    : List.copyOf(values.keySet()).get(Integer.parseInt(piece.group(1)) - 2);
        }
        int dot = name.lastIndexOf('.');
        return start(
                ((FactorsModel) model).blocks().get(Integer.parseInt(name.substring(dot + 1)) - 1),
                name.substring(0, dot));
    }
}
