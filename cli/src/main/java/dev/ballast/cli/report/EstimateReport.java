package dev.ballast.cli.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ballast.calibration.Band;
import dev.ballast.calibration.Fitted;
import dev.ballast.calibration.HistoryFit;
import dev.ballast.cli.input.Arguments;
import dev.ballast.model.BallModel;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The results of {@code estimate}.
 *
 * @param bands one for each series; none for the half-line
 */
public record EstimateReport(Arguments.History series, List<Band> bands, HistoryFit fit, long seed) implements Report {
    /** A history is always timed in actual days over 365. */
    public static final String DAY_COUNT = "ACT/365F";

    private LocalDate date(int index) {
        return series.observations()
                .get(Math.floorMod(index, series.observations().size()))
                .date();
    }

    private List<String> warnings() {
        return Stream.concat(series.notes().stream(), fit.warnings().stream()).toList();
    }

    private static String regime(Fitted ratio) {
        return ratio.high() < 1 ? "reached" : ratio.low() >= 1 ? "never reached" : "may be reached";
    }

    @Override
    public ObjectNode json() {
        ObjectNode root = Fits.json(fit.model(), fit.parameters());
        ObjectNode ratios = root.putObject("edge_ratios");
        fit.edgeRatios()
                .forEach(ratio -> ratios.putObject(ratio.name())
                        .put("value", ratio.value())
                        .put("regime", regime(ratio))
                        .putArray("interval")
                        .add(ratio.low())
                        .add(ratio.high()));
        root.put("observations", series.observations().size())
                .put("skipped", series.skipped())
                .put("outside", fit.outside())
                .put("on_edge", fit.onEdge())
                .put("first_date", date(0).toString())
                .put("last_date", date(-1).toString())
                .put("day_count", DAY_COUNT)
                .put("seed", seed);
        warnings().forEach(root.putArray("warnings")::add);
        return root;
    }

    @Override
    public List<Table> tables() {
        Table edges = Table.of("Edges", "edge", "ratio", "95% from", "to", "the edge is");
        fit.edgeRatios()
                .forEach(ratio -> edges.add(
                        Cell.text(ratio.name()),
                        Cell.number(ratio.value(), 3),
                        Cell.number(ratio.low(), 3),
                        Cell.number(ratio.high(), 3),
                        Cell.text(regime(ratio))));
        return List.of(Fits.table(fit.parameters()), edges);
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>(List.of(series.observations().size() + " observations from " + date(0)
                + " to " + date(-1) + "; " + Arguments.count(series.skipped(), "row has", "rows have")
                + " no value. The model starts at the last one."));
        for (int k = 0; k < bands.size() && fit.model() instanceof BallModel; k++) {
            Band band = bands.get(k);
            notes.add(series.names().get(k) + " is "
                    + Cell.number((band.lower() + band.upper()) / 2, 12).shown() + " + "
                    + Cell.number((band.upper() - band.lower()) / 2, 12).shown() + "*x" + (k + 1) + ".");
        }
        notes.addAll(warnings());
        return notes;
    }

    @Override
    public List<String> footer() {
        return List.of(
                "These parameters describe the past. Those that match quoted prices differ by the market's price of risk.");
    }

    @Override
    public List<Chart> charts() {
        return IntStream.range(0, series.names().size())
                .mapToObj(
                        k -> new SeriesCharts(series, k, bands.stream().skip(k).findFirst(), fit))
                .flatMap(SeriesCharts::all)
                .toList();
    }
}
