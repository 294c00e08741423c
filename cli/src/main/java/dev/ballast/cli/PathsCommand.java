package dev.ballast.cli;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.cli.input.JobDetails;
import dev.ballast.cli.report.OutputFile;
import dev.ballast.cli.report.PathsReport;
import dev.ballast.model.Model;
import dev.ballast.refusal.InputException;
import dev.ballast.study.SamplePath;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes sample paths. */
@Command(
        name = "paths",
        description = "Writes sample paths of the job's model, as CSV or as a picture coloured by time.",
        footer = "%nExample: ballast paths samples/jobs/call.yaml --steps 10000 --output path.svg")
final class PathsCommand implements Runnable {
    enum Format {
        CSV,
        SVG
    }

    @Spec
    private CommandLine.Model.CommandSpec command = CommandLine.Model.CommandSpec.create();

    @Mixin
    private JobFile jobFile = new JobFile();

    @Option(names = "--time", paramLabel = "T", description = "Years, a tenor or a date. Default: 1.")
    private String time = "1";

    @Option(names = "--steps", paramLabel = "N", description = "Default: 1000.")
    private int steps = 1000;

    @Option(
            names = {"--count", "--samples"},
            paramLabel = "N",
            description = "The number of paths. Default: 1.")
    private int count = 1;

    @Option(names = "--seed", paramLabel = "N", description = "Default: the job's, or 1.")
    private @Nullable Long seed;

    @Option(names = "--scheme", paramLabel = "NAME", description = "Default: the job's, or auto.")
    private @Nullable String scheme;

    @Option(
            names = "--against",
            paramLabel = "X1,X2",
            split = ",",
            description = "Another start. Shows the distance between the two lifted solutions on the same noise.")
    private List<Double> against = new ArrayList<>();

    @Option(names = "--title", paramLabel = "TEXT", description = "The picture's title. Default: the job's name.")
    private @Nullable String title;

    @Option(
            names = "--format",
            paramLabel = "csv|svg",
            description = "Default: by the output file's extension, or else csv.")
    private @Nullable Format format;

    @Option(names = "--output", paramLabel = "FILE", description = "Write to this file instead of standard output.")
    private @Nullable Path output;

    @Mixin
    private TimeLimitOption timeLimit = new TimeLimitOption();

    @Override
    public void run() {
        JobDetails job = jobFile.read();
        Optional<OutputFile> file = Optional.ofNullable(output).map(path -> OutputFile.of(path, job.files()));
        require(
                format != null
                        || file.filter(some ->
                                        Stream.of("png", "jpg", "pdf", "html").anyMatch(some::hasExtension))
                                .isEmpty(),
                "--output is %s; paths are written as .csv or .svg",
                output);
        PathsReport report = timeLimit.complete(
                job.method().timeLimit(),
                () -> new PathsReport(
                        simulate(job, job.model()),
                        against.isEmpty() ? List.of() : simulate(job, otherStart(job.model())),
                        job.model().variables(),
                        job.model().dynamics().today().partOf(0).has(1)
                                && job.model().dynamics().layout().coordinates().get(1) == 1));
        boolean isPicture =
                format == null ? file.filter(some -> some.hasExtension("svg")).isPresent() : format == Format.SVG;
        OutputOptions.write(
                command, file, isPicture ? report.svg(title == null ? jobFile.name() : title) : report.csv());
    }

    private Model otherStart(Model model) {
        require(!model.dynamics().hasAssets(), "--against compares the states of factors, and this model has an asset");
        require(
                against.size() == model.dimension(),
                "--against has %s coordinates; the model has %s",
                against.size(),
                model.dimension());
        Map<String, Double> start = new HashMap<>();
        against.forEach(value -> start.put("x" + (start.size() + 1), value));
        return InputException.locating("--against", () -> model.with(start));
    }

    private List<SamplePath> simulate(JobDetails job, Model model) {
        DoubleUnaryOperator interest = job.interest();
        return SamplePath.simulate(
                        job.modelUnderRates(model),
                        scheme == null ? job.method().scheme() : scheme,
                        job.years("--time", time),
                        steps,
                        count,
                        seed == null ? job.method().seed() : seed)
                .stream()
                .map(path -> path.withInterest(interest))
                .toList();
    }
}
