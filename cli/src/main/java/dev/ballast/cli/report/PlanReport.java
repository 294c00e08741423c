package dev.ballast.cli.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ballast.jobs.trade.TradeEntry;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Forecast;
import dev.ballast.mlmc.Rates;
import dev.ballast.pricing.Plan;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** The results of {@code plan}. */
public record PlanReport(Plan plan, List<TradeEntry> entries, double secondsPerStep, boolean isDefaultMethod)
        implements Report {
    @Override
    public ObjectNode json() {
        ObjectNode root = Json.document().put("pilot_work", plan.pilotWork());
        root.set("mlmc", cost(plan.multilevelWork()));
        root.set("single", cost(plan.singleLevelWork()));
        ArrayNode results = root.putArray("results");
        forEachTicket((entry, item) -> {
            Optional<String> error = error(entry, item);
            ObjectNode result = results.addObject()
                    .put("id", entry.id())
                    .put("status", error.isPresent() ? "failed" : entry.isExpired() ? "expired" : "ok");
            error.ifPresent(text -> result.put("error", text));
            item.filter(any -> error.isEmpty()).ifPresent(planned -> {
                result.put("tolerance", planned.tolerance())
                        .put("estimator", planned.settled().isPresent() ? "exact" : "mlmc");
                planned.multilevel().ifPresent(forecast -> result.set("mlmc", json(forecast)));
                planned.singleLevel().ifPresent(forecast -> result.set("single", json(forecast)));
            });
        });
        return root;
    }

    private ObjectNode cost(double work) {
        return Json.object().put("work", Math.rint(work)).put("seconds", work * secondsPerStep);
    }

    private ObjectNode json(Forecast forecast) {
        ObjectNode node = cost(forecast.work()).put("bias", forecast.bias());
        node.set("rates", PriceReport.json(forecast.rates()));
        ArrayNode levels = node.putArray("levels");
        forecast.levels()
                .forEach(level -> levels.addObject().put("steps", level.steps()).put("samples", level.samples()));
        return node;
    }

    @Override
    public List<Table> tables() {
        Table table = Table.of(
                "Plan",
                "id",
                "tolerance",
                "estimator",
                "levels",
                "first steps",
                "last steps",
                "samples",
                "work",
                "time");
        for (Plan.Item item : plan.items()) {
            item.multilevel().ifPresent(forecast -> addRow(table, item, "mlmc", forecast));
            item.singleLevel().ifPresent(forecast -> addRow(table, item, "single", forecast));
            item.settled()
                    .filter(Estimate::hasValue)
                    .ifPresent(
                            exact -> addRow(table, item, "exact", new Forecast(List.of(), 0, 0, new Rates(0, 0, 0))));
        }
        return List.of(table);
    }

    private void addRow(Table table, Plan.Item item, String estimator, Forecast forecast) {
        DoubleSummaryStatistics steps =
                forecast.levels().stream().mapToDouble(Forecast.Level::steps).summaryStatistics();
        table.add(
                Cell.text(item.trade().id()),
                Cell.number(item.tolerance(), 3),
                Cell.text(estimator),
                Cell.count(forecast.levels().size()),
                Cell.count(steps.getMin()),
                Cell.count(steps.getMax()),
                Cell.number(
                        forecast.levels().stream()
                                .mapToDouble(Forecast.Level::samples)
                                .sum(),
                        2),
                Cell.number(forecast.work(), 2),
                Cell.seconds(forecast.work() * secondsPerStep));
    }

    @Override
    public List<String> notes() {
        List<String> notes = errors();
        notes.add("In all, on shared paths: MLMC " + total(plan.multilevelWork()) + "; single level "
                + total(plan.singleLevelWork()) + ".");
        if (isDefaultMethod && plan.multilevelWork() * secondsPerStep > Advice.LONG_SECONDS) {
            notes.add(Advice.FAST);
        }
        return notes;
    }

    public List<String> errors() {
        List<String> errors = new ArrayList<>();
        forEachTicket((entry, item) -> error(entry, item).ifPresent(error -> errors.add(entry.id() + ": " + error)));
        return errors;
    }

    private String total(double work) {
        return Cell.number(work, 2).shown() + " path steps, about "
                + Cell.seconds(work * secondsPerStep).shown();
    }

    private static Optional<String> error(TradeEntry entry, Optional<Plan.Item> item) {
        return item.flatMap(Plan.Item::settled)
                .or(entry::verdict)
                .filter(estimate -> !estimate.hasValue())
                .map(estimate -> estimate.notes().get(0));
    }

    private void forEachTicket(BiConsumer<TradeEntry, Optional<Plan.Item>> action) {
        Iterator<Plan.Item> items = plan.items().iterator();
        entries.forEach(entry -> action.accept(entry, entry.trade().map(trade -> items.next())));
    }
}
