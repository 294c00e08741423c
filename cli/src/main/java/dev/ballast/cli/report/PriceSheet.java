package dev.ballast.cli.report;

import dev.ballast.cli.input.Arguments;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.Price;
import dev.ballast.pricing.Pricer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A pricing as one table for a spreadsheet: a row for each trade. */
record PriceSheet(List<Outcome> outcomes, ScenarioReport scenarios, Provenance provenance) {
    /** Those of a workbook that are neither the book's, nor Greeks, nor scenarios. */
    static final int MOST_FIXED_COLUMNS = 26;

    /** Those of a workbook for each Greek or scenario: three in money, and four per unit. */
    static final int COLUMNS_PER_RISK = 7;

    /** Some columns, and their cells in each row. */
    private record Part(List<String> names, IntFunction<List<Cell>> cells) {}

    /** For a script: every number is in full. Derivatives and changes are per unit of notional, under the names that JSON has. */
    Table csv() {
        List<Part> parts = new ArrayList<>(List.of(
                price(), part(List.of("value"), outcome -> List.of(value(outcome))), errors(), method(), remarks()));
        parts.addAll(impliedVolatility());
        parts.addAll(perUnitRisk(Set.of(), name -> true));
        return table(parts);
    }

    /** The plain derivatives and changes. A parameter whose name is one of a desk's words, as theta is, gets a prefix. */
    private List<Part> perUnitRisk(Set<String> deskWords, Predicate<String> isShown) {
        List<Part> parts = new ArrayList<>();
        for (String name :
                new GreeksReport(outcomes).names().stream().filter(isShown).toList()) {
            parts.add(perUnit(
                    deskWords.contains(name) ? "parameter_" + name : name,
                    row -> Optional.ofNullable(outcomes.get(row).greeks().get(name))));
        }
        int[] places = places();
        scenarios
                .cases()
                .forEach(each -> parts.add(perUnit("change at " + each.label(), row -> change(each, places[row]))));
        return parts;
    }

    /** For a desk: Greeks and changes come first in money, under the names that the other sheets have, so that a column adds up. */
    Table workbook(List<DeskGreek> greeks) {
        List<Part> parts = new ArrayList<>(List.of(
                price(),
                part(
                        List.of("signed notional", "value", "+/- 95%"),
                        outcome -> List.of(
                                Cell.number(notional(outcome), 15).grouped(),
                                value(outcome),
                                Cell.error(outcome.estimate().halfWidth() * size(outcome))))));
        greeks.forEach(greek -> parts.add(inMoney(
                greek.label(),
                row -> Rounded.greek(
                        outcomes.get(row).entry().isExpired()
                                ? Estimate.exact(0)
                                : greek.in(outcomes.get(row).greeksInMoney())))));
        int[] places = places();
        scenarios
                .cases()
                .forEach(each -> parts.add(inMoney(
                        "change in value at " + each.label(),
                        row -> Rounded.money(change(each, places[row])
                                .map(change -> change.times(notional(outcomes.get(row))))
                                .orElse(outcomes.get(row).estimate())))));
        parts.addAll(impliedVolatility());
        parts.addAll(List.of(remarks(), errors(), method()));
        parts.addAll(perUnitRisk(
                greeks.stream().map(DeskGreek::label).collect(Collectors.toSet()), name -> !CurveRisk.has(name)));
        return table(parts);
    }

    private Table table(List<Part> parts) {
        List<List<Cell>> settings = provenance.table().rows();
        Table table = Table.of(
                "Prices",
                Stream.concat(
                                parts.stream().flatMap(part -> part.names.stream()),
                                settings.stream().map(row -> row.get(0).shown()))
                        .toArray(String[]::new));
        IntStream.range(0, outcomes.size())
                .forEach(row -> table.rows()
                        .add(Stream.concat(
                                        parts.stream().flatMap(part -> part.cells.apply(row).stream()),
                                        settings.stream().map(setting -> setting.get(1)))
                                .toList()));
        return table;
    }

    private Part part(List<String> names, Function<Outcome, List<Cell>> cells) {
        return new Part(names, row -> cells.apply(outcomes.get(row)));
    }

    /** Each row's place among the trades that were priced, or -1. */
    private int[] places() {
        int[] places = new int[outcomes.size()];
        int priced = 0;
        for (int row = 0; row < places.length; row++) {
            places[row] = outcomes.get(row).price().isPresent() ? priced++ : -1;
        }
        return places;
    }

    private static Optional<Estimate> change(ScenarioReport.Case scenario, int place) {
        return place < 0 ? Optional.empty() : Optional.of(scenario.changes().get(place));
    }

    private static Part perUnit(String name, IntFunction<Optional<Estimate>> estimates) {
        return new Part(
                List.of(name, name + " std_error", name + " bias", name + " status"),
                row -> estimates
                        .apply(row)
                        .map(some -> List.of(
                                Cell.money(some.value(), Math.max(some.rmse(), 1e-5 * Math.abs(some.value()))),
                                Cell.error(some.stdError()),
                                Cell.error(some.bias()),
                                Cell.text(Outcome.status(some))))
                        .orElse(Collections.nCopies(4, Cell.BLANK)));
    }

    private static Part inMoney(String name, IntFunction<Rounded> amounts) {
        return new Part(Rounded.columns(name), row -> amounts.apply(row).cells());
    }

    private static double notional(Outcome outcome) {
        return outcome.price().map(price -> price.trade().notional()).orElse(Double.NaN);
    }

    private static double size(Outcome outcome) {
        return outcome.price().isPresent() ? Math.abs(notional(outcome)) : 1;
    }

    private static Cell value(Outcome outcome) {
        return Cell.money(outcome.value(), outcome.estimate().rmse() * size(outcome));
    }

    private Part price() {
        return part(
                List.of("id", "status", "price"),
                outcome -> List.of(
                        Cell.text(outcome.entry().id()),
                        Cell.text(outcome.status()),
                        Cell.measured(
                                outcome.estimate().value(), outcome.estimate().rmse())));
    }

    private Part errors() {
        return part(List.of("std_error", "bias", "rmse", "low", "high"), outcome -> {
            Estimate estimate = outcome.estimate();
            return List.of(
                    Cell.error(estimate.stdError()),
                    Cell.error(estimate.bias()),
                    Cell.error(estimate.rmse()),
                    Cell.measured(estimate.value() - estimate.halfWidth(), estimate.rmse()),
                    Cell.measured(estimate.value() + estimate.halfWidth(), estimate.rmse()));
        });
    }

    private Part method() {
        return part(
                List.of("exact", "tolerance", "estimator", "scheme"),
                outcome -> outcome.valued().map(PriceSheet::method).orElse(Collections.nCopies(4, Cell.BLANK)));
    }

    private static List<Cell> method(Price price) {
        return List.of(
                Cell.number(price.exact().orElse(Double.NaN), 12),
                Cell.number(price.tolerance(), 12),
                Cell.text(Arguments.nameOf(price.estimator())),
                Cell.text(price.scheme().orElse("none")));
    }

    private Part remarks() {
        return part(
                List.of("warnings", "error"),
                outcome -> List.of(
                        Cell.text(String.join(" ", outcome.notes())),
                        Cell.text(outcome.error().orElse(""))));
    }

    /** The columns depend on the model alone, so that noise never changes a file's shape. */
    private List<Part> impliedVolatility() {
        if (!provenance.job().model().dynamics().hasAssets()) {
            return List.of();
        }
        Pricer pricer = provenance.job().job().pricer();
        return List.of(part(
                List.of("implied_volatility", "implied_volatility low", "implied_volatility high"), outcome -> {
                    ImpliedVolatility own =
                            ImpliedVolatility.of(outcome, pricer).orElse(ImpliedVolatility.NONE);
                    return List.of(own.cell(own.value()), own.cell(own.low()), own.cell(own.high()));
                }));
    }
}
