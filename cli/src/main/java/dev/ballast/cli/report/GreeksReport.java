package dev.ballast.cli.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ballast.model.Model;
import dev.ballast.pricing.Trade;
import java.util.List;

/** The sensitivities of a pricing. */
record GreeksReport(List<Outcome> outcomes) {
    private static final String DEFINITIONS =
            "Greeks are plain derivatives of the price per unit of notional: for one whole unit of a start coordinate (x1..) or of a parameter; "
                    + "gamma is the second in a coordinate; time_decay is per year, as time passes with the state unchanged; rho is for a parallel rise of 1 (100%) in all interest rates.";

    List<String> names() {
        return outcomes.stream()
                .flatMap(outcome -> outcome.greeks().keySet().stream())
                .distinct()
                .toList();
    }

    /** A start also has the name that a job gives it, such as {@code spot}. */
    static void describe(Outcome outcome, Model model, ObjectNode result) {
        if (!outcome.greeks().isEmpty()) {
            ObjectNode greeks = result.putObject("greeks");
            outcome.greeks().forEach((name, greek) -> greeks.set(name, Json.estimate("value", greek)));
            model.aliases().forEach((alias, name) -> {
                if (alias.matches("spot.*|v0") && greeks.has(name)) {
                    greeks.set(alias, greeks.get(name));
                }
            });
        }
    }

    Table table() {
        Table table = Table.of("Greeks", "id", "greek", "per unit", "std error", "bias", "times notional", "note");
        for (Outcome outcome : outcomes) {
            double notional = outcome.entry().trade().map(Trade::notional).orElse(1.0);
            outcome.greeks()
                    .forEach((name, greek) -> table.add(
                            Cell.text(outcome.entry().id()),
                            Cell.text(name),
                            greek.rmse() == 0
                                    ? Cell.number(greek.value(), 7)
                                    : Cell.measured(greek.value(), greek.rmse()),
                            Cell.number(greek.stdError(), 2),
                            Cell.number(greek.bias(), 2),
                            notional == 1
                                    ? Cell.BLANK
                                    : Cell.measured(
                                            notional * greek.value(),
                                            Math.abs(notional)
                                                    * Math.max(greek.rmse(), 1e-6 * Math.abs(greek.value()))),
                            Cell.text(greek.hasValue() ? "" : greek.notes().get(0))));
        }
        return table;
    }

    List<String> notes() {
        return names().isEmpty() ? List.of() : List.of(DEFINITIONS);
    }
}
