package dev.ballast.cli.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Iterables;
import dev.ballast.pricing.Exercise;
import dev.ballast.pricing.Price;
import java.util.ArrayList;
import java.util.List;

/** The bounds and policies of the trades that may be exercised early. */
record ExerciseReport(List<Outcome> outcomes) {
    private static final int MOST_DRAWN = 5;

    static void describe(Exercise exercise, ObjectNode result) {
        result.putObject("bounds")
                .put("lower", exercise.lower())
                .put("upper", exercise.upper())
                .put("lower_error", exercise.lowerError())
                .put("upper_error", exercise.upperError());
        ArrayNode dates = result.putArray("exercise");
        exercise.dates()
                .forEach(date -> date.boundary()
                        .forEach(dates.addObject()
                                .put("time", date.time())
                                .put("chance", date.chance())
                                .putArray("boundary")::add));
    }

    private List<Price> prices() {
        return outcomes.stream()
                .flatMap(outcome -> outcome.valued().stream())
                .filter(price -> price.exercise().isPresent())
                .toList();
    }

    Table table() {
        Table table = Table.of(
                "Early exercise",
                "id",
                "lower bound",
                "lower +/- 95%",
                "upper bound",
                "upper +/- 95%",
                "chance of exercise");
        for (Price price : prices()) {
            Exercise exercise = price.exercise().orElseThrow();
            table.add(
                    Cell.text(price.trade().id()),
                    Cell.measured(exercise.lower(), exercise.lowerError()),
                    Cell.error(exercise.lowerError()),
                    Cell.measured(exercise.upper(), exercise.upperError()),
                    Cell.error(exercise.upperError()),
                    exercise.dates().isEmpty()
                            ? Cell.BLANK
                            : Cell.number(
                                    exercise.dates().stream()
                                            .mapToDouble(Exercise.Date::chance)
                                            .sum(),
                                    2));
        }
        return table;
    }

    List<Chart> charts() {
        record Point(double time, double state) {}
        List<Chart> charts = new ArrayList<>();
        for (Price price : Iterables.limit(prices(), MOST_DRAWN)) {
            List<Exercise.Date> dates = price.exercise().orElseThrow().dates();
            List<Point> boundary = dates.stream()
                    .flatMap(date -> date.boundary().stream().map(state -> new Point(date.time(), state)))
                    .toList();
            charts.add(Chart.of(
                            "Exercise boundary of " + price.trade().id(),
                            Chart.Axis.linear("years"),
                            Chart.Axis.linear("state"))
                    .add("boundary", Chart.Mark.POINTS, boundary, Point::time, Point::state));
            charts.add(Chart.of(
                            "Chance of exercise of " + price.trade().id(),
                            Chart.Axis.linear("years"),
                            Chart.Axis.linear("chance"))
                    .add("on that date", Chart.Mark.BARS, dates, Exercise.Date::time, Exercise.Date::chance));
        }
        return charts;
    }
}
