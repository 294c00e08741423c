package dev.ballast.cli;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.cli.input.Arguments;
import dev.ballast.cli.input.JobDetails;
import dev.ballast.jobs.Job;
import dev.ballast.jobs.JobReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The job, the trades to take from it, and the options that override its method. */
final class JobOptions {
    private final Map<String, String> method = new LinkedHashMap<>();

    @Mixin
    private JobFile jobFile = new JobFile();

    @Option(
            names = "--book",
            paramLabel = "FILE",
            description = "Take the trades from this CSV or .xlsx table, not from the job.")
    private @Nullable Path book;

    @Option(
            names = "--fixings",
            paramLabel = "FILE",
            description = "Past values of the underlyings, from a series such as estimate reads.")
    private @Nullable Path fixings;

    @Option(
            names = "--column",
            paramLabel = "[U=]NAME",
            description = "The column of --fixings that holds an underlying; repeatable.")
    private List<String> columns = new ArrayList<>();

    @Mixin
    private TableOptions tableOptions = new TableOptions();

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command = CommandSpec.create();

    @Option(names = "--trade", paramLabel = "ID", description = "Only this trade; repeatable.")
    private List<String> only = new ArrayList<>();

    @Option(names = "--plugins", paramLabel = "DIR", description = "A folder of jars that add trade types and schemes.")
    private @Nullable Path plugins;

    @Option(
            names = "--tolerance",
            paramLabel = "E",
            description =
                    "The root-mean-square error allowed per unit of notional. Overrides the job's and the trades'.")
    void tolerance(String text) {
        set("tolerance", text);
    }

    @Option(
            names = "--relative-tolerance",
            paramLabel = "SHARE",
            description = "The error allowed as a share of each price. With --tolerance, whichever is met first.")
    void relativeTolerance(String text) {
        set("relative_tolerance", text);
    }

    @Option(
            names = "--total-tolerance",
            paramLabel = "AMOUNT",
            description = "The error allowed in the total value, in money. No other tolerance then binds.")
    void totalTolerance(String text) {
        set("total_tolerance", text);
    }

    @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
    void seed(String text) {
        set("seed", text);
    }

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores. Never changes a result.")
    void threads(String text) {
        set("threads", text);
    }

    @Option(
            names = "--simd",
            paramLabel = "auto|off",
            description = "Whether to use the Vector API. Never changes a result.")
    void simd(String text) {
        set("simd", text);
    }

    @Option(
            names = "--estimator",
            paramLabel = "NAME",
            description = "auto, exact, mlmc, mlqmc, unbiased or single. auto is exact where it can be, else mlmc.")
    void estimator(String text) {
        set("estimator", text);
    }

    @Option(
            names = "--scheme",
            paramLabel = "NAME",
            description =
                    "auto, semi-implicit, lamperti, chi-square, spherical, gaussian, euler, euler-maruyama, milstein or a plugin's; or one for each block, with + between.")
    void scheme(String text) {
        set("scheme", text);
    }

    @Option(
            names = "--controller",
            paramLabel = "ballast|giles",
            description = "giles is Giles' algorithm as published, with no search and no audit.")
    void controller(String text) {
        set("controller", text);
    }

    @Option(
            names = "--base-steps",
            paramLabel = "N",
            description = "The steps of level 0. Default: chosen for the model.")
    void baseSteps(String text) {
        set("base_steps", text);
    }

    @Option(
            names = "--refine",
            paramLabel = "M",
            description = "Each level has M times the steps of the one before. Default: 2.")
    void refine(String text) {
        set("refine", text);
    }

    @Option(names = "--max-level", paramLabel = "L", description = "Use no level above this one.")
    void maxLevel(String text) {
        set("max_level", text);
    }

    @Option(names = "--fast", description = "Let a pilot pick the quickest scheme, estimator and variance reduction.")
    void fast(boolean fast) {
        set("fast", Boolean.toString(fast));
    }

    @Option(
            names = "--steps",
            paramLabel = "N",
            description = "With --estimator single and --samples: exactly this run.")
    void steps(String text) {
        set("steps", text);
    }

    @Option(names = "--samples", paramLabel = "N", description = "The paths of that run.")
    void samples(String text) {
        set("samples", text);
    }

    @Option(
            names = "--max-work",
            paramLabel = "STEPS",
            description = "Stop after about this many path steps, with the best estimates so far.")
    void maxWork(String text) {
        set("max_work", text);
    }

    @Option(
            names = "--time-limit",
            paramLabel = "30s",
            description = "Stop after this long (s, m or h), with the best estimates so far.")
    void timeLimit(String text) {
        set("time_limit", text);
    }

    void set(String key, String text) {
        method.put(key, text);
    }

    boolean hasBook() {
        return book != null;
    }

    String name() {
        return jobFile.name();
    }

    JobDetails read() {
        JobReader reader = Job.reader();
        reader = book == null ? reader : reader.book(book);
        reader = fixings == null ? reader : reader.fixings(fixings);
        reader = plugins == null ? reader : reader.plugins(plugins);
        for (String column : columns) {
            reader = reader.fixingsColumn(column);
        }
        for (String id : only) {
            reader = reader.trade(id);
        }
        for (Map.Entry<String, String> option : method.entrySet()) {
            reader = reader.method(option.getKey(), option.getValue());
        }
        for (Map.Entry<String, String> option : tableOptions.given().entries()) {
            reader = reader.tables(option.getKey(), option.getValue());
        }
        JobDetails job = jobFile.read(reader);
        if (command.findOption("--quotes") == null) {
            job.checkMappings();
        }
        return job;
    }

    /** The options alone, for a command that has no job. */
    Arguments methodWithoutJob() {
        require(!jobFile.isGiven(), "--sampler takes the place of a job; give only one");
        return Arguments.of(method);
    }

    Optional<Path> plugins() {
        return Optional.ofNullable(plugins);
    }
}
