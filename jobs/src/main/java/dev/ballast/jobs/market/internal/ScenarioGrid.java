package dev.ballast.jobs.market.internal;

import static dev.ballast.jobs.market.internal.ScenarioNames.RATE;
import static dev.ballast.jobs.market.internal.ScenarioNames.isRate;
import static dev.ballast.jobs.market.internal.ScenarioNames.members;
import static dev.ballast.refusal.RefusalException.require;
import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.model.Model;
import dev.ballast.moments.internal.ParameterNames;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Scenarios over one parameter or several: {@code kappa=0.5,1,2}, {@code x1=0:0.6:7}, {@code nu=-10%,+10%}, {@code spot+=-1,1}, {@code rate=+50bp} or {@code rate[2]=+1bp}. */
public record ScenarioGrid(List<String> names, List<Point> points) {
    static final int MOST_POINTS = 1000;

    /** A bare number as large as this is a move of 20 points or more, and so was meant as percent or basis points. */
    private static final double LARGEST_RATE_MOVE = 0.2;

    private static final Pattern SIGNED_PERCENTAGE = Pattern.compile("(^|[,:])\\s*[+-][^,:]*%");

    /** One scenario, with a label if it is from a table. It has a model, or else a fault. A piecewise parameter shows the value of its first piece. */
    public record Point(
            String label,
            Map<String, Double> values,
            Optional<Model> model,
            double rateMove,
            Map<Integer, Double> pointMoves,
            String fault) {}

    static Map<String, List<Move>> ladders(List<String> ladders, Model model, int curvePoints) {
        ScenarioNames known = new ScenarioNames("--scenario", model, curvePoints);
        Map<String, List<Move>> values = new LinkedHashMap<>();
        for (String ladder : ladders) {
            List<String> sides = Splitter.on('=').trimResults().splitToList(ladder);
            require(
                    sides.size() == 2,
                    "--scenario is '%s'; it must be as in kappa=0.5,1,2 or x1=0:0.6:7 or %s",
                    ladder,
                    "nu=-10%,+10%");
            boolean isAdded = sides.get(0).endsWith("+");
            String name = known.resolve(CharMatcher.is('+').trimTrailingFrom(sides.get(0)), "", values.keySet());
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
        return values;
    }

    public static ScenarioGrid read(List<String> ladders, Model model, int curvePoints) {
        Map<String, List<Move>> values = ladders(ladders, model, curvePoints);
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
                                .map(point ->
                                        point("", Maps.toMap(names, name -> point.get(names.indexOf(name))), model))
                                .toList());
    }

    /**
     * Reads a column of a table as one ladder, in which a blank is no move.
     *
     * @param cells numbers as a job has them, with any sign, % or bp
     */
    public static List<Move> column(Model model, String name, boolean isAdded, List<Value> cells) {
        List<Value> given = cells.stream().filter(cell -> !cell.isBlank()).toList();
        // A spreadsheet drops a plus sign, so one sign speaks for the whole column.
        boolean hasSigns = given.stream().anyMatch(cell -> cell.text().matches("[+-].*"));
        boolean isRelative =
                !isAdded && given.stream().anyMatch(cell -> cell.text().matches("[+-].*%"));
        boolean keepsPlus = given.stream().anyMatch(cell -> cell.text().matches("\\+.*%"));
        for (Value cell : given) {
            String text = cell.text();
            boolean isPlain = Value.isNumber(text);
            boolean isUnsigned = text.matches("[\\d.].*(?<!bp)") && cell.number() != 0;
            if (isRate(name)) {
                if (isPlain && Math.abs(cell.number()) >= LARGEST_RATE_MOVE) {
                    throw cell.mustBe("given a unit, as in -50bp or +1%");
                } else if (isUnsigned && !isAdded && !hasSigns) {
                    throw cell.mustBe("a move with a sign, as in +50bp, or stand under the header " + name + "+");
                }
            } else if (cell.isPercent() && !isRelative && ModelNames.isSpot(model, name)) {
                throw cell.mustBe("a price, or a relative move with a sign, as in +10%, under the header " + name);
            } else if (!isAdded && isPlain && text.startsWith("+")) {
                throw cell.mustBe("a value without the plus, or stand under the header " + name + "+ if it is a move");
            } else if (isRelative && keepsPlus && cell.isPercent() && isUnsigned) {
                throw cell.mustBe("given a sign like the column's other moves, or be written as a plain value");
            }
        }
        return cells.stream()
                .map(cell ->
                        cell.isBlank() ? new Move(1, 0) : Move.read(cell.text(), isAdded || isRate(name), isRelative))
                .toList();
    }

    static List<Move> moves(String text, Function<String, Move> read) {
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

    private static double first(Model model, String name) {
        return requireNonNull(model.parameters().get(members(model, name).get(0).name()));
    }

    public static Point point(String label, Map<String, Move> moves, Model model) {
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
            return new Point(
                    label, values, Optional.of(model.with(changes)), values.getOrDefault(RATE, 0.0), pointMoves, "");
        } catch (IllegalArgumentException e) {
            return new Point(label, values, Optional.empty(), 0, Map.of(), String.valueOf(e.getMessage()));
        }
    }
}
