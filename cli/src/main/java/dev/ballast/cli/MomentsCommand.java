package dev.ballast.cli;

import dev.ballast.cli.input.JobDetails;
import dev.ballast.cli.report.MomentsReport;
import dev.ballast.moments.Moments;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Lists a model's exact moments. */
@Command(
        name = "moments",
        description = "Lists the exact moments of the job's model.",
        footer = "%nExample: ballast moments samples/jobs/call.yaml --time 6M --degree 2")
final class MomentsCommand implements Runnable {
    @Spec
    private CommandLine.Model.CommandSpec command = CommandLine.Model.CommandSpec.create();

    @Mixin
    private JobFile jobFile = new JobFile();

    @Option(names = "--time", paramLabel = "T", description = "Years, a tenor or a date. Default: 1.")
    private String time = "1";

    @Option(names = "--degree", paramLabel = "K", description = "The highest degree. Default: 2.")
    private int degree = 2;

    @Mixin
    private TimeLimitOption timeLimit = new TimeLimitOption();

    @Mixin
    private OutputOptions outputOptions = new OutputOptions();

    @Override
    public void run() {
        JobDetails job = jobFile.read();
        double years = job.years("--time", time);
        outputOptions
                .open(command, jobFile.name(), job.files())
                .accept(new MomentsReport(
                        years,
                        timeLimit.complete(
                                job.method().timeLimit(),
                                () -> Moments.upTo(
                                        degree,
                                        job.modelUnderRates(job.model()),
                                        years,
                                        job.interest().applyAsDouble(years))),
                        job.model()));
    }
}
