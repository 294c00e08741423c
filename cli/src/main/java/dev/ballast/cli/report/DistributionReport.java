package dev.ballast.cli.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Streams;
import dev.ballast.mlmc.Estimate;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The results of {@code distribution}.
 *
 * @param curve computed only for a page
 */
public record DistributionReport(
        String formula,
        double time,
        List<Result> results,
        Supplier<SortedMap<Double, Estimate>> curve,
        Provenance provenance,
        long work,
        double seconds)
        implements Report {
    /** One measure, at a level or a chance. */
    public record Result(String measure, double at, Estimate estimate) {}

    @Override
    public ObjectNode json() {
        ObjectNode root = Json.document().put("of", formula).put("time", time);
        root.setAll(provenance.json());
        ArrayNode list = root.put("seconds", seconds).put("work", work).putArray("results");
        for (Result result : results) {
            Estimate estimate = result.estimate;
            ObjectNode node = list.addObject()
                    .put("measure", result.measure)
                    .put("at", result.at)
                    .put("status", Outcome.status(estimate));
            node.setAll(Json.estimate("value", estimate).put("rmse", estimate.rmse()));
            boolean isChance = result.measure.equals("cdf");
            node.putArray("interval")
                    .add(Math.max(isChance ? 0 : -Double.MAX_VALUE, estimate.value() - estimate.halfWidth()))
                    .add(Math.min(isChance ? 1 : Double.MAX_VALUE, estimate.value() + estimate.halfWidth()));
            estimate.notes().forEach(node.putArray("warnings")::add);
        }
        provenance.reading().forEach(root.putArray("warnings")::add);
        return root;
    }

    @Override
    public List<Table> tables() {
        Table table = Table.of("Distribution", "measure", "at", "status", "value", "+/- 95%", "rmse");
        results.forEach(result -> table.add(
                Cell.text(result.measure),
                Cell.number(result.at, 10),
                Cell.text(Outcome.status(result.estimate)),
                Cell.measured(result.estimate.value(), result.estimate.rmse()),
                Cell.error(result.estimate.halfWidth()),
                Cell.error(result.estimate.rmse())));
        return List.of(table);
    }

    @Override
    public List<Chart> charts() {
        Function<String, List<Result>> of = measure -> results.stream()
                .filter(result -> result.measure.equals(measure))
                .toList();
        return List.of(Chart.of(
                        "Distribution function at " + Cell.number(time, 4).shown() + " years",
                        Chart.Axis.linear(formula),
                        Chart.Axis.linear("chance"))
                .add(
                        "to about 0.005",
                        Chart.Mark.LINE,
                        List.copyOf(curve.get().entrySet()),
                        Map.Entry::getKey,
                        point -> point.getValue().value())
                .add("cdf", Chart.Mark.POINTS, of.apply("cdf"), Result::at, result -> result.estimate.value())
                .add("quantile", Chart.Mark.POINTS, of.apply("quantile"), result -> result.estimate.value(), Result::at)
                .add(
                        "shortfall",
                        Chart.Mark.POINTS,
                        of.apply("shortfall"),
                        result -> result.estimate.value(),
                        Result::at));
    }

    @Override
    public List<String> notes() {
        return Streams.concat(
                        provenance.reading().stream(),
                        results.stream()
                                .flatMap(result -> result.estimate.notes().stream())
                                .filter(Outcome::needsAttention)
                                .distinct())
                .toList();
    }

    @Override
    public List<String> footer() {
        return List.of(Cell.number((double) work, 2).shown() + " path steps in "
                + Cell.seconds(seconds).shown() + ".");
    }
}
