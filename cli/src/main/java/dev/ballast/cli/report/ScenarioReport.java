package dev.ballast.cli.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multimaps;
import com.google.common.collect.Streams;
import dev.ballast.cli.input.JobDetails;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.Price;
import dev.ballast.pricing.Valuation;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The scenarios of a pricing. */
public record ScenarioReport(List<JobDetails.Scenario> grid, Valuation valuation) {
    private static final int MOST_LINES = 8;
    private static final int MOST_WORST = 10;

    /** A scenario with its changes, one for each price. */
    record Case(JobDetails.Scenario point, List<Estimate> changes, Estimate total) {
        String label() {
            return point.label().isEmpty() ? label(point.values().keySet().stream()) : point.label();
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

    boolean isFromTable() {
        return !grid.isEmpty() && !grid.get(0).label().isEmpty();
    }

    /** A table's scenarios that have a total, from the largest loss up. */
    private List<Case> ranked() {
        return cases().stream()
                .filter(each -> isFromTable() && each.total().hasValue())
                .sorted(Comparator.comparingDouble(each -> each.total().value()))
                .toList();
    }

    ArrayNode worstJson() {
        ArrayNode list = Json.object().arrayNode();
        ranked().stream()
                .limit(MOST_WORST)
                .forEach(each -> list.addObject()
                        .put("name", each.label())
                        .put("status", Outcome.status(each.total()))
                        .setAll(Json.withInterval("change", each.total())));
        return list;
    }

    Table worst() {
        Table table = Table.of("Worst outcomes", "rank", "scenario", "change", "+/- 95%", "status");
        for (Case each : Iterables.limit(ranked(), MOST_WORST)) {
            Rounded change = Rounded.money(each.total());
            table.add(
                    Cell.count(table.rows().size() + 1),
                    Cell.text(each.label()),
                    change.value(),
                    change.error(),
                    change.statusUnlessOk());
        }
        return table;
    }

    ArrayNode json() {
        ArrayNode list = Json.object().arrayNode();
        for (Case each : cases()) {
            ObjectNode node = list.addObject().put("status", Outcome.status(each.total()));
            if (isFromTable()) {
                node.put("name", each.label());
            }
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
        return labelled(table).withFlat(labelled(new Table(table.title(), inWorkbook, table.rows(), Optional.empty())));
    }

    private Table labelled(Table table) {
        if (!isFromTable()) {
            return table;
        }
        return new Table(
                table.title(),
                Stream.concat(Stream.of("scenario"), table.columns().stream()).toList(),
                Streams.zip(
                                grid.stream(),
                                table.rows().stream(),
                                (point, row) -> Stream.concat(Stream.of(Cell.text(point.label())), row.stream())
                                        .toList())
                        .toList(),
                Optional.empty());
    }

    List<Chart> charts() {
        if (names().isEmpty()) {
            return List.of();
        } else if (isFromTable()) {
            List<Case> ranked = ranked();
            return List.of(Chart.of(
                            "Change in total value",
                            Chart.Axis.linear("rank, from the worst"),
                            Chart.Axis.linear("change"))
                    .add(
                            "total",
                            Chart.Mark.POINTS,
                            IntStream.range(0, ranked.size()).boxed().toList(),
                            rank -> rank + 1,
                            rank -> ranked.get(rank).total().value(),
                            rank -> ranked.get(rank).total().halfWidth()));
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
