package dev.ballast.cli;

import dev.ballast.calibration.Quote;
import dev.ballast.calibration.QuoteFit;
import dev.ballast.calibration.QuoteFitter;
import dev.ballast.cli.input.JobDetails;
import dev.ballast.cli.report.CalibrationReport;
import dev.ballast.cli.report.Report;
import dev.ballast.pricing.Pricer;
import dev.ballast.refusal.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Fits a model to quotes. */
@Command(
        name = "calibrate",
        description =
                "Fits parameters to quotes, from the job's model. Unless told otherwise it prices as --fast does, to 1e-4 in price, 1e-3 in volatility or 0.2 basis points in normal volatility.",
        footer =
                "%nExample: ballast calibrate samples/data/start.yaml --quotes samples/data/simulated-quotes.csv --fit kappa,nu --save fitted.json")
final class CalibrateCommand extends JobCommand {
    private static final double TOLERANCE = 1e-4;
    private static final double NORMAL_TOLERANCE = 2e-5;
    /** Of each limit. The rest is for the last pricing, which judges the fit. */
    private static final double SEARCH_SHARE = 0.8;

    private static final String EVERYWHERE = "chi-square";

    @Option(
            names = "--quotes",
            required = true,
            paramLabel = "FILE",
            description =
                    "A book with a column quote, volatility, normal_volatility, or bid and ask; or a grid of volatilities.")
    private Path file = Path.of("");

    @Option(
            names = "--fit",
            required = true,
            split = ",",
            paramLabel = "A,B",
            description = "The free parameters, such as kappa,nu or x1.")
    private List<String> free = new ArrayList<>();

    @Option(names = "--one-by-one", description = "Fit pieces in turn, each to the quotes that mature in it.")
    private boolean isOneByOne;

    @Option(
            names = "--swap-frequency",
            paramLabel = "TENOR",
            description = "How often the swaps of a grid of expiries by tenors pay. Default: 1Y.")
    private String swapFrequency = "1Y";

    @Mixin
    private SaveOption saveOption = new SaveOption();

    @Override
    List<Path> inputs(JobDetails job) {
        return Stream.concat(super.inputs(job).stream(), Stream.of(file)).toList();
    }

    @Override
    int run(JobDetails job, Pricer pricer, Consumer<Report> output) {
        SaveOption.Saver saver = saveOption.open(inputs(job), outputOptions, job.dayCount());
        List<String> names = free.stream()
                .map(String::strip)
                .flatMap(name -> name.equals("x0")
                        ? IntStream.rangeClosed(1, job.model().dimension()).mapToObj(k -> "x" + k)
                        : Stream.of(name))
                .toList();
        CommandLimits limits = limits(job.method());
        BooleanSupplier searchIsOver = limits.after(SEARCH_SHARE);
        Pricer limited = limits.forFit(pricer, runner(job.method()));
        // A race would pick a scheme that is quick at the start, and not defined where a surface takes the fit.
        boolean keepsScheme = !job.method().has("scheme")
                && job.model().dynamics().hasAssets()
                && job.defaultScheme().equals(EVERYWHERE);
        Pricer base = keepsScheme ? limited.scheme(EVERYWHERE) : limited;
        Pricer tight = job.method().has("tolerance") ? base : base.tolerance(TOLERANCE);
        Function<Pricer, QuoteFitter> fitters = each -> InputException.locating(
                        "--fit", () -> QuoteFitter.of(job.method().has("fast") ? each : each.fast(true), names))
                .progress(progress)
                .stopWhen(searchIsOver);
        QuoteFitter forPrices = fitters.apply(tight);
        List<Quote> quotes = job.quotes(file, pricer, forPrices, swapFrequency);
        boolean areNormal = quotes.get(0).normal().isPresent() && !job.method().has("tolerance");
        QuoteFitter fitter = quotes.stream().anyMatch(quote -> quote.black().isPresent())
                ? fitters.apply(base)
                : areNormal ? fitters.apply(base.tolerance(NORMAL_TOLERANCE)) : forPrices;
        QuoteFit fit = isOneByOne ? fitter.fitOneByOne(quotes) : fitter.fit(quotes);
        saver.save(fit.model(), job.valuationDate(), job.series(), fit.hasConverged());
        output.accept(new CalibrationReport(fit, pricer, job, job.job().notes()));
        return fit.hasConverged() ? Main.DONE : Main.PARTLY_DONE;
    }
}
