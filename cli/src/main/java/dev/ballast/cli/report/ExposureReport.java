package dev.ballast.cli.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multimap;
import com.google.common.collect.Multimaps;
import dev.ballast.cli.input.Arguments;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.Exposure;
import dev.ballast.pricing.Exposure.Measure;
import dev.ballast.pricing.Exposure.Result;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The results of {@code exposure}.
 *
 * @param settings those of {@code pfe}, {@code var}, {@code pfe_tolerance} and {@code recovery} that were given
 */
public record ExposureReport(
        Exposure.Profile profile, Map<String, Double> settings, Provenance provenance, double seconds)
        implements Report {
    @Override
    public ObjectNode json() {
        ObjectNode root = Json.document();
        root.setAll(toRepeat());
        ArrayNode list =
                root.put("seconds", seconds).put("work", profile.work()).putArray("results");
        for (Result result : profile.results()) {
            Estimate estimate = result.estimate();
            ObjectNode node = list.addObject().put("set", result.set()).put("time", result.time());
            date(result).ifPresent(date -> node.put("date", date.toString()));
            node.put("measure", Arguments.nameOf(result.measure())).put("status", Outcome.status(estimate));
            node.setAll(Json.withInterval("value", estimate));
            node.put("rmse", estimate.rmse()).put("tolerance", result.tolerance());
            estimate.notes().forEach(node.putArray("warnings")::add);
        }
        warningsBesideSheet().forEach(root.putArray("warnings")::add);
        return root;
    }

    private ObjectNode toRepeat() {
        ObjectNode node = provenance.json();
        settings.forEach(node::put);
        return node;
    }

    private Optional<LocalDate> date(Result result) {
        return provenance.job().dateOf(result.time());
    }

    private Optional<Double> chance(Measure measure) {
        return Optional.ofNullable(
                settings.get(Arguments.nameOf(measure == Measure.SHORTFALL ? Measure.VAR : measure)));
    }

    private String name(Measure measure) {
        return Arguments.nameOf(measure)
                + chance(measure)
                        .map(chance -> " " + Cell.number(100 * chance, 10).shown() + "%")
                        .orElse("");
    }

    @Override
    public List<Table> tables() {
        return Stream.of(
                        table("Exposure", Measure.EPE, Measure.ENE, Measure.PFE),
                        table("Value at risk", Measure.VAR, Measure.SHORTFALL),
                        table("CVA", Measure.CVA))
                .filter(table -> !table.rows().isEmpty() || table.title().equals("Exposure"))
                .toList();
    }

    /** For a reader: a row for each set and time, with the measures side by side. */
    private Table table(String title, Measure... measures) {
        List<Result> results = profile.results().stream()
                .filter(result -> List.of(measures).contains(result.measure()))
                .toList();
        List<String> columns = new ArrayList<>(List.of("set", "time", "date"));
        results.stream()
                .map(Result::measure)
                .distinct()
                .forEach(measure -> columns.addAll(List.of(name(measure), "+/- 95%")));
        columns.add("status");
        Table table = Table.of(title, columns.toArray(String[]::new));
        for (List<Result> own : Multimaps.asMap(
                        Multimaps.index(results, result -> Map.entry(result.set(), result.time())))
                .values()) {
            List<Cell> row = place(own.get(0));
            List<String> doubts = new ArrayList<>();
            for (Result result : own) {
                Rounded rounded = Rounded.money(result.estimate());
                row.addAll(List.of(rounded.value(), rounded.error()));
                if (result.estimate().status() != Estimate.Status.OK) {
                    doubts.add(Arguments.nameOf(result.measure()) + " " + Outcome.status(result.estimate()));
                }
            }
            row.add(Cell.text(doubts.isEmpty() ? "ok" : String.join(", ", doubts)));
            table.rows().add(row);
        }
        return table.withFlat(flat(title, results));
    }

    private List<Cell> place(Result result) {
        return new ArrayList<>(List.of(
                Cell.text(result.set()),
                Cell.number(result.time(), 4),
                Cell.text(date(result).map(LocalDate::toString).orElse(""))));
    }

    /** For a spreadsheet: a row for each result, under the names that JSON has. */
    private Table flat(String title, List<Result> results) {
        Table table = Table.of(
                title,
                "set",
                "time",
                "date",
                "measure",
                "chance",
                "status",
                "value",
                "std_error",
                "bias",
                "rmse",
                "low",
                "high",
                "tolerance",
                "warnings");
        for (Result result : results) {
            Estimate estimate = result.estimate();
            List<Cell> row = place(result);
            row.addAll(List.of(
                    Cell.text(Arguments.nameOf(result.measure())),
                    Cell.number(chance(result.measure()).orElse(Double.NaN), 10),
                    Cell.text(Outcome.status(estimate)),
                    Cell.money(estimate.value(), estimate.rmse()),
                    Cell.error(estimate.stdError()),
                    Cell.error(estimate.bias()),
                    Cell.error(estimate.rmse()),
                    Cell.money(estimate.value() - estimate.halfWidth(), estimate.rmse()),
                    Cell.money(estimate.value() + estimate.halfWidth(), estimate.rmse()),
                    Cell.number(result.tolerance(), 6),
                    Cell.text(String.join(" ", notes(result)))));
            table.rows().add(row);
        }
        return table;
    }

    @Override
    public Table sheet() {
        Table results = flat("Exposure", profile.results());
        List<List<Cell>> repeat = provenance.table().rows();
        return new Table(
                results.title(),
                Stream.concat(
                                results.columns().stream(),
                                repeat.stream().map(setting -> setting.get(0).shown()))
                        .toList(),
                results.rows().stream()
                        .map(row -> Stream.concat(row.stream(), repeat.stream().map(setting -> setting.get(1)))
                                .toList())
                        .toList(),
                Optional.empty());
    }

    @Override
    public List<Table> workbook() {
        return List.of(flat("Exposure", profile.results()), Provenance.table(toRepeat()));
    }

    @Override
    public List<Section> page() {
        return List.of(
                new Section(List.of(), charts()),
                new Section(tables(), List.of()),
                new Section(List.of(Provenance.table(toRepeat())), List.of()));
    }

    @Override
    public List<Chart> charts() {
        List<Chart> charts = new ArrayList<>();
        Multimaps.asMap(Multimaps.index(profile.results(), Result::set)).forEach((set, own) -> {
            String suffix = set.isEmpty() ? "" : " of " + set;
            charts.add(chart("Exposure" + suffix, "value", own, Measure.EPE, Measure.ENE, Measure.PFE));
            charts.add(chart("Value at risk" + suffix, "loss", own, Measure.VAR, Measure.SHORTFALL));
        });
        return charts;
    }

    private Chart chart(String title, String axis, List<Result> results, Measure... measures) {
        Chart chart = Chart.of(title, Chart.Axis.linear("years"), Chart.Axis.linear(axis + ", with 95% intervals"));
        for (Measure measure : measures) {
            chart.add(
                    name(measure),
                    Chart.Mark.LINE,
                    results.stream()
                            .filter(result -> result.measure() == measure)
                            .toList(),
                    Result::time,
                    result -> result.estimate().value(),
                    result -> result.estimate().halfWidth());
        }
        return chart;
    }

    private static List<String> notes(Result result) {
        return result.estimate().notes().stream()
                .filter(Outcome::needsAttention)
                .toList();
    }

    /** With those on how the trades were read, which have no row of their own here. */
    @Override
    public List<String> warningsBesideSheet() {
        Multimap<String, String> idsByNote = LinkedHashMultimap.create();
        provenance
                .job()
                .job()
                .entries()
                .forEach(entry -> entry.warnings().forEach(note -> idsByNote.put(note, entry.id())));
        return Stream.concat(provenance.reading().stream(), PriceReport.named(idsByNote).stream())
                .toList();
    }

    @Override
    public List<String> notes() {
        return Stream.concat(
                        warningsBesideSheet().stream(),
                        profile.results().stream()
                                .flatMap(result -> notes(result).stream())
                                .distinct())
                .toList();
    }

    @Override
    public List<String> footer() {
        List<String> lines = new ArrayList<>(
                List.of(
                        "All figures are in money, under the pricing measure. epe and ene are discounted to today, and pfe is not."));
        provenance.job().convention().ifPresent(lines::add);
        lines.add(Cell.number((double) profile.work(), 2).shown() + " path steps in "
                + Cell.seconds(seconds).shown() + "; release " + provenance.release() + ", seed "
                + provenance.job().method().seed() + ".");
        return lines;
    }
}
