package dev.ballast.cli;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.base.Splitter;
import dev.ballast.cli.input.Arguments;
import dev.ballast.cli.input.JobDetails;
import dev.ballast.cli.report.DistributionReport;
import dev.ballast.cli.report.Provenance;
import dev.ballast.cli.report.Report;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.Distribution;
import dev.ballast.pricing.Pricer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Estimates the law of a formula of the state. */
@Command(
        name = "distribution",
        description = "Estimates the distribution function, quantiles and shortfalls of a formula of the state.",
        footer =
                "%nExample: ballast distribution samples/jobs/call.yaml --of x1 --time 1 --quantile 0.01,0.99 --tolerance 0.005")
final class DistributionCommand extends JobCommand {
    @Option(
            names = "--of",
            required = true,
            paramLabel = "FORMULA",
            description = "A formula of the state, such as x1 or radius.")
    private String formula = "";

    @Option(names = "--time", paramLabel = "T", description = "Years, a tenor or a date. Default: 1.")
    private String time = "1";

    private final List<Map.Entry<String, Double>> asked = new ArrayList<>();

    @Option(names = "--cdf", paramLabel = "LEVELS", description = "The chance of being at or below each level.")
    void cdf(String levels) {
        ask("cdf", levels);
    }

    @Option(
            names = "--quantile",
            paramLabel = "CHANCES",
            description = "The level below which the formula lies with each chance.")
    void quantile(String chances) {
        ask("quantile", chances);
    }

    @Option(
            names = "--shortfall",
            paramLabel = "CHANCES",
            description = "The mean beyond each of those quantiles, in the nearer tail.")
    void shortfall(String chances) {
        ask("shortfall", chances);
    }

    private void ask(String measure, String list) {
        for (String item : Splitter.on(',').split(list)) {
            String option = "--" + measure;
            asked.add(Map.entry(
                    measure, measure.equals("cdf") ? Arguments.number(option, item) : Arguments.chance(option, item)));
        }
    }

    @Override
    int run(JobDetails job, Pricer pricer, Consumer<Report> output) {
        require(!asked.isEmpty(), "give --cdf, --quantile or --shortfall, as in --quantile 0.01,0.99");
        long start = System.nanoTime();
        double years = job.years("--time", time);
        Distribution law =
                Distribution.of(pricer.cancelWhen(main().interruption.heed()), job.formula("--of", formula), years);
        Iterator<Estimate> chances = law.cdf(asked.stream()
                        .filter(each -> each.getKey().equals("cdf"))
                        .map(Map.Entry::getValue)
                        .toList())
                .iterator();
        List<DistributionReport.Result> results = new ArrayList<>();
        for (Map.Entry<String, Double> each : asked) {
            results.add(new DistributionReport.Result(
                    each.getKey(),
                    each.getValue(),
                    switch (each.getKey()) {
                        case "cdf" -> chances.next();
                        case "quantile" -> law.quantile(each.getValue());
                        default -> law.shortfall(each.getValue());
                    }));
        }
        output.accept(new DistributionReport(
                formula,
                years,
                results,
                law::curve,
                new Provenance(Release.number(), job, job.job().notes()),
                law.work(),
                secondsSince(start)));
        return results.stream().allMatch(result -> result.estimate().status() == Estimate.Status.OK)
                ? Main.DONE
                : Main.PARTLY_DONE;
    }
}
