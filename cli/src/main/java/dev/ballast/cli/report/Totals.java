package dev.ballast.cli.report;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Multimaps;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.Model;
import dev.ballast.pricing.Valuation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** A book's total and subtotals, with their Greeks. */
record Totals(List<Outcome> outcomes, Valuation valuation, Labels labels, List<DeskGreek> greeks) {
    private static final int LARGEST = 5;

    /** Its errors are those of its trades added up. */
    private record Subtotal(
            String column, String label, int trades, int leftOut, Estimate value, Map<String, Estimate> greeks) {}

    long leftOut() {
        return outcomes.stream().filter(outcome -> outcome.error().isPresent()).count();
    }

    private List<Subtotal> subtotals() {
        List<Subtotal> all = new ArrayList<>();
        for (String column : labels.by()) {
            Multimaps.index(outcomes, outcome -> labels.of(outcome, column))
                    .asMap()
                    .forEach((label, own) -> {
                        Map<String, Estimate> sums = new LinkedHashMap<>();
                        own.forEach(outcome -> outcome.greeksInMoney()
                                .forEach((name, greek) -> sums.merge(name, greek, Estimate::plus)));
                        Estimate value = own.stream()
                                .flatMap(outcome -> outcome.valued().stream())
                                .map(price ->
                                        price.estimate().times(price.trade().notional()))
                                .reduce(Estimate.exact(0), Estimate::plus);
                        all.add(new Subtotal(
                                column,
                                label,
                                own.size(),
                                (int) own.stream()
                                        .filter(outcome -> outcome.error().isPresent())
                                        .count(),
                                value,
                                sums));
                    });
        }
        return all;
    }

    void describe(ObjectNode root, Model model) {
        Estimate sum = valuation.total();
        ObjectNode total = Json.estimate("value", sum)
                .put("rmse", sum.rmse())
                .put("trades_left_out", leftOut())
                .put("status", Outcome.status(sum));
        total.putArray("interval").add(sum.value() - sum.halfWidth()).add(sum.value() + sum.halfWidth());
        GreeksReport.describe(valuation.greeks(), model, total);
        root.set("total", total);
        for (Subtotal part : subtotals()) {
            ObjectNode node = root.withArrayProperty("subtotals")
                    .addObject()
                    .put("column", part.column)
                    .put("label", part.label)
                    .put("trades", part.trades)
                    .put("trades_left_out", part.leftOut);
            node.setAll(Json.estimate("value", part.value));
            GreeksReport.describe(part.greeks, model, node);
        }
    }

    Table total() {
        Estimate sum = valuation.total();
        Table total = Table.of("Total", "value", "std_error", "bias", "rmse", "trades left out", "+/- 95%");
        total.add(
                Cell.money(sum.value(), sum.rmse()),
                Cell.error(sum.stdError()),
                Cell.error(sum.bias()),
                Cell.error(sum.rmse()),
                Cell.count((double) leftOut()),
                Cell.error(sum.halfWidth()));
        return total;
    }

    Table subtotalTable() {
        Table table = Table.of(
                "Subtotals",
                Stream.concat(
                                Stream.of("by", "label", "trades", "left out", "value", "+/- 95%"),
                                greeks.stream().map(DeskGreek::label))
                        .toArray(String[]::new));
        for (Subtotal part : subtotals()) {
            table.rows()
                    .add(Stream.concat(
                                    Stream.of(
                                            Cell.text(part.column),
                                            Cell.text(part.label),
                                            Cell.count(part.trades),
                                            part.leftOut == 0 ? Cell.BLANK : Cell.count(part.leftOut),
                                            Cell.money(part.value.value(), part.value.rmse()),
                                            Cell.error(part.value.halfWidth())),
                                    greeks.stream().map(greek -> DeskGreek.cell(greek.in(part.greeks))))
                            .toList());
        }
        return table;
    }

    /** Each of a desk's Greeks for the whole book, with the trades that add the most to it. */
    Table largestRisks() {
        Table table = Table.of("Largest risks", "greek", "book", "+/- 95%", "largest trades");
        for (DeskGreek greek :
                greeks.stream().filter(each -> !each.label().startsWith("d/d")).toList()) {
            Function<Outcome, Estimate> own = outcome -> greek.in(outcome.greeksInMoney());
            Estimate total = greek.in(valuation.greeks());
            table.add(
                    Cell.text(greek.label()),
                    DeskGreek.cell(total),
                    Cell.error(total.halfWidth()),
                    Cell.text(outcomes.stream()
                            .filter(outcome -> Math.abs(own.apply(outcome).value()) > 0)
                            .sorted(Comparator.comparingDouble(
                                    outcome -> -Math.abs(own.apply(outcome).value())))
                            .limit(LARGEST)
                            .map(outcome -> outcome.entry().id() + " ("
                                    + DeskGreek.cell(own.apply(outcome)).shown() + ")")
                            .collect(joining(", "))));
        }
        return table;
    }
}
