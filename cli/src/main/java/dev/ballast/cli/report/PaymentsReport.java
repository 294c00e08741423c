package dev.ballast.cli.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ballast.cli.input.JobDetails;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.PaymentValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Each trade's payments by date, if they were asked for. */
public record PaymentsReport(Map<String, List<PaymentValue>> byId, JobDetails job) {
    public boolean isWhole() {
        return byId.values().stream()
                .flatMap(List::stream)
                .allMatch(payment -> status(payment).equals("ok"));
    }

    private static String status(PaymentValue payment) {
        return Outcome.status(payment.chanceOfEnding()
                .filter(chance -> chance.status() != Estimate.Status.OK)
                .orElse(payment.value()));
    }

    void describe(Outcome outcome, ObjectNode result) {
        for (PaymentValue payment : byId.getOrDefault(outcome.entry().id(), List.of())) {
            ObjectNode row = result.withArrayProperty("payments")
                    .addObject()
                    .put("time", payment.time())
                    .put("status", status(payment));
            job.dateOf(payment.time()).ifPresent(date -> row.put("date", date.toString()));
            Optional.of(payment.value())
                    .filter(Estimate::hasValue)
                    .ifPresent(value -> row.put("price", value.value()).put("rmse", value.rmse()));
            payment.chanceOfEnding()
                    .filter(Estimate::hasValue)
                    .ifPresent(chance ->
                            row.put("chance_of_ending", chance.value()).put("chance_rmse", chance.rmse()));
        }
    }

    Table table(List<Outcome> outcomes) {
        Table table = Table.of(
                "Payments",
                "id",
                "time",
                "date",
                "status",
                "price",
                "+/- 95%",
                "value",
                "chance of ending",
                "chance +/- 95%");
        for (Outcome outcome : outcomes) {
            double notional =
                    outcome.price().map(price -> price.trade().notional()).orElse(1.0);
            for (PaymentValue payment : byId.getOrDefault(outcome.entry().id(), List.of())) {
                Estimate value = payment.value();
                table.add(
                        Cell.text(outcome.entry().id()),
                        Cell.number(payment.time(), 6),
                        job.dateOf(payment.time())
                                .map(date -> Cell.text(date.toString()))
                                .orElse(Cell.BLANK),
                        Cell.text(status(payment)),
                        Cell.measured(value.value(), value.rmse()),
                        Cell.number(value.halfWidth(), 2),
                        notional == 1
                                ? Cell.BLANK
                                : Cell.money(notional * value.value(), Math.abs(notional) * value.rmse()),
                        payment.chanceOfEnding()
                                .map(chance -> Cell.measured(chance.value(), chance.rmse()))
                                .orElse(Cell.BLANK),
                        payment.chanceOfEnding()
                                .map(chance -> Cell.number(chance.halfWidth(), 2))
                                .orElse(Cell.BLANK));
            }
        }
        return table;
    }
}
