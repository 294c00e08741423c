package dev.ballast.cli.report;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multimap;
import com.google.common.collect.Streams;
import dev.ballast.cli.input.Counts;
import dev.ballast.cli.input.Value;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Rates;
import dev.ballast.pricing.BlackFormula;
import dev.ballast.pricing.Price;
import dev.ballast.pricing.Valuation;
import dev.ballast.random.internal.NormalStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** The results of {@code price}. */
public record PriceReport(
        List<Outcome> outcomes, Valuation valuation, ScenarioReport scenarios, Provenance provenance, double seconds)
        implements Report {
    private static final int MOST_NAMED = 5;

    @Override
    public ObjectNode json() {
        ObjectNode root = Json.document();
        root.setAll(provenance.json());
        root.put("kernel", NormalStream.kernel(provenance.job().method().simd()))
                .put("seconds", seconds)
                .put("work", valuation.work());
        ArrayNode results = root.putArray("results");
        for (Outcome outcome : outcomes) {
            ObjectNode result =
                    results.addObject().put("id", outcome.entry().id()).put("status", outcome.status());
            outcome.error().ifPresent(error -> result.put("error", error));
            outcome.valued().ifPresent(price -> describe(price, result));
            outcome.valued()
                    .ifPresent(price -> impliedVolatility(price)
                            .ifPresent(volatility -> result.put("implied_volatility", volatility)));
            if (outcome.entry().isExpired()) {
                result.put("price", 0).put("value", 0);
            }
            GreeksReport.describe(outcome, provenance.job().model(), result);
            outcome.warnings().forEach(result.putArray("warnings")::add);
        }
        root.set(
                "total",
                Json.estimate("value", valuation.total())
                        .put("rmse", valuation.total().rmse())
                        .put("trades_left_out", leftOut()));
        if (!scenarios.grid().points().isEmpty()) {
            root.set("scenarios", scenarios.json());
        }
        provenance.reading().forEach(root.putArray("warnings")::add);
        return root;
    }

    private OptionalDouble impliedVolatility(Price price) {
        return BlackFormula.of(provenance.job().pricer(), price.trade().product())
                .map(black -> black.volatility(price.price()))
                .orElse(OptionalDouble.empty());
    }

    private long leftOut() {
        return outcomes.stream().filter(outcome -> outcome.error().isPresent()).count();
    }

    private boolean hasNotionals() {
        return valuation.prices().stream().anyMatch(price -> price.trade().notional() != 1);
    }

    private static void describe(Price price, ObjectNode result) {
        Estimate estimate = price.estimate();
        result.put("price", price.price())
                .put("value", price.value())
                .put("std_error", estimate.stdError())
                .put("bias", estimate.bias())
                .put("rmse", price.rmse());
        result.putArray("interval").add(price.price() - estimate.halfWidth()).add(price.price() + estimate.halfWidth());
        price.exercise().ifPresent(exercise -> ExerciseReport.describe(exercise, result));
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
        Table table = Table.of(
                "Prices",
                "id",
                "status",
                "price",
                "+/- 95%",
                "rmse",
                "exact",
                "implied vol",
                "value",
                "estimator",
                "scheme");
        boolean hasNotionals = hasNotionals();
        for (Outcome outcome : outcomes) {
            Estimate estimate = outcome.estimate();
            Optional<Price> price = outcome.valued();
            table.add(
                    Cell.text(outcome.entry().id()),
                    Cell.text(outcome.status()),
                    Cell.measured(estimate.value(), estimate.rmse()),
                    Cell.number(estimate.halfWidth(), 2),
                    Cell.number(estimate.rmse(), 2),
                    cell(
                            price.filter(some -> some.scheme().isPresent()),
                            some -> Cell.number(some.exact().orElse(Double.NaN), 12)),
                    cell(price, some -> Cell.number(impliedVolatility(some).orElse(Double.NaN), 4)),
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
        return Stream.of(
                        table,
                        new ExerciseReport(outcomes).table(),
                        new GreeksReport(outcomes).table(),
                        scenarios.table())
                .filter(each -> !each.rows().isEmpty())
                .toList();
    }

    @Override
    public Table sheet() {
        return new PriceSheet(outcomes, scenarios).table(provenance);
    }

    @Override
    public List<Table> workbook() {
        Estimate sum = valuation.total();
        Table total = Table.of("Total", "value", "std_error", "bias", "rmse", "trades left out");
        total.add(
                Cell.number(sum.value(), 12),
                Cell.number(sum.stdError(), 3),
                Cell.number(sum.bias(), 3),
                Cell.number(sum.rmse(), 3),
                Cell.count((double) leftOut()));
        return Stream.concat(Stream.of(sheet(), total), tables().stream().skip(1))
                .toList();
    }

    @Override
    public List<Table> pageTables() {
        Table failures = Table.of("Failed trades", "id", "error");
        outcomes.forEach(outcome -> outcome.error()
                .ifPresent(error -> failures.add(Cell.text(outcome.entry().id()), Cell.text(error))));
        Table levels = Table.of("Levels", "id", "steps", "samples", "mean", "variance");
        outcomes.forEach(outcome -> outcome.estimate()
                .levels()
                .forEach(level -> levels.add(
                        Cell.text(outcome.entry().id()),
                        Cell.count((double) level.steps()),
                        Cell.count((double) level.samples()),
                        Cell.number(level.mean(), 4),
                        Cell.number(level.variance(), 3))));
        return Stream.concat(tables().stream(), Stream.of(failures, provenance.table(), levels))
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
                            outcome.entry().id(),
                            Chart.Mark.LINE,
                            outcome.estimate().levels(),
                            level -> (double) level.steps(),
                            level -> (double) level.samples());
                    variances.add(
                            outcome.entry().id(),
                            Chart.Mark.LINE,
                            outcome.estimate().levels(),
                            level -> (double) level.steps(),
                            Estimate.Level::variance);
                });
        return Streams.concat(
                        scenarios.charts().stream(),
                        new ExerciseReport(outcomes).charts().stream(),
                        Stream.of(samples, variances))
                .toList();
    }

    private static Cell cell(Optional<Price> price, Function<Price, Cell> content) {
        return price.map(content).orElse(Cell.BLANK);
    }

    @Override
    public List<String> notes() {
        Multimap<String, String> idsByNote = LinkedHashMultimap.create();
        for (Outcome outcome : outcomes) {
            outcome.warnings()
                    .forEach(note -> idsByNote.put(note, outcome.entry().id()));
        }
        List<String> notes = new ArrayList<>();
        if (hasNotionals()) {
            Estimate total = valuation.total();
            notes.add(
                    "Total value " + Cell.measured(total.value(), total.rmse()).shown() + ", within "
                            + Cell.number(total.halfWidth(), 2).shown() + " at 95% or better"
                            + (leftOut() > 0
                                    ? ", without the " + Counts.of(leftOut(), "trade", "trades") + " that failed."
                                    : "."));
        }
        notes.addAll(provenance.reading());

        idsByNote
                .asMap()
                .forEach((note, ids) -> notes.add(
                        (ids.size() > MOST_NAMED ? ids.size() + " trades" : String.join(", ", ids)) + ": " + note));
        notes.addAll(new GreeksReport(outcomes).notes());
        provenance.job().timeline().convention().ifPresent(notes::add);
        notes.add(Cell.number((double) valuation.work(), 2).shown() + " path steps in "
                + Cell.seconds(seconds).shown() + "; release " + provenance.release() + ", seed "
                + provenance.job().method().seed() + ".");
        return notes;
    }
}
