package dev.ballast.cli;

import dev.ballast.cli.input.Job;
import dev.ballast.cli.input.Value;
import dev.ballast.cli.report.MomentsReport;
import dev.ballast.moments.Moments;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Lists a model's exact moments. */
@Command(name = "moments", description = "Lists the exact moments of the job's model.")
final class MomentsCommand implements Runnable {
    @Spec
    private CommandLine.Model.CommandSpec command = CommandLine.Model.CommandSpec.create();

    @Parameters(paramLabel = "JOB", description = "The job file; only its model is used.")
    private Path file = Path.of("");

    @Option(names = "--time", paramLabel = "T", description = "Years, a tenor or a date. Default: 1.")
    private String time = "1";

    @Option(names = "--degree", paramLabel = "K", description = "The highest degree. Default: 2.")
    private int degree = 2;

    @Mixin
    private OutputOptions outputOptions = new OutputOptions();

    @Override
    public void run() {
        Job job = new Job(file, Map.of());
        double years = job.timeline().years(Value.of("--time", "", time));
        outputOptions
                .open(command, List.of(file))
                .accept(new MomentsReport(years, Moments.upTo(degree, job.model(), years)));
    }
}
