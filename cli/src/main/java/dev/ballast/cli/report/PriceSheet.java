package dev.ballast.cli.report;

import dev.ballast.cli.input.Value;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.Price;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** A pricing as one table for a spreadsheet: a row for each trade, with every number in full. */
record PriceSheet(List<Outcome> outcomes, ScenarioReport scenarios) {
    private static final List<String> COLUMNS = List.of(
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

    Table table(Provenance provenance) {
        List<String> greeks = new GreeksReport(outcomes).names();
        List<ScenarioReport.Case> cases = scenarios.cases();
        List<List<Cell>> settings = provenance.table().rows();
        Table table = Table.of(
                "Prices",
                Stream.of(
                                COLUMNS.stream(),
                                greeks.stream().flatMap(PriceSheet::withErrors),
                                cases.stream().flatMap(each -> withErrors("change at " + each.label())),
                                settings.stream().map(row -> row.get(0).shown()))
                        .flatMap(Function.identity())
                        .toArray(String[]::new));
        int priced = 0;
        for (Outcome outcome : outcomes) {
            List<Cell> row = new ArrayList<>(cells(outcome));
            greeks.forEach(name ->
                    row.addAll(cells(Optional.ofNullable(outcome.greeks().get(name)))));
            Optional<Integer> place = outcome.price().isPresent() ? Optional.of(priced++) : Optional.empty();
            cases.forEach(each -> row.addAll(cells(place.map(each.changes()::get))));
            settings.forEach(setting -> row.add(setting.get(1)));
            table.rows().add(row);
        }
        return table;
    }

    private static Stream<String> withErrors(String name) {
        return Stream.of(name, name + " std_error", name + " bias", name + " status");
    }

    private static List<Cell> cells(Optional<Estimate> estimate) {
        return estimate.map(some -> List.of(
                        Cell.money(some.value(), Math.max(some.rmse(), 1e-5 * Math.abs(some.value()))),
                        Cell.error(some.stdError()),
                        Cell.error(some.bias()),
                        Cell.text(Outcome.status(some))))
                .orElse(Collections.nCopies(4, Cell.BLANK));
    }

    private static List<Cell> cells(Outcome outcome) {
        Estimate estimate = outcome.estimate();
        Optional<Price> price = outcome.valued();
        return List.of(
                Cell.text(outcome.entry().id()),
                Cell.text(outcome.status()),
                Cell.measured(estimate.value(), estimate.rmse()),
                Cell.money(
                        outcome.value(),
                        estimate.rmse()
                                * price.map(some -> Math.abs(some.trade().notional()))
                                        .orElse(1.0)),
                Cell.error(estimate.stdError()),
                Cell.error(estimate.bias()),
                Cell.error(estimate.rmse()),
                Cell.measured(estimate.value() - estimate.halfWidth(), estimate.rmse()),
                Cell.measured(estimate.value() + estimate.halfWidth(), estimate.rmse()),
                full(price.map(some -> some.exact().orElse(Double.NaN)).orElse(Double.NaN)),
                full(price.map(Price::tolerance).orElse(Double.NaN)),
                Cell.text(price.map(some -> Value.nameOf(some.estimator())).orElse("")),
                Cell.text(price.map(some -> some.scheme().orElse("none")).orElse("")),
                Cell.text(String.join(" ", outcome.warnings())),
                Cell.text(outcome.error().orElse("")));
    }

    private static Cell full(double value) {
        return Cell.number(value, 12);
    }
}
