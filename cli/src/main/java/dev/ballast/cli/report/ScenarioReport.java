package dev.ballast.cli.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Multimaps;
import dev.ballast.cli.input.JobDetails;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.Price;
import dev.ballast.pricing.Valuation;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The scenarios of a pricing. */
public record ScenarioReport(List<JobDetails.Scenario> grid, Valuation valuation) {
    private static final int MOST_LINES = 8;

    /** A scenario with its changes, one for each price. */
    record Case(JobDetails.Scenario point, List<Estimate> changes, Estimate total) {
        String label() {
            return label(point.values().keySet().stream());
        }

        String label(Stream<String> names) {
            return names.map(name -> name + "=" + Cell.number(value(name), 10).shown())
                    .collect(joining(" "));
        }

        double value(String name) {
            return requireNonNull(point.values().get(name));
        }
    }

    List<Case> cases() {
        Iterator<Valuation.Scenario> priced = valuation.scenarios().iterator();
        return grid.stream()
                .map(point -> {
                    Estimate missing = Estimate.missing(Estimate.Status.REFUSED, point.fault());
                    return point.model()
                            .map(model -> priced.next())
                            .map(scenario -> new Case(point, scenario.changes(), scenario.total()))
                            .orElse(new Case(
                                    point,
                                    Collections.nCopies(valuation.prices().size(), missing),
                                    missing));
                })
                .toList();
    }

    public boolean isWhole() {
        return cases().stream().allMatch(each -> each.total().status() == Estimate.Status.OK);
    }

    /** Why each scenario that lacks a change lacks it. */
    public List<String> errors() {
        return cases().stream()
                .flatMap(each -> each.changes().stream()
                        .filter(change -> !change.hasValue())
                        .limit(1)
                        .map(change -> "scenario " + each.label() + ": "
                                + change.notes().get(0)))
                .toList();
    }

    ArrayNode json() {
        ArrayNode list = Json.object().arrayNode();
        for (Case each : cases()) {
            ObjectNode node = list.addObject().put("status", Outcome.status(each.total()));
            node.set("parameters", ModelJson.node(each.point().values()));
            node.set("total", Json.withInterval("change", each.total()));
            ArrayNode results = node.putArray("results");
            for (int i = 0; i < each.changes().size(); i++) {
                Price base = valuation.prices().get(i);
                Estimate change = each.changes().get(i);
                results.addObject()
                        .put("id", base.trade().id())
                        .put("status", Outcome.status(change))
                        .put("price", base.price() + change.value())
                        .setAll(Json.withInterval("change", change));
            }
        }
        return list;
    }

    Table table() {
        Table table = Table.of(
                "Scenarios",
                Stream.concat(names().stream(), Stream.of("total value", "change", "+/- 95%", "status", "note"))
                        .toArray(String[]::new));
        for (Case each : cases()) {
            Estimate change = each.total();
            String note = each.changes().stream()
                    .filter(one -> one.status() != Estimate.Status.OK)
                    .findFirst()
                    .map(one -> (change.hasValue() ? "incomplete: " : "")
                            + one.notes().stream()
                                    .filter(Outcome::needsAttention)
                                    .findFirst()
                                    .orElse(Outcome.status(one)))
                    .orElse("");
            Rounded rounded = Rounded.money(change);
            table.add(Stream.concat(
                            names().stream().map(name -> Cell.number(each.value(name), 10)),
                            Stream.of(
                                    Rounded.money(valuation.total().plus(change))
                                            .value(),
                                    rounded.value(),
                                    rounded.error(),
                                    rounded.statusUnlessOk(),
                                    Cell.text(note)))
                    .toArray(Cell[]::new));
        }
        // Beside sheets of Greeks, a bare theta would have two meanings.
        List<String> inWorkbook = Stream.concat(
                        names().stream().map(name -> "scenario " + name),
                        Stream.of("total value", "change", "change +/- 95%", "status", "note"))
                .toList();
        return table.withFlat(new Table(table.title(), inWorkbook, table.rows(), Optional.empty()));
    }

    List<Chart> charts() {
        if (names().isEmpty()) {
            return List.of();
        }
        String first = names().get(0);
        Chart chart = Chart.of("Change in total value", Chart.Axis.linear(first), Chart.Axis.linear("change"));
        Multimaps.index(
                        cases(),
                        each -> names().size() == 1
                                ? "total"
                                : each.label(names().stream().skip(1)))
                .asMap()
                .entrySet()
                .stream()
                .limit(MOST_LINES)
                .forEach(line -> chart.add(
                        line.getKey(),
                        Chart.Mark.LINE,
                        line.getValue().stream()
                                .sorted(Comparator.comparingDouble(each -> each.value(first)))
                                .toList(),
                        each -> each.value(first),
                        each -> each.total().value()));
        return List.of(chart);
    }

    private List<String> names() {
        return grid.isEmpty() ? List.of() : List.copyOf(grid.get(0).values().keySet());
    }
}
