package dev.ballast.jobs.market.internal;

import static dev.ballast.refusal.RefusalException.require;
import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.model.Model;
import dev.ballast.model.Parameter;
import dev.ballast.moments.internal.ParameterNames;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Scenarios over one parameter or several: {@code kappa=0.5,1,2}, {@code x1=0:0.6:7}, {@code nu=-10%,+10%}, {@code spot+=-1,1}, {@code rate=+50bp} or {@code rate[2]=+1bp}. */
public record ScenarioGrid(List<String> names, List<Point> points) {
    private static final int MOST_POINTS = 1000;
    private static final String RATE = "rate";
    private static final Pattern SIGNED_PERCENTAGE = Pattern.compile("(^|[,:])\\s*[+-][^,:]*%");

    /** One scenario; it has a model, or else a fault. A piecewise parameter shows the value of its first piece. */
    public record Point(
            Map<String, Double> values,
            Optional<Model> model,
            double rateMove,
            Map<Integer, Double> pointMoves,
            String fault) {}

    public static ScenarioGrid read(List<String> ladders, Model model, int curvePoints) {
        Set<String> rates = Sets.union(
                Set.of(RATE),
                ImmutableSet.copyOf(IntStream.rangeClosed(1, curvePoints)
                        .mapToObj(point -> RATE + "[" + point + "]")
                        .toList()));
        Map<String, List<Move>> values = new LinkedHashMap<>();
        for (String ladder : ladders) {
            List<String> sides = Splitter.on('=').trimResults().splitToList(ladder);
            require(
                    sides.size() == 2,
                    "--scenario is '%s'; it must be as in kappa=0.5,1,2 or x1=0:0.6:7 or %s",
                    ladder,
                    "nu=-10%,+10%");
            boolean isAdded = sides.get(0).endsWith("+");
            String written = CharMatcher.is('+').trimTrailingFrom(sides.get(0));
            require(
                    !isRate(written) || rates.contains(written),
                    "--scenario has %s, but %s",
                    written,
                    curvePoints == 0
                            ? "the job has no curve or fit_curve; move all rates with rate=+1bp"
                            : "the curve's points are rate[1] to rate[" + curvePoints + "]");
            String name = Value.of("the parameter of --scenario", "", written)
                    .oneOf(Sets.union(ModelNames.all(model).keySet(), rates));
            require(
                    values.keySet().stream()
                            .noneMatch(other -> !other.equals(name)
                                    && !isRate(name)
                                    && !isRate(other)
                                    && !Collections.disjoint(members(model, other), members(model, name))),
                    "--scenario has %s twice, under two names",
                    name);
            // One sign speaks for the whole ladder, as in -10%,0%,10%.
            boolean isRelative =
                    !isAdded && SIGNED_PERCENTAGE.matcher(sides.get(1)).find();
            require(
                    isRelative || isRate(name) || !sides.get(1).contains("%") || !ModelNames.isSpot(model, name),
                    "--scenario is '%s', but a spot is not a percentage; for relative moves write %s",
                    ladder,
                    name + "=-10%,+10%");
            require(
                    values.put(
                                    name,
                                    moves(
                                            sides.get(1),
                                            text -> isRate(name)
                                                    ? Move.ofRates(text, isAdded)
                                                    : Move.read(text, isAdded, isRelative)))
                            == null,
                    "--scenario has %s twice; list its values once",
                    name);
        }
        double count = values.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
        require(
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

    private static boolean isRate(String name) {
        return name.equals(RATE) || name.startsWith(RATE + "[");
    }

    private static List<Move> moves(String text, Function<String, Move> read) {
        List<String> range = Splitter.on(':').trimResults().splitToList(text);
        if (range.size() != 3) {
            return Splitter.on(',').trimResults().splitToStream(text).map(read).toList();
        }
        Move from = read.apply(range.get(0));
        Move to = read.apply(range.get(1));
        long count = Value.of("the count of --scenario", "", range.get(2)).wholeNumber(2, MOST_POINTS);
        return LongStream.range(0, count)
                .mapToObj(i -> from.towards(to, i, count - 1))
                .toList();
    }

    private static List<Parameter> members(Model model, String name) {
        return ParameterNames.members(
                model, requireNonNull(ModelNames.all(model).get(name)));
    }

    private static double first(Model model, String name) {
        return requireNonNull(model.parameters().get(members(model, name).get(0).name()));
    }

    private static Point point(Map<String, Move> moves, Model model) {
        Map<String, Double> values = Maps.toMap(
                moves.keySet(), name -> requireNonNull(moves.get(name)).apply(isRate(name) ? 0 : first(model, name)));
        Map<Integer, Double> pointMoves = new HashMap<>();
        Maps.filterKeys(values, name -> isRate(name) && !name.equals(RATE))
                .forEach((name, move) -> pointMoves.put(
                        Integer.valueOf(CharMatcher.inRange('0', '9').retainFrom(name)), move));
        try {
            Map<String, Double> changes = new HashMap<>();
            Maps.filterKeys(moves, name -> !isRate(name))
                    .forEach((name, move) -> changes.putAll(ParameterNames.changes(
                            model, requireNonNull(ModelNames.all(model).get(name)), move::apply)));
            return new Point(values, Optional.of(model.with(changes)), values.getOrDefault(RATE, 0.0), pointMoves, "");
        } catch (IllegalArgumentException e) {
            return new Point(values, Optional.empty(), 0, Map.of(), String.valueOf(e.getMessage()));
        }
    }
}
