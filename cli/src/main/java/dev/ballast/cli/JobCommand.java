package dev.ballast.cli;

import dev.ballast.cli.input.Arguments;
import dev.ballast.cli.input.JobDetails;
import dev.ballast.cli.report.Json;
import dev.ballast.cli.report.ModelJson;
import dev.ballast.cli.report.Report;
import dev.ballast.mlmc.BatchRunner;
import dev.ballast.mlmc.Progress;
import dev.ballast.pricing.Pricer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Spec;

/** A command that reads a job and writes a report. */
abstract class JobCommand implements Callable<Integer> {
    @Spec
    CommandLine.Model.CommandSpec command = CommandLine.Model.CommandSpec.create();

    @Mixin
    JobOptions jobOptions = new JobOptions();

    @Mixin
    OutputOptions outputOptions = new OutputOptions();

    Progress progress = Progress.NONE;

    Main main() {
        return (Main) command.root().userObject();
    }

    @Override
    public Integer call() {
        JobDetails job = jobOptions.read();
        Consumer<Report> output = outputOptions.open(command, jobOptions.name(), inputs(job));
        try (ProgressBar bar = ProgressBar.on(command)) {
            progress = bar;
            bar.adviseIf(this instanceof PriceCommand && job.method().isDefault());
            return run(
                    job,
                    main().runner
                            .map(job.job().pricer()::runner)
                            .orElseGet(job.job()::pricer)
                            .progress(bar),
                    report -> {
                        bar.clear();
                        output.accept(report);
                    });
        }
    }

    /** For a command of many runs, which share the limits. From here on, a signal asks for a stop. */
    CommandLimits limits(Arguments method) {
        return new CommandLimits(
                method.timeLimit(),
                method.amount("max_work"),
                main().interruption.heed());
    }

    BatchRunner runner(Arguments method) {
        return main().runner.or(method::threads).orElseGet(BatchRunner::allCores);
    }

    /** The checkpoint, if one is asked for. The caller closes it. */
    Optional<Checkpoint> openCheckpoint(JobDetails job) {
        return job.method()
                .text("checkpoint")
                .map(file -> new Checkpoint(
                        Arguments.path(file),
                        job.identity(Json.compact(ModelJson.of(job.model()))),
                        Stream.concat(inputs(job).stream(), outputOptions.files().stream())
                                .toList(),
                        System::nanoTime));
    }

    List<Path> inputs(JobDetails job) {
        return job.files();
    }

    /** Returns the exit status. */
    abstract int run(JobDetails job, Pricer pricer, Consumer<Report> output);

    static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) * 1e-9;
    }
}
