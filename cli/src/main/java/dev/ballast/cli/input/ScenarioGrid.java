package dev.ballast.cli.input;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.ballast.model.Model;
import dev.ballast.moments.internal.ParameterNames;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;

/** Scenarios over one parameter or several: {@code kappa=0.5,1,2}, {@code x1=0:0.6:7}, {@code nu=-10%,+10%}, {@code spot+=-1,1} or {@code rate=+50bp}. */
public record ScenarioGrid(List<String> names, List<Point> points) {
    private static final int MOST_POINTS = 1000;
    private static final String RATE = "rate";

    /** One scenario; it has a model, or else a fault. */
    public record Point(Map<String, Double> values, Optional<Model> model, double rateMove, String fault) {}

    public static ScenarioGrid read(List<String> ladders, Model model) {
        Map<String, List<Double>> values = new LinkedHashMap<>();
        for (String ladder : ladders) {
            List<String> sides = Splitter.on('=').trimResults().splitToList(ladder);
            checkArgument(
                    sides.size() == 2,
                    "--scenario is '%s'; it must be as in kappa=0.5,1,2 or x1=0:0.6:7 or %s",
                    ladder,
                    "nu=-10%,+10%");
            boolean isMove = sides.get(0).endsWith("+");
            String name = Value.of(
                            "the parameter of --scenario",
                            "",
                            CharMatcher.is('+').trimTrailingFrom(sides.get(0)))
                    .oneOf(Sets.union(ModelNames.all(model).keySet(), Set.of(RATE)));
            checkArgument(
                    values.keySet().stream()
                            .noneMatch(other -> !other.equals(name)
                                    && !name.equals(RATE)
                                    && !other.equals(RATE)
                                    && members(model, other).equals(members(model, name))),
                    "--scenario has %s twice, under two names",
                    name);
            checkArgument(
                    values.put(
                                    name,
                                    values(
                                            sides.get(1),
                                            text -> name.equals(RATE)
                                                    ? rateMove(text, isMove)
                                                    : value(text, first(model, name), isMove)))
                            == null,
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

    private static List<Double> values(String text, ToDoubleFunction<String> value) {
        List<String> range = Splitter.on(':').splitToList(text);
        if (range.size() != 3) {
            return Splitter.on(',')
                    .splitToStream(text)
                    .map(value::applyAsDouble)
                    .toList();
        }
        double from = value.applyAsDouble(range.get(0));
        double to = value.applyAsDouble(range.get(1));
        long count = Value.of("the count of --scenario", "", range.get(2)).wholeNumber(2, MOST_POINTS);
        return LongStream.range(0, count)
                .mapToObj(i -> tidy((from * (count - 1 - i) + to * i) / (count - 1)))
                .toList();
    }

    /** A percentage with a sign is a relative move from the model's own value, and basis points are an absolute one. */
    private static double value(String text, double base, boolean isMove) {
        double number = number(text);
        if (isMove || text.strip().endsWith("bp")) {
            return number == 0 ? base : tidy(base + number);
        }
        return text.strip().matches("[+-].*%") ? (number == 0 ? base : tidy(base * (1 + number))) : number;
    }

    private static double rateMove(String text, boolean isMove) {
        checkArgument(
                isMove || number(text) == 0 || text.strip().matches("[+-].*|.*bp"),
                "--scenario has the rate %s; rates take moves, so give it a sign, as in rate=-50bp,+50bp",
                text);
        return number(text);
    }

    private static double number(String text) {
        return text.strip().endsWith("bp")
                ? tidy(number(text.strip().substring(0, text.strip().length() - 2)) / 1e4)
                : Value.of("a value of --scenario", "", text).number();
    }

    private static List<String> members(Model model, String name) {
        return ParameterNames.members(
                model, requireNonNull(ModelNames.all(model).get(name)));
    }

    private static double first(Model model, String name) {
        return requireNonNull(model.parameters().get(members(model, name).get(0)));
    }

    private static double tidy(double value) {
        return new BigDecimal(value).round(new MathContext(14)).doubleValue();
    }

    private static Point point(Map<String, Double> values, Model model) {
        try {
            Map<String, Double> changes = new HashMap<>();
            Maps.filterKeys(values, name -> !name.equals(RATE)).forEach((name, value) -> {
                // All pieces move as far as the first does.
                double first = first(model, name);
                changes.putAll(ParameterNames.changes(
                        model,
                        requireNonNull(ModelNames.all(model).get(name)),
                        own -> own == first ? value : own + value - first));
            });
            return new Point(values, Optional.of(model.with(changes)), values.getOrDefault(RATE, 0.0), "");
        } catch (IllegalArgumentException e) {
            return new Point(values, Optional.empty(), 0, String.valueOf(e.getMessage()));
        }
    }

    public List<Model> models() {
        return points.stream().flatMap(point -> point.model().stream()).toList();
    }

    /** One for each of the {@link #models}. */
    public List<Double> rateMoves() {
        return points.stream()
                .filter(point -> point.model().isPresent())
                .map(Point::rateMove)
                .toList();
    }
}
