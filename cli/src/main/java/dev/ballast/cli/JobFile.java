package dev.ballast.cli;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.cli.input.JobDetails;
import dev.ballast.jobs.Job;
import dev.ballast.jobs.JobReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The job, and a model file that replaces its model. */
final class JobFile {
    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "JOB",
            description = "The job file, in YAML or JSON; - for standard input.")
    private Path file = Path.of("");

    @Option(
            names = "--model",
            paramLabel = "FILE",
            description = "A model to use in place of the job's, as estimate and calibrate save it.")
    private @Nullable Path model;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "Override the model's start or a parameter, as in spot=7.81; repeatable.")
    private List<String> settings = new ArrayList<>();

    @Option(
            names = "--date",
            paramLabel = "DATE",
            description = "Value on this date, and not on the job's valuation_date.")
    private @Nullable String date;

    JobDetails read() {
        JobDetails job = read(Job.reader());
        job.checkMappings();
        return job;
    }

    JobDetails read(JobReader given) {
        require(isGiven(), "the job file is missing; give its name, or - for standard input");
        JobReader reader = model == null ? given : given.model(model);
        reader = date == null ? reader : reader.date(date);
        for (String setting : settings) {
            reader = reader.set(setting);
        }
        return new JobDetails(reader.read(file));
    }

    String name() {
        return file.toString().equals("-") ? "standard input" : String.valueOf(file.getFileName());
    }

    boolean isGiven() {
        return !file.toString().isEmpty();
    }
}
