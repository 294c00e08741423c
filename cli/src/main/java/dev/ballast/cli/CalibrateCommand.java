package dev.ballast.cli;

import dev.ballast.calibration.Quote;
import dev.ballast.calibration.QuoteFit;
import dev.ballast.calibration.QuoteFitter;
import dev.ballast.cli.input.Fields;
import dev.ballast.cli.input.InputException;
import dev.ballast.cli.input.Job;
import dev.ballast.cli.input.TradeEntry;
import dev.ballast.cli.input.Value;
import dev.ballast.cli.report.CalibrationReport;
import dev.ballast.cli.report.Report;
import dev.ballast.cli.table.Book;
import dev.ballast.model.Model;
import dev.ballast.pricing.Pricer;
import dev.ballast.pricing.Trade;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Fits a model to quotes. */
@Command(
        name = "calibrate",
        description =
                "Fits parameters to quotes, from the job's model. Unless told otherwise it prices as --fast does, to 1e-4.",
        footer =
                "%nExample: ballast calibrate samples/data/start.yaml --quotes samples/data/simulated-quotes.csv --fit kappa,nu --save fitted.json")
final class CalibrateCommand extends JobCommand {
    private static final double TOLERANCE = 1e-4;

    @Option(
            names = "--quotes",
            required = true,
            paramLabel = "FILE",
            description = "A book with a column quote, and optionally weight.")
    private Path file = Path.of("");

    @Option(
            names = "--fit",
            required = true,
            split = ",",
            paramLabel = "A,B",
            description = "The free parameters, such as kappa,nu or x1.")
    private List<String> free = new ArrayList<>();

    @Mixin
    private SaveOption saveOption = new SaveOption();

    @Override
    List<Path> inputs() {
        return Stream.concat(super.inputs().stream(), Stream.of(file)).toList();
    }

    @Override
    int run(Job job, Pricer pricer, Consumer<Report> output) {
        Consumer<Model> save =
                saveOption.open(inputs(), outputOptions, job.timeline().dayCount());
        Pricer tight = job.method().find("tolerance").isPresent() ? pricer : pricer.tolerance(TOLERANCE);
        List<String> names = free.stream()
                .map(String::strip)
                .flatMap(name -> name.equals("x0")
                        ? IntStream.rangeClosed(1, job.model().dimension()).mapToObj(k -> "x" + k)
                        : Stream.of(name))
                .toList();
        QuoteFitter fitter = InputException.locating(
                "--fit", () -> QuoteFitter.of(job.method().find("fast").isPresent() ? tight : tight.fast(true), names));
        QuoteFit fit = fitter.progress(progress).fit(quotes(job, fitter));
        save.accept(fit.model());
        output.accept(new CalibrationReport(fit, pricer.seed(), jobOptions.notes()));
        return fit.hasConverged() ? Main.DONE : Main.PARTLY_DONE;
    }

    /** A fit that left out a bad row would be another fit, so every bad row is named and none is skipped. */
    private List<Quote> quotes(Job job, QuoteFitter fitter) {
        Book table = jobOptions.table(job, file, List.of("quote", "weight"));
        List<String> ids = table.entries().stream().map(TradeEntry::id).toList();
        List<Quote> quotes = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        for (TradeEntry entry : jobOptions.select(table.entries())) {
            Fields row = table.extras().get(ids.indexOf(entry.id()));
            try {
                Trade trade = entry.tradeOrThrow();
                entry.warnings().forEach(warning -> jobOptions.notes().add(entry.id() + ": " + warning));
                quotes.add(InputException.locating(
                        entry.where(),
                        () -> fitter.checked(new Quote(
                                trade,
                                row.number("quote"),
                                row.find("weight").map(Value::number).orElse(1.0)))));
            } catch (InputException e) {
                faults.add(e.getMessage());
            }
        }
        if (!faults.isEmpty()) {
            throw new InputException("", String.join("\n", faults));
        }
        return quotes;
    }
}
