package dev.ballast.cli;

import static dev.ballast.refusal.RefusalException.require;

import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Refuses the options that a study would not use, since a reader of its command would take them to hold. */
final class StudyOptions {
    /** Of a job's options, these reach the controller, which is all that a sampler has. */
    private static final List<String> OF_CONTROLLER = List.of(
            "--plugins",
            "--tolerance",
            "--seed",
            "--threads",
            "--max-work",
            "--time-limit",
            "--controller",
            "--max-level");

    private final CommandSpec command;
    private final ParseResult given;

    private StudyOptions(CommandSpec command) {
        this.command = command;
        this.given = command.commandLine().getParseResult();
    }

    static void check(CommandSpec command) {
        new StudyOptions(command).check();
    }

    private void check() {
        if (given.hasMatchedOption("--sampler")) {
            refuse(
                    "with --sampler, which takes the place of a job",
                    Stream.concat(
                                    Stream.of("--exposure", "--schemes", "--sweep", "--strong-samples", "--lifted"),
                                    command.mixins().values().stream()
                                            .filter(mixin -> mixin.userObject() instanceof JobOptions)
                                            .flatMap(mixin -> mixin.options().stream())
                                            .map(OptionSpec::longestName)
                                            .filter(name -> !OF_CONTROLLER.contains(name)))
                            .toArray(String[]::new));
        } else if (given.hasMatchedOption("--exposure")) {
            refuse("with --exposure, which studies one scheme at a time; name it with --scheme", "--schemes");
            refuse(
                    "with --exposure",
                    "--sweep",
                    "--strong-samples",
                    "--lifted",
                    "--estimator",
                    "--fast",
                    "--controller",
                    "--base-steps",
                    "--refine",
                    "--max-level");
        } else {
            refuse("without --exposure: a study takes absolute tolerances only", "--total-tolerance");
            require(
                    given.matchedOptionValue("--trade", List.of()).size() <= 1,
                    "--trade is given more than once, but a study takes one trade");
        }
        refuse("by a study, which takes absolute tolerances only", "--relative-tolerance");
        refuse("by a study; --levels, --level-samples and --base-steps size its table", "--steps", "--samples");
        if (given.matchedOptionValue("--estimator", "").equalsIgnoreCase("single")) {
            refuse("as single: every study sets a single level beside MLMC", "--estimator");
        }
        if (given.matchedOptionValue("--strong-samples", -1L) == 0) {
            refuse("with --strong-samples 0", "--lifted");
        }
        refuseBeside("--tolerances", "--tolerance", "--total-tolerance");
        refuseBeside("--schemes", "--scheme");
        refuseBeside("--sweep", "--true-value");
    }

    private void refuseBeside(String option, String... unused) {
        if (given.hasMatchedOption(option)) {
            refuse("with " + option, unused);
        }
    }

    private void refuse(String when, String... unused) {
        for (String option : unused) {
            require(!given.hasMatchedOption(option), "%s is not used %s", option, when);
        }
    }
}
