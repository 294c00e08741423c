package dev.ballast.cli.report;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import dev.ballast.cli.input.Arguments;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.Model;
import dev.ballast.pricing.Valuation;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** A book's total and subtotals, with their Greeks. */
record Totals(List<Outcome> outcomes, Valuation valuation, Labels labels, List<DeskGreek> greeks) {
    private static final int LARGEST = 5;

    /** Its errors are those of its trades added up. */
    private record Subtotal(
            String column, String label, int trades, int leftOut, Estimate value, Map<String, Estimate> greeks) {}

    long leftOut() {
        return outcomes.stream().filter(outcome -> outcome.error().isPresent()).count();
    }

    Set<String> names() {
        return valuation.greeks().keySet();
    }

    /** The pricer never saw the trades that could not be read, so its totals are judged again. */
    Map<String, Estimate> bookGreeks() {
        Map<String, Estimate> sums = new LinkedHashMap<>();
        valuation.greeks().forEach((name, sum) -> sums.put(name, judged(name, sum, outcomes)));
        return sums;
    }

    /** In money, for those of the trades that have this Greek. */
    private static List<Estimate> terms(String name, Collection<Outcome> trades) {
        return trades.stream()
                .flatMap(outcome -> Optional.ofNullable(outcome.greeksInMoney().get(name)).stream())
                .filter(Estimate::hasValue)
                .toList();
    }

    private static Estimate sum(String name, Collection<Outcome> trades) {
        return terms(name, trades).stream().reduce(Estimate.exact(0), Estimate::plus);
    }

    /** A sum is ok only if every live trade is in it with a converged Greek. One of no trades at all has no value. */
    private static Estimate judged(String name, Estimate sum, Collection<Outcome> trades) {
        List<Estimate> terms = terms(name, trades);
        long lacking =
                trades.stream().filter(outcome -> !outcome.entry().isExpired()).count() - terms.size();
        long doubted = terms.stream()
                .filter(term -> term.status() != Estimate.Status.OK)
                .count();
        if (lacking > 0 && terms.isEmpty()) {
            return Estimate.missing(Estimate.Status.REFUSED, "none of its trades has this Greek");
        }
        List<String> reasons = new ArrayList<>();
        if (lacking > 0) {
            reasons.add("It leaves out " + Arguments.count(lacking, "trade", "trades") + " without this Greek.");
        }
        if (doubted > 0) {
            reasons.add(
                    "It includes " + Arguments.count(doubted, "trade", "trades") + " whose Greek is not converged.");
        }
        return reasons.isEmpty()
                ? sum
                : new Estimate(
                        Estimate.Status.NOT_CONVERGED,
                        sum.value(),
                        sum.stdError(),
                        sum.bias(),
                        Optional.empty(),
                        List.of(),
                        reasons);
    }

    private List<Subtotal> subtotals() {
        List<Subtotal> all = new ArrayList<>();
        for (String column : labels.by()) {
            Multimaps.index(outcomes, outcome -> labels.of(outcome, column))
                    .asMap()
                    .forEach((label, own) -> {
                        Map<String, Estimate> sums = Maps.toMap(names(), name -> judged(name, sum(name, own), own));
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

    void describe(ObjectNode root, Model model, Map<String, DeskGreek> suited) {
        Estimate sum = valuation.total();
        ObjectNode total = Json.estimate("value", sum)
                .put("rmse", sum.rmse())
                .put("trades_left_out", leftOut())
                .put("status", Outcome.status(sum));
        total.putArray("interval").add(sum.value() - sum.halfWidth()).add(sum.value() + sum.halfWidth());
        GreeksReport.describe(bookGreeks(), model, suited, total);
        root.set("total", total);
        for (Subtotal part : subtotals()) {
            ObjectNode node = root.withArrayProperty("subtotals")
                    .addObject()
                    .put("column", part.column)
                    .put("label", part.label)
                    .put("trades", part.trades)
                    .put("trades_left_out", part.leftOut);
            node.setAll(Json.estimate("value", part.value));
            GreeksReport.describe(part.greeks, model, suited, node);
        }
    }

    /** In a workbook, a bare rmse is that of a price. */
    Table total() {
        Estimate sum = valuation.total();
        Cell value = Cell.money(sum.value(), sum.rmse());
        Cell leftOut = Cell.count((double) leftOut());
        Table flat =
                Table.of("Total", "value", "value std_error", "value bias", "value rmse", "trades left out", "+/- 95%");
        flat.add(
                value,
                Cell.error(sum.stdError()),
                Cell.error(sum.bias()),
                Cell.error(sum.rmse()),
                leftOut,
                Cell.error(sum.halfWidth()));
        Table total = Table.of("Total", "value", "+/- 95%", "rmse", "trades left out");
        total.add(value, Cell.error(sum.halfWidth()), Cell.error(sum.rmse()), leftOut);
        return total.withFlat(flat);
    }

    Table subtotalTable() {
        RiskTable table = new RiskTable("Subtotals", greeks, "by", "label", "trades", "left out", "value", "+/- 95%");
        for (Subtotal part : subtotals()) {
            Rounded value = Rounded.money(part.value);
            table.add(
                    part.greeks,
                    Cell.text(part.column),
                    Cell.text(part.label),
                    Cell.count(part.trades),
                    part.leftOut == 0 ? Cell.BLANK : Cell.count(part.leftOut),
                    value.value(),
                    value.error());
        }
        return table.table();
    }

    /** Each of a desk's Greeks for the whole book, with the trades that add the most to it. */
    Table largestRisks() {
        Table table = Table.of("Largest risks", "greek", "book", "+/- 95%", "status", "largest trades");
        Map<String, Estimate> book = bookGreeks();
        for (DeskGreek greek :
                greeks.stream().filter(each -> !each.label().startsWith("d/d")).toList()) {
            Function<Outcome, Estimate> own = outcome -> greek.in(outcome.greeksInMoney());
            Rounded total = Rounded.greek(greek.in(book));
            table.add(
                    Cell.text(greek.label()),
                    total.value(),
                    total.error(),
                    total.statusUnlessOk(),
                    Cell.text(outcomes.stream()
                            .filter(outcome -> Math.abs(own.apply(outcome).value()) > 0)
                            .sorted(Comparator.comparingDouble(
                                    outcome -> -Math.abs(own.apply(outcome).value())))
                            .limit(LARGEST)
                            .map(outcome -> outcome.entry().id() + " ("
                                    + Rounded.greek(own.apply(outcome)).inLine() + ")")
                            .collect(joining(", "))));
        }
        return table;
    }
}
