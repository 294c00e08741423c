package dev.ballast.cli.input;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.ballast.model.Model;
import dev.ballast.moments.internal.ParameterNames;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;

/** Scenarios over one parameter or several: {@code kappa=0.5,1,2}, {@code x1=0:0.6:7} or {@code nu=-10%,+10%}. */
public record ScenarioGrid(List<String> names, List<Point> points) {
    private static final int MOST_POINTS = 1000;

    /** One scenario; it has a model, or else a fault. */
    public record Point(Map<String, Double> values, Optional<Model> model, String fault) {}

    public static ScenarioGrid read(List<String> ladders, Model model) {
        Map<String, List<Double>> values = new LinkedHashMap<>();
        for (String ladder : ladders) {
            List<String> sides = Splitter.on('=').trimResults().splitToList(ladder);
            checkArgument(
                    sides.size() == 2,
                    "--scenario is '%s'; it must be as in kappa=0.5,1,2 or x1=0:0.6:7 or %s",
                    ladder,
                    "nu=-10%,+10%");
            String name =
                    Value.of("the parameter of --scenario", "", sides.get(0)).oneOf(ParameterNames.all(model));
            checkArgument(
                    values.put(name, values(sides.get(1), first(model, name))) == null,
                    "--scenario has %s twice; list its values once",
                    name);
        }
        double count = values.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
        checkArgument(
                count <= MOST_POINTS,
                "--scenario gives %s scenarios, more than the limit of %s",
                (long) count,
                MOST_POINTS);
        List<String> names = List.copyOf(values.keySet());
        return new ScenarioGrid(
                names,
                names.isEmpty()
                        ? List.of()
                        : Lists.cartesianProduct(List.copyOf(values.values())).stream()
                                .map(point -> point(Maps.toMap(names, name -> point.get(names.indexOf(name))), model))
                                .toList());
    }

    private static List<Double> values(String text, double base) {
        List<String> range = Splitter.on(':').splitToList(text);
        if (range.size() != 3) {
            return Splitter.on(',')
                    .splitToStream(text)
                    .map(item -> value(item, base))
                    .toList();
        }
        double from = value(range.get(0), base);
        double to = value(range.get(1), base);
        long count = Value.of("the count of --scenario", "", range.get(2)).wholeNumber(2, MOST_POINTS);
        return LongStream.range(0, count)
                .mapToObj(i -> tidy((from * (count - 1 - i) + to * i) / (count - 1)))
                .toList();
    }

    /** A percentage with a sign is a move from the model's own value. */
    private static double value(String text, double base) {
        double number = Value.of("a value of --scenario", "", text).number();
        return text.strip().matches("[+-].*%") ? (number == 0 ? base : tidy(base * (1 + number))) : number;
    }

    private static double first(Model model, String name) {
        return requireNonNull(
                model.parameters().get(ParameterNames.members(model, name).get(0)));
    }

    private static double tidy(double value) {
        return new BigDecimal(value).round(new MathContext(14)).doubleValue();
    }

    private static Point point(Map<String, Double> values, Model model) {
        try {
            Map<String, Double> changes = new HashMap<>();
            values.forEach((name, value) -> {
                // All pieces move as far as the first does.
                double first = first(model, name);
                changes.putAll(ParameterNames.changes(model, name, own -> own == first ? value : own + value - first));
            });
            return new Point(values, Optional.of(model.with(changes)), "");
        } catch (IllegalArgumentException e) {
            return new Point(values, Optional.empty(), String.valueOf(e.getMessage()));
        }
    }

    public List<Model> models() {
        return points.stream().flatMap(point -> point.model().stream()).toList();
    }
}
