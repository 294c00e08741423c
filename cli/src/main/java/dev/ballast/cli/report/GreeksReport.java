package dev.ballast.cli.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimap;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.Model;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The sensitivities of a pricing. */
record GreeksReport(List<Outcome> outcomes) {

    List<String> names() {
        return outcomes.stream()
                .flatMap(outcome -> outcome.greeks().keySet().stream())
                .distinct()
                .toList();
    }

    /** A start also has the name that a job gives it, such as {@code spot}. */
    static void describe(
            Map<String, Estimate> derivatives, Model model, Map<String, DeskGreek> suited, ObjectNode result) {
        if (!derivatives.isEmpty()) {
            ObjectNode greeks = result.putObject("greeks");
            derivatives.forEach((name, greek) -> greeks.set(name, json(greek)));
            Maps.filterKeys(suited, derivatives::containsKey)
                    .forEach((name, greek) -> greeks.withObjectProperty(name)
                            .set(
                                    "for_move",
                                    Json.withInterval("value", greek.in(derivatives))
                                            .put(
                                                    "move",
                                                    requireNonNull(suited.get(name.replaceFirst("^gamma_", "")))
                                                            .move())));
            model.aliases().forEach((alias, name) -> {
                boolean isNameInFormulas =
                        alias.equals("x") || model.variables().contains(alias);
                if (!isNameInFormulas && greeks.has(name)) {
                    greeks.set(alias, greeks.get(name));
                }
            });
        }
    }

    private static ObjectNode json(Estimate greek) {
        ObjectNode node = Json.withInterval("value", greek).put("status", Outcome.status(greek));
        return greek.status() == Estimate.Status.NOT_CONVERGED
                ? node.put("note", String.join(" ", greek.notes()))
                : node;
    }

    /** Of each trade, and of the book. */
    Table table(Totals totals) {
        RiskTable table = new RiskTable("Greeks", totals.greeks(), "id");
        if (!totals.greeks().isEmpty()) {
            outcomes.forEach(outcome -> table.add(
                    outcome.entry().isExpired()
                            ? Maps.toMap(totals.names(), name -> Estimate.exact(0))
                            : outcome.greeksInMoney(),
                    Cell.text(outcome.entry().id())));
            table.add(totals.bookGreeks(), Cell.text("total"));
        }
        return table.table();
    }

    /** One note on all that the tables mark, however large the book is. */
    Optional<String> doubts(Totals totals) {
        List<String> trades = outcomes.stream()
                .flatMap(
                        outcome -> doubted(outcome.greeks(), totals.greeks())
                                .map(labels -> outcome.entry().id() + " (" + labels + ")")
                                .stream())
                .toList();
        String marked = "Greeks marked " + Rounded.MARK + " are not-converged";
        if (trades.isEmpty()) {
            return doubted(totals.bookGreeks(), totals.greeks())
                    .map(labels -> marked + ": the total (" + labels
                            + ") leaves out a trade, or missed its own aim or --greeks-tolerance.");
        }
        return Optional.of(marked + ", and may be further off than their errors say: " + firstFew(trades)
                + ". So is a total that includes one, or leaves out a trade. Raise any --max-work or --time-limit,"
                + " or measure that risk with --scenario. With --format json each has its reason.");
    }

    /** The Greeks that are not converged, in the tables' order and under their names. */
    private static Optional<String> doubted(Map<String, Estimate> derivatives, List<DeskGreek> shown) {
        Set<String> names = new LinkedHashSet<>(derivatives.entrySet().stream()
                .filter(entry -> entry.getValue().status() == Estimate.Status.NOT_CONVERGED)
                .map(Map.Entry::getKey)
                .toList());
        if (names.isEmpty()) {
            return Optional.empty();
        } else if (names.size() == derivatives.size()) {
            return Optional.of("all");
        }
        List<String> labels = new ArrayList<>();
        for (DeskGreek greek : shown) {
            if (names.remove(greek.name())) {
                labels.add(greek.label());
            }
        }
        labels.addAll(names);
        return Optional.of(firstFew(labels));
    }

    private static String firstFew(List<String> items) {
        int more = items.size() - PriceReport.MOST_NAMED;
        return more > 0
                ? String.join(", ", items.subList(0, PriceReport.MOST_NAMED)) + " and " + more + " more"
                : String.join(", ", items);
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
