package dev.ballast.cli.report;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multimap;
import dev.ballast.cli.input.Value;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Rates;
import dev.ballast.pricing.Price;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The results of {@code price}. */
public record PriceReport(List<Outcome> outcomes, long seed, String kernel, double seconds, long work)
        implements Report {
    private static final int MOST_NAMED = 5;

    @Override
    public ObjectNode json() {
        ObjectNode root = Json.document()
                .put("seed", seed)
                .put("kernel", kernel)
                .put("seconds", seconds)
                .put("work", work);
        ArrayNode results = root.putArray("results");
        for (Outcome outcome : outcomes) {
            ObjectNode result =
                    results.addObject().put("id", outcome.ticket().id()).put("status", outcome.status());
            outcome.error()
                    .ifPresentOrElse(
                            error -> result.put("error", error),
                            () -> describe(outcome.price().orElseThrow(), result));
            outcome.warnings().forEach(result.putArray("warnings")::add);
        }
        return root;
    }

    private static void describe(Price price, ObjectNode result) {
        Estimate estimate = price.estimate();
        result.put("price", price.price())
                .put("value", price.value())
                .put("std_error", estimate.stdError())
                .put("bias", estimate.bias())
                .put("rmse", price.rmse());
        result.putArray("interval").add(price.price() - estimate.halfWidth()).add(price.price() + estimate.halfWidth());
        price.exact().ifPresent(exact -> result.put("exact", exact));
        result.put("tolerance", price.tolerance())
                .put("estimator", Value.nameOf(price.estimator()))
                .put("scheme", price.scheme().orElse("none"));
        price.reductions().forEach(result.putArray("reductions")::add);
        estimate.rates().ifPresent(rates -> result.set("rates", json(rates)));
        ArrayNode levels = result.putArray("levels");
        estimate.levels()
                .forEach(level -> levels.addObject()
                        .put("steps", level.steps())
                        .put("samples", level.samples())
                        .put("mean", level.mean())
                        .put("variance", level.variance()));
    }

    static ObjectNode json(Rates rates) {
        return Json.object()
                .put("alpha", rates.alpha())
                .put("beta", rates.beta())
                .put("gamma", rates.gamma());
    }

    @Override
    public List<Table> tables() {
        Table table =
                Table.of("Prices", "id", "status", "price", "+/- 95%", "rmse", "exact", "value", "estimator", "scheme");
        boolean hasNotionals = outcomes.stream()
                .flatMap(outcome -> outcome.price().stream())
                .anyMatch(price -> price.trade().notional() != 1);
        for (Outcome outcome : outcomes) {
            Estimate estimate = outcome.estimate();
            Optional<Price> price = outcome.price().filter(any -> estimate.hasValue());
            table.add(
                    Cell.text(outcome.ticket().id()),
                    Cell.text(outcome.status()),
                    Cell.measured(estimate.value(), estimate.rmse()),
                    Cell.number(estimate.halfWidth(), 2),
                    Cell.number(estimate.rmse(), 2),
                    cell(
                            price.filter(some -> some.scheme().isPresent()),
                            some -> Cell.number(some.exact().orElse(Double.NaN), 12)),
                    cell(
                            price.filter(any -> hasNotionals),
                            some -> Cell.measured(
                                    some.value(),
                                    some.rmse() * Math.abs(some.trade().notional()))),
                    cell(price, some -> Cell.text(Value.nameOf(some.estimator()))),
                    cell(
                            price,
                            some -> Cell.text(Stream.concat(some.scheme().stream(), some.reductions().stream())
                                    .collect(joining(", ")))));
        }
        return List.of(table);
    }

    @Override
    public Table sheet() {
        Table table = Table.of(
                "Prices",
                "id",
                "status",
                "price",
                "value",
                "std_error",
                "bias",
                "rmse",
                "low",
                "high",
                "exact",
                "tolerance",
                "estimator",
                "scheme",
                "warnings",
                "error");
        for (Outcome outcome : outcomes) {
            Estimate estimate = outcome.estimate();
            Optional<Price> price = outcome.price().filter(any -> estimate.hasValue());
            table.add(
                    Cell.text(outcome.ticket().id()),
                    Cell.text(outcome.status()),
                    full(estimate.value()),
                    cell(price, some -> full(some.value())),
                    full(estimate.stdError()),
                    full(estimate.bias()),
                    full(estimate.rmse()),
                    full(estimate.value() - estimate.halfWidth()),
                    full(estimate.value() + estimate.halfWidth()),
                    cell(price, some -> full(some.exact().orElse(Double.NaN))),
                    cell(price, some -> full(some.tolerance())),
                    cell(price, some -> Cell.text(Value.nameOf(some.estimator()))),
                    cell(price, some -> Cell.text(some.scheme().orElse("none"))),
                    Cell.text(String.join(" ", outcome.warnings())),
                    Cell.text(outcome.error().orElse("")));
        }
        return table;
    }

    @Override
    public List<Table> pageTables() {
        Table levels = Table.of("Levels", "id", "steps", "samples", "mean", "variance");
        outcomes.forEach(outcome -> outcome.estimate()
                .levels()
                .forEach(level -> levels.add(
                        Cell.text(outcome.ticket().id()),
                        Cell.count((double) level.steps()),
                        Cell.count((double) level.samples()),
                        Cell.number(level.mean(), 4),
                        Cell.number(level.variance(), 3))));
        return Stream.concat(tables().stream(), Stream.of(levels))
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }

    @Override
    public List<Chart> charts() {
        Chart samples = Chart.of("Samples by level", StudyCharts.STEPS, Chart.Axis.log("samples"));
        Chart variances = Chart.of("Variance by level", StudyCharts.STEPS, Chart.Axis.log("variance"));
        outcomes.stream()
                .filter(outcome -> !outcome.estimate().levels().isEmpty())
                .limit(MOST_NAMED)
                .forEach(outcome -> {
                    samples.add(
                            outcome.ticket().id(),
                            Chart.Mark.LINE,
                            outcome.estimate().levels(),
                            level -> (double) level.steps(),
                            level -> (double) level.samples());
                    variances.add(
                            outcome.ticket().id(),
                            Chart.Mark.LINE,
                            outcome.estimate().levels(),
                            level -> (double) level.steps(),
                            Estimate.Level::variance);
                });
        return List.of(samples, variances);
    }

    private static Cell full(double value) {
        return Cell.number(value, 12);
    }

    private static Cell cell(Optional<Price> price, Function<Price, Cell> content) {
        return price.map(content).orElse(Cell.BLANK);
    }

    @Override
    public List<String> notes() {
        Multimap<String, String> idsByNote = LinkedHashMultimap.create();
        for (Outcome outcome : outcomes) {
            outcome.warnings()
                    .forEach(note -> idsByNote.put(note, outcome.ticket().id()));
        }
        List<String> notes = new ArrayList<>();
        idsByNote
                .asMap()
                .forEach((note, ids) -> notes.add(
                        (ids.size() > MOST_NAMED ? ids.size() + " trades" : String.join(", ", ids)) + ": " + note));
        notes.add(Cell.number((double) work, 2).shown() + " path steps in "
                + Cell.seconds(seconds).shown() + ", seed " + seed + ".");
        return notes;
    }
}
