package dev.ballast.cli;

import dev.ballast.cli.input.JobDetails;
import dev.ballast.cli.report.ModelJson;
import dev.ballast.cli.report.ModelReport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Shows how a job's model was understood. */
@Command(
        name = "model",
        description = "Shows the blocks of the job's model: their drift, covariance, edge ratios and schemes.",
        footer = "%nExample: ballast model samples/models/heston-cir.yaml")
final class ModelCommand implements Runnable {
    @Spec
    private CommandLine.Model.CommandSpec command = CommandLine.Model.CommandSpec.create();

    @Mixin
    private JobFile jobFile = new JobFile();

    @Option(names = "--scheme", paramLabel = "NAME", description = "Default: the job's, or auto.")
    private @Nullable String scheme;

    @Mixin
    private OutputOptions outputOptions = new OutputOptions();

    @Override
    public void run() {
        JobDetails job = jobFile.read();
        outputOptions
                .open(command, jobFile.name(), job.files())
                .accept(new ModelReport(
                        ModelJson.node(job.summary(scheme == null ? job.method().scheme() : scheme))));
    }
}
