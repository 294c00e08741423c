package dev.ballast.cli.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multimap;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.Model;
import dev.ballast.pricing.Valuation;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** The sensitivities of a pricing. */
record GreeksReport(List<Outcome> outcomes) {

    List<String> names() {
        return outcomes.stream()
                .flatMap(outcome -> outcome.greeks().keySet().stream())
                .distinct()
                .toList();
    }

    /** A start also has the name that a job gives it, such as {@code spot}. */
    static void describe(Map<String, Estimate> derivatives, Model model, ObjectNode result) {
        if (!derivatives.isEmpty()) {
            ObjectNode greeks = result.putObject("greeks");
            derivatives.forEach((name, greek) -> greeks.set(name, Json.estimate("value", greek)));
            model.aliases().forEach((alias, name) -> {
                if (alias.matches("spot.*|v0") && greeks.has(name)) {
                    greeks.set(alias, greeks.get(name));
                }
            });
        }
    }

    /** A row for each trade, and two for the book. */
    Table table(List<DeskGreek> greeks, Valuation valuation) {
        Table table = Table.of(
                "Greeks",
                Stream.concat(Stream.of("id"), greeks.stream().map(DeskGreek::label))
                        .toArray(String[]::new));
        BiConsumer<String, Function<DeskGreek, Cell>> row = (id, cells) -> table.rows()
                .add(Stream.concat(Stream.of(Cell.text(id)), greeks.stream().map(cells))
                        .toList());
        if (!greeks.isEmpty()) {
            outcomes.forEach(outcome ->
                    row.accept(outcome.entry().id(), greek -> DeskGreek.cell(greek.in(outcome.greeksInMoney()))));
            row.accept("total", greek -> DeskGreek.cell(greek.in(valuation.greeks())));
            row.accept(
                    "+/- 95%", greek -> Cell.error(greek.in(valuation.greeks()).halfWidth()));
        }
        return table;
    }

    /** Why each Greek that is missing is so. */
    List<String> gaps() {
        Multimap<String, String> idsByGap = LinkedHashMultimap.create();
        outcomes.forEach(outcome -> outcome.greeks().forEach((name, greek) -> {
            if (!greek.hasValue()) {
                idsByGap.put(
                        "no " + name + ", and the total lacks it: "
                                + greek.notes().get(0) + ".",
                        outcome.entry().id());
            }
        }));
        return PriceReport.named(idsByGap);
    }
}
