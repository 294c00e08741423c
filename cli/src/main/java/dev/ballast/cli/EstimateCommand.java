package dev.ballast.cli;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.base.Splitter;
import dev.ballast.calibration.Band;
import dev.ballast.calibration.HistoryFit;
import dev.ballast.calibration.HistoryFitter;
import dev.ballast.calibration.Observation;
import dev.ballast.cli.input.Arguments;
import dev.ballast.cli.input.JobDetails;
import dev.ballast.cli.report.EstimateReport;
import dev.ballast.cli.report.Report;
import dev.ballast.mlmc.Controller;
import dev.ballast.refusal.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Fits a model to a history. */
@Command(
        name = "estimate",
        description = "Fits a model to a history, from a CSV or .xlsx table with a column of dates.",
        footer =
                "%nExample: ballast estimate samples/data/simulated-band.csv --type jacobi --column rate --lower 7.75 --upper 7.85 --save band.json")
final class EstimateCommand implements Runnable {
    enum Type {
        JACOBI,
        CIR,
        BALL
    }

    /** A real series strays from its band on a few days. */
    private static final double MOSTLY = 0.9;

    @Spec
    private CommandLine.Model.CommandSpec command = CommandLine.Model.CommandSpec.create();

    @Parameters(paramLabel = "SERIES", description = "The table.")
    private Path file = Path.of("");

    @Option(names = "--type", required = true, paramLabel = "jacobi|cir|ball", description = "The model.")
    private Type type = Type.JACOBI;

    @Option(names = "--column", paramLabel = "NAME", description = "The series. For a ball, repeat it for each factor.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--lower",
            paramLabel = "X",
            split = ",",
            description = "The band's lower edge, after --scale: one for all columns, or one for each.")
    private List<String> lower = new ArrayList<>();

    @Option(names = "--upper", paramLabel = "X", split = ",", description = "Its upper edge, likewise.")
    private List<String> upper = new ArrayList<>();

    @Option(names = "--from", paramLabel = "DATE", description = "The first date to use, as in 2005-05-18.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "DATE", description = "The last.")
    private @Nullable String to;

    @Option(
            names = "--scale",
            paramLabel = "X",
            description = "Multiplies the values: 0.01 for a rate in percent. Default: by the table's unit.")
    private @Nullable Double scale;

    @Option(names = "--rotation", description = "For a ball, fit A0 too.")
    private boolean rotates;

    @Option(names = "--date-column", paramLabel = "NAME", description = "Default: the column that holds dates.")
    private @Nullable String dateColumn;

    @Option(names = "--seed", paramLabel = "N", description = "Of the bootstrap. Default: 1.")
    private long seed = Controller.DEFAULT_SEED;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores. Never changes a result.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Mixin
    private TableOptions tableOptions = new TableOptions();

    @Mixin
    private SaveOption saveOption = new SaveOption();

    @Mixin
    private TimeLimitOption timeLimit = new TimeLimitOption();

    @Mixin
    private OutputOptions outputOptions = new OutputOptions();

    @Override
    public void run() {
        require(
                scale == null || (Double.isFinite(scale) && scale != 0),
                "--scale is %s; it must be a finite number other than 0",
                scale);
        require(
                type == Type.BALL || (columns.size() <= 1 && !rotates),
                "several --column, and --rotation, are for --type ball");
        List<String> names = type == Type.BALL && columns.size() == 1
                ? Splitter.on(',').trimResults().splitToList(columns.get(0))
                : columns;
        List<Band> bands = bands(Math.max(1, names.size()));
        Consumer<Report> output = outputOptions.open(command, String.valueOf(file.getFileName()), List.of(file));
        SaveOption.Saver saver = saveOption.open(List.of(file), outputOptions, EstimateReport.DAY_COUNT);
        Arguments.History series = series(names, bands);
        HistoryFitter fitter = switch (type) {
            case JACOBI -> HistoryFitter.jacobi(bands.get(0));
            case CIR -> HistoryFitter.cir();
            case BALL -> HistoryFitter.ball(bands, rotates);
        };
        HistoryFit fit;
        try (ProgressBar bar = ProgressBar.on(command)) {
            fit = InputException.locating(
                    file.toString(),
                    () -> timeLimit.complete(() ->
                            fitter.threads(threads).seed(seed).progress(bar).fit(series.observations())));
        }
        saver.save(
                fit.model(),
                series.observations().stream().map(Observation::date).max(Comparator.naturalOrder()),
                IntStream.range(0, series.names().size())
                        .mapToObj(k -> source(k, series, bands))
                        .toList(),
                true);
        output.accept(new EstimateReport(series, bands, fit, seed));
    }

    private Arguments.History series(List<String> names, List<Band> bands) {
        Arguments.HistoryTable table = new Arguments.HistoryTable(
                file,
                tableOptions.given(),
                names,
                Optional.ofNullable(dateColumn),
                Optional.ofNullable(from),
                Optional.ofNullable(to));
        if (scale != null) {
            return table.times(scale);
        }
        // A band that holds the numbers as they are written is in their unit, and so is the model.
        return Optional.of(bands)
                .filter(given -> !given.isEmpty())
                .map(any -> table.asWritten())
                .filter(written -> written.observations().stream()
                                .filter(row -> isInside(row, bands))
                                .count()
                        > MOSTLY * written.observations().size())
                .orElseGet(table::inItsOwnUnit);
    }

    private static boolean isInside(Observation row, List<Band> bands) {
        return IntStream.range(0, bands.size())
                .allMatch(k -> bands.get(k).lower() <= row.values().get(k)
                        && row.values().get(k) <= bands.get(k).upper());
    }

    /** A ball's factor is its band mapped to -1..1. */
    private JobDetails.Source source(int index, Arguments.History series, List<Band> bands) {
        Band band = type == Type.BALL ? bands.get(index) : new Band(-1, 1);
        double width = band.upper() - band.lower();
        return new JobDetails.Source(
                "x" + (index + 1),
                series.names().get(index),
                2 * series.scales().get(index) / width,
                -(band.lower() + band.upper()) / width);
    }

    private List<Band> bands(int count) {
        if (type == Type.CIR) {
            require(
                    lower.isEmpty() && upper.isEmpty(),
                    "--lower and --upper are not for --type cir, which lives above 0");
            return List.of();
        }
        return IntStream.range(0, count)
                .mapToObj(k -> new Band(edge("--lower", lower, k, count), edge("--upper", upper, k, count)))
                .toList();
    }

    private static double edge(String option, List<String> given, int index, int count) {
        require(!given.isEmpty(), "%s is missing; this model needs both edges of its band", option);
        require(
                given.size() == 1 || given.size() == count,
                "%s is given %s values; the band needs %s, with a decimal point",
                option,
                given.size(),
                count == 1 ? "one" : "one, or one for each column");
        return Arguments.number(option, given.get(index % given.size()));
    }
}
