package dev.ballast.cli;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.cli.input.Arguments;
import dev.ballast.cli.input.JobDetails;
import dev.ballast.cli.report.ExposureReport;
import dev.ballast.cli.report.Labels;
import dev.ballast.cli.report.Provenance;
import dev.ballast.cli.report.Report;
import dev.ballast.jobs.trade.TradeEntry;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.Exposure;
import dev.ballast.pricing.Pricer;
import dev.ballast.pricing.Trade;
import dev.ballast.refusal.RefusalException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Estimates what a job's trades may be worth later. */
@Command(
        name = "exposure",
        description = "Estimates expected and potential exposure, CVA and value at risk, by nested MLMC.",
        footer = "%nExample: ballast exposure samples/jobs/call.yaml --times quarterly --pfe 0.95 --tolerance 0.002")
final class ExposureCommand extends JobCommand {
    @Option(
            names = "--times",
            required = true,
            paramLabel = "TIMES",
            description =
                    "Years, tenors or dates, as in 0.25,6M,2027-06-30; or a frequency, as in quarterly or 3M. For one tenor, write '[3M]'.")
    private String times = "";

    @Option(
            names = "--pfe",
            paramLabel = "CHANCE",
            description = "Add the quantile of the value at this chance, such as 0.95.")
    private @Nullable String pfe;

    @Option(
            names = "--var",
            paramLabel = "CHANCE",
            description = "Add the value at risk and the shortfall at this chance, such as 0.99.")
    private @Nullable String valueAtRisk;

    @Option(
            names = "--recovery",
            paramLabel = "SHARE",
            description = "Add the CVA, for the job's credit and this recovery, such as 40%%.")
    private @Nullable String recovery;

    @Option(
            names = "--pfe-tolerance",
            paramLabel = "AMOUNT",
            description = "The error allowed in pfe, var and shortfall, in money. Default: 8 times that of epe.")
    private @Nullable String quantileTolerance;

    @Option(
            names = "--by",
            paramLabel = "COLUMN",
            description = "Make a netting set of each label in this column of the book.")
    private @Nullable String by;

    @Option(
            names = "--checkpoint",
            paramLabel = "FILE",
            description = "Save the samples here every few seconds. The same command resumes.")
    void checkpoint(String file) {
        jobOptions.set("checkpoint", file);
    }

    @Override
    int run(JobDetails job, Pricer pricer, Consumer<Report> output) {
        long start = System.nanoTime();
        List<Trade> trades = job.everyTrade();
        require(by == null || jobOptions.hasBook(), "--by names a column of a book, so it needs --book");
        List<String> columns =
                Labels.of(job, Optional.ofNullable(by).stream().toList()).by();
        Map<String, List<Trade>> sets = columns.isEmpty() ? Map.of("", trades) : sets(job, columns.get(0));
        Pricer heeding = pricer.cancelWhen(main().interruption.heed());
        List<Double> years = job.times("--times", times, () -> Exposure.lastPayment(heeding, trades));
        Map<String, Double> settings = settings();
        Optional<Checkpoint> checkpoint = openCheckpoint(job);
        Exposure.Profile profile;
        try {
            Exposure exposure = Exposure.of(checkpoint.map(heeding::store).orElse(heeding), years);
            for (Map.Entry<String, Double> setting : settings.entrySet()) {
                exposure = with(exposure, setting.getKey(), setting.getValue(), job);
            }
            profile = exposure.run(sets);
        } finally {
            checkpoint.ifPresent(Checkpoint::close);
        }
        output.accept(new ExposureReport(
                profile, settings, new Provenance(Release.number(), job, job.notes(columns)), secondsSince(start)));
        return profile.results().stream().allMatch(result -> result.estimate().status() == Estimate.Status.OK)
                ? Main.DONE
                : Main.PARTLY_DONE;
    }

    /** The options that are given, under the names that JSON has for them. */
    private Map<String, Double> settings() {
        Map<String, Double> settings = new LinkedHashMap<>();
        if (pfe != null) {
            settings.put("pfe", Arguments.chance("--pfe", pfe));
        }
        if (valueAtRisk != null) {
            settings.put("var", Arguments.chance("--var", valueAtRisk));
        }
        if (quantileTolerance != null) {
            require(!settings.isEmpty(), "--pfe-tolerance is for --pfe or --var, and neither is given");
            settings.put("pfe_tolerance", Arguments.money("--pfe-tolerance", quantileTolerance));
        }
        if (recovery != null) {
            double share = Arguments.number("--recovery", recovery);
            require(
                    share >= 0 && share <= 1,
                    "--recovery is '%s'; it must be from 0 to 1, such as %s",
                    recovery,
                    "0.4 or 40%");
            settings.put("recovery", share);
        }
        return settings;
    }

    private static Exposure with(Exposure exposure, String setting, double value, JobDetails job) {
        return switch (setting) {
            case "pfe" -> exposure.pfe(value);
            case "var" -> exposure.valueAtRisk(value);
            case "pfe_tolerance" -> exposure.quantileTolerance(value);
            default ->
                exposure.cva(
                        job.credit()
                                .orElseThrow(
                                        () -> new RefusalException(
                                                "--recovery asks for cva, which needs the job's credit, as in credit: {intensity: 0.02}")),
                        value);
        };
    }

    /** In the book's order. A blank label is refused, since such trades may not net against each other. */
    private static Map<String, List<Trade>> sets(JobDetails job, String column) {
        Map<String, Map<String, String>> cells = job.cellsById();
        Map<String, List<Trade>> sets = new LinkedHashMap<>();
        for (TradeEntry entry : job.job().entries()) {
            String label = cells.getOrDefault(entry.id(), Map.of()).getOrDefault(column, "");
            require(
                    !label.isEmpty() || entry.isExpired(),
                    "%s: trade %s has no %s, so its netting set is not known",
                    entry.where(),
                    entry.id(),
                    column);
            if (!label.isEmpty()) {
                sets.computeIfAbsent(label, any -> new ArrayList<>())
                        .addAll(entry.trade().stream().toList());
            }
        }
        return sets;
    }
}
