package dev.ballast.cli.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Iterables;
import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import dev.ballast.pricing.Comparison;
import dev.ballast.study.Order;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The results of {@code study --sweep}. Figures have the first swept value across, and a line for each scheme and value of the others. */
public record SweepReport(String id, long seed, double budget, ObjectNode subject, List<Point> points)
        implements Report {
    /** The study at some values, in the order of the sweeps. A scheme that failed there has a fault in place of findings. */
    public record Point(Map<String, Double> at, List<Line> lines, List<String> faults) {
        private List<StudyFindings> findings() {
            return lines.stream().map(Line::findings).toList();
        }

        private String label(int skipped) {
            return at.entrySet().stream()
                    .skip(skipped)
                    .map(own -> own.getKey() + " = "
                            + Cell.number(own.getValue(), 6).shown())
                    .collect(joining(", "));
        }

        private Stream<Cell> cells() {
            return at.values().stream().map(value -> Cell.number(value, 6));
        }
    }

    /** What was found by the scheme that was asked for under a name. For {@code auto}, that may be another at each point. */
    public record Line(String asked, StudyFindings findings) {}

    private record Mark(double x, StudyFindings findings) {}

    private List<String> names() {
        return List.copyOf(points.get(0).at.keySet());
    }

    private StudyReport reportOf(Point point) {
        return new StudyReport(id, seed, budget, subject, point.findings());
    }

    @Override
    public ObjectNode json() {
        ObjectNode root = Json.document().put("id", id).put("seed", seed).put("single_level_budget", budget);
        root.setAll(subject);
        ArrayNode list = root.putArray("sweep");
        for (Point point : points) {
            ObjectNode node = list.addObject();
            ObjectNode at = node.putObject("at");
            point.at.forEach(at::put);
            node.putNull("rates").putArray("comparison");
            point.findings().stream().limit(1).forEach(findings -> node.setAll(findings.json(seed)));
            ArrayNode schemes = node.putArray("schemes");
            point.findings().forEach(findings -> schemes.add(findings.json(seed)));
            if (!point.faults.isEmpty()) {
                node.put("error", String.join("; ", point.faults));
            }
        }
        ArrayNode warnings = root.putArray("warnings");
        warnings().forEach(warnings::add);
        return root;
    }

    @Override
    public List<Table> tables() {
        Table table = withNames(
                "Sweep",
                Stream.of(
                        "scheme",
                        "alpha",
                        "alpha +/-",
                        "beta",
                        "beta +/-",
                        "strong",
                        "strong +/-",
                        "tolerance",
                        "saving",
                        "estimator saving",
                        "note"));
        for (Point point : points) {
            for (StudyFindings findings : point.findings()) {
                List<Cell> orders = Stream.of(
                                findings.table().alpha(),
                                findings.table().beta(),
                                findings.strong().pointwise())
                        .flatMap(order -> Stream.of(order.map(Order::value), order.map(Order::halfWidth)))
                        .map(value -> value.map(own -> Cell.measured(own, 0.1)).orElse(Cell.BLANK))
                        .toList();
                findings.comparisons()
                        .forEach(comparison -> add(
                                table,
                                point,
                                Iterables.concat(
                                        List.of(Cell.text(findings.study().scheme())),
                                        orders,
                                        List.of(
                                                Cell.number(comparison.tolerance(), 3),
                                                Cell.number(comparison.saving(), 2),
                                                Cell.number(
                                                        StudyFindings.estimatorSaving(
                                                                comparison, comparison.multilevel()),
                                                        2),
                                                Cell.text(
                                                        !findings.hasConverged()
                                                                ? "not converged"
                                                                : comparison
                                                                                .singleLevel()
                                                                                .ran()
                                                                        ? ""
                                                                        : "predicted")))));
            }
            if (!point.faults.isEmpty()) {
                add(
                        table,
                        point,
                        Stream.concat(
                                        Stream.generate(() -> Cell.BLANK)
                                                .limit(table.columns().size() - names().size() - 1L),
                                        Stream.of(Cell.text("failed")))
                                .toList());
            }
        }
        return List.of(table);
    }

    /** The sweep, and then each table of a study with the rows of every point. */
    @Override
    public List<Table> workbook() {
        Map<String, Table> all = new LinkedHashMap<>();
        for (Point point : points) {
            for (Table own :
                    point.lines.isEmpty() ? List.<Table>of() : reportOf(point).tables()) {
                Table table = all.computeIfAbsent(own.title(), title -> withNames(title, own.columns().stream()));
                own.rows().forEach(row -> add(table, point, row));
            }
        }
        return Stream.concat(tables().stream(), all.values().stream()).toList();
    }

    @Override
    public List<Section> page() {
        return Section.around(
                Stream.concat(workbook().stream(), Stream.of(Provenance.table(subject)))
                        .toList(),
                charts());
    }

    private Table withNames(String title, Stream<String> columns) {
        return Table.of(title, Stream.concat(names().stream(), columns).toArray(String[]::new));
    }

    private static void add(Table table, Point point, Iterable<Cell> cells) {
        table.add(Iterables.toArray(Iterables.concat(point.cells().toList(), cells), Cell.class));
    }

    @Override
    public List<Chart> charts() {
        return List.of(
                orders(
                        "Alpha",
                        "α, the order of the means",
                        findings -> findings.table().alpha()),
                orders(
                        "Beta",
                        "β, the order of the variances",
                        findings -> findings.table().beta()),
                orders(
                        "Strong order",
                        "order of the L² error at the worst date",
                        findings -> findings.strong().pointwise()),
                savings("Saving", "whole work", Comparison::saving),
                savings(
                        "Estimator saving",
                        "estimator's work",
                        comparison -> StudyFindings.estimatorSaving(comparison, comparison.multilevel())));
    }

    private Chart orders(String title, String label, Function<StudyFindings, Optional<Order>> order) {
        return chart(
                title,
                Chart.Axis.linear(label),
                mark -> order.apply(mark.findings).map(Order::value).orElse(Double.NaN),
                mark -> order.apply(mark.findings).map(Order::halfWidth).orElse(0.0));
    }

    private Chart savings(String title, String work, ToDoubleFunction<Comparison> saving) {
        double least = points.stream()
                .flatMap(point -> point.findings().stream())
                .flatMap(findings -> findings.comparisons().stream())
                .mapToDouble(Comparison::tolerance)
                .min()
                .orElse(Double.NaN);
        return chart(
                title,
                Chart.Axis.log("single level / MLMC, " + work + ", ε = "
                        + Cell.number(least, 3).shown()),
                mark -> mark.findings.comparisons().stream()
                        .filter(own -> own.tolerance() == least && mark.findings.hasConverged())
                        .mapToDouble(saving)
                        .findFirst()
                        .orElse(Double.NaN),
                mark -> 0);
    }

    private Chart chart(String title, Chart.Axis up, ToDoubleFunction<Mark> value, ToDoubleFunction<Mark> error) {
        String first = names().get(0);
        ListMultimap<List<String>, Mark> lines = LinkedListMultimap.create();
        points.forEach(point -> point.lines.forEach(line -> lines.put(
                List.of(line.asked, point.label(1)), new Mark(requireNonNull(point.at.get(first)), line.findings))));
        DoubleSummaryStatistics range =
                lines.values().stream().mapToDouble(Mark::x).summaryStatistics();
        // Values that span a factor of eight were most likely chosen as a geometric series.
        Chart chart = Chart.of(
                title,
                range.getMin() > 0 && range.getMax() >= 8 * range.getMin()
                        ? Chart.Axis.log(first)
                        : Chart.Axis.linear(first),
                up);
        List<String> schemes =
                lines.keySet().stream().map(key -> key.get(0)).distinct().toList();
        List<String> others =
                lines.keySet().stream().map(key -> key.get(1)).distinct().toList();
        Multimaps.asMap(lines).forEach((key, marks) -> {
            int other = others.indexOf(key.get(1));
            // With one scheme, colours and markers are free to tell the values apart.
            chart.looking(schemes.size() > 1 ? schemes.indexOf(key.get(0)) : other, other)
                    .add(
                            key.stream()
                                    .filter(part -> !part.isEmpty()
                                            && (key.get(1).isEmpty() || schemes.size() > 1 || !part.equals("auto")))
                                    .collect(joining(", ")),
                            Chart.Mark.LINE,
                            marks.stream()
                                    .sorted(Comparator.comparingDouble(Mark::x))
                                    .toList(),
                            Mark::x,
                            value,
                            error);
        });
        return chart;
    }

    private List<String> warnings() {
        ListMultimap<String, String> places = LinkedListMultimap.create();
        for (Point point : points) {
            point.faults.forEach(fault -> places.put("Failed: " + fault + ".", point.label(0)));
            point.findings()
                    .forEach(findings -> findings.warnings()
                            .forEach(
                                    warning -> places.put(findings.study().scheme() + ": " + warning, point.label(0))));
        }
        return places.asMap().entrySet().stream()
                .map(own -> own.getKey() + " (At "
                        + (own.getValue().size() == points.size() ? "every point" : String.join("; ", own.getValue()))
                        + ".)")
                .toList();
    }

    @Override
    public List<String> notes() {
        List<String> notes =
                new ArrayList<>(List.of("Trade " + id + ", from seed " + seed + ". " + StudyReport.SAVINGS));
        notes.addAll(warnings());
        return notes;
    }
}
