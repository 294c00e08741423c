package dev.ballast.cli.report;

import dev.ballast.calibration.Band;
import dev.ballast.calibration.Fitted;
import dev.ballast.calibration.HistoryFit;
import dev.ballast.calibration.Observation;
import dev.ballast.cli.input.Arguments;
import dev.ballast.model.CirModel;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;

/** The figures of one fitted series. */
record SeriesCharts(Arguments.History series, int factor, Optional<Band> band, HistoryFit fit) {
    private static final int BINS = 40;
    private static final Chart.Axis DATE = new Chart.Axis("date", Chart.Scale.DATE);

    Stream<Chart> all() {
        String name = series.names().get(factor);
        List<Observation> observed = series.observations();
        List<Observation> ends = List.of(observed.get(0), observed.get(observed.size() - 1));
        Chart history = Chart.of("Series and band", DATE, Chart.Axis.linear(name))
                .add(name, Chart.Mark.LINE, observed, SeriesCharts::millis, this::value);
        band.ifPresent(
                edges -> history.add("lower", Chart.Mark.DASHED, ends, SeriesCharts::millis, any -> edges.lower())
                        .add("upper", Chart.Mark.DASHED, ends, SeriesCharts::millis, any -> edges.upper()));
        double low = band.map(Band::lower).orElse(0.0);
        double high = band.map(Band::upper)
                .orElseGet(() ->
                        1.2 * observed.stream().mapToDouble(this::value).max().orElseThrow());
        return Stream.of(
                history,
                histogram(
                        Chart.of(
                                "Observed and fitted long-run distribution",
                                Chart.Axis.linear(name),
                                Chart.Axis.linear("density")),
                        observed,
                        low,
                        high,
                        longRunDistribution(low, high)),
                Chart.of("Residuals", DATE, Chart.Axis.linear("standard deviations"))
                        .add(name, Chart.Mark.POINTS, fit.residuals(), SeriesCharts::millis, this::value),
                histogram(
                        Chart.of(
                                "Residuals against the normal law",
                                Chart.Axis.linear("standard deviations"),
                                Chart.Axis.linear("density")),
                        fit.residuals(),
                        -5,
                        5,
                        new NormalDistribution()::cumulativeProbability));
    }

    private static double millis(Observation observation) {
        return 86_400_000.0 * observation.date().toEpochDay();
    }

    private double value(Observation observation) {
        return observation.values().get(factor);
    }

    /** A gamma law on the half-line and a beta law on a band, whose shapes are the edge ratios. */
    private DoubleUnaryOperator longRunDistribution(double low, double high) {
        List<Fitted> ratios = fit.edgeRatios();
        double first = Math.max(1e-9, ratios.get(0).value());
        if (fit.model() instanceof CirModel cir) {
            return new GammaDistribution(first, cir.theta() / first)::cumulativeProbability;
        }
        double others = (fit.model().dimension() - 1) / 2.0;
        BetaDistribution beta = new BetaDistribution(
                first + others, Math.max(1e-9, ratios.get(ratios.size() - 1).value()) + others);
        return x -> beta.cumulativeProbability((x - low) / (high - low));
    }

    private Chart histogram(
            Chart chart, List<Observation> observations, double low, double high, DoubleUnaryOperator distribution) {
        double width = (high - low) / BINS;
        int[] counts = new int[BINS];
        observations.forEach(observation ->
                counts[(int) Math.max(0, Math.min(BINS - 1, (value(observation) - low) / width))]++);
        List<Integer> bins = IntStream.range(0, BINS).boxed().toList();
        ToDoubleFunction<Integer> middle = bin -> low + (bin + 0.5) * width;
        return chart.add("observed", Chart.Mark.BARS, bins, middle, bin -> counts[bin] / width / observations.size())
                .add(
                        "model",
                        Chart.Mark.LINE,
                        bins,
                        middle,
                        bin -> (distribution.applyAsDouble(low + (bin + 1) * width)
                                        - distribution.applyAsDouble(low + bin * width))
                                / width);
    }
}
