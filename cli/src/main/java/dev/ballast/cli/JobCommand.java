package dev.ballast.cli;

import dev.ballast.cli.report.Report;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.internal.Job;
import dev.ballast.jobs.internal.Method;
import dev.ballast.mlmc.BatchRunner;
import dev.ballast.mlmc.Progress;
import dev.ballast.pricing.Pricer;
import dev.ballast.pricing.portfolio.internal.Limits;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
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
        Job job = jobOptions.read();
        Consumer<Report> output = outputOptions.open(command, jobOptions.name(), inputs());
        try (ProgressBar bar = ProgressBar.on(command)) {
            progress = bar;
            bar.adviseIf(this instanceof PriceCommand && job.method().isDefault());
            return run(
                    job,
                    main().runner
                            .map(job.pricer()::runner)
                            .orElseGet(job::pricer)
                            .progress(bar),
                    report -> {
                        bar.clear();
                        output.accept(report);
                    });
        }
    }

    /** For a command of many runs, which share the limits. From here on, a signal asks for a stop. */
    Limits limits(Method method) {
        return new Limits(
                method.timeLimit(),
                method.find("max_work").stream().mapToDouble(Value::number).findFirst(),
                main().interruption.heed());
    }

    BatchRunner runner(Method method) {
        return main().runner
                .or(() -> method.find("threads").map(count -> BatchRunner.threads((int) count.wholeNumber(1, 4096))))
                .orElseGet(BatchRunner::allCores);
    }

    List<Path> inputs() {
        return jobOptions.inputs();
    }

    /** Returns the exit status. */
    abstract int run(Job job, Pricer pricer, Consumer<Report> output);

    static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) * 1e-9;
    }
}
