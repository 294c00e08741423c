package dev.ballast.cli;

import static com.google.common.base.Preconditions.checkArgument;

import dev.ballast.cli.input.InputException;
import dev.ballast.cli.input.Job;
import dev.ballast.cli.input.TradeEntry;
import dev.ballast.cli.report.Report;
import dev.ballast.cli.report.StudyFindings;
import dev.ballast.cli.report.StudyReport;
import dev.ballast.mlmc.Controller;
import dev.ballast.pricing.Pricer;
import dev.ballast.pricing.Study;
import dev.ballast.pricing.Trade;
import dev.ballast.random.internal.NormalStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Studies how one trade's price converges. */
@Command(
        name = "study",
        description = "Measures one trade's convergence, and compares MLMC with a single level.",
        footer = "%nExample: ballast study samples/jobs/call.yaml --tolerances 1e-3,5e-4,2e-4 --report study.html")
final class StudyCommand extends JobCommand {
    @Option(
            names = "--tolerances",
            paramLabel = "A,B,C",
            split = ",",
            description = "Default: 4, 2 and 1 times the trade's.")
    private List<Double> tolerances = new ArrayList<>();

    @Option(names = "--schemes", paramLabel = "A,B", split = ",", description = "Study each of these schemes.")
    private List<String> schemes = new ArrayList<>();

    @Option(names = "--repeats", paramLabel = "N", description = "The seeds run at each tolerance. Default: 1.")
    private int repeats = 1;

    @Option(
            names = "--true-value",
            paramLabel = "PRICE",
            description = "For realised errors, if there is no exact price.")
    private @Nullable Double truth;

    @Option(names = "--levels", paramLabel = "N", description = "The levels of the table. Default: 8.")
    private int levels = 8;

    @Option(names = "--level-samples", paramLabel = "N", description = "The samples on each. Default: up to 200,000.")
    private @Nullable Long samples;

    @Option(
            names = "--budget",
            paramLabel = "STEPS",
            description =
                    "The most path steps for the single level at one tolerance; beyond, it is predicted. Default: 5e10.")
    private double budget = 5e10;

    @Override
    int run(Job job, Pricer pricer, Consumer<Report> output) {
        checkArgument(repeats >= 1, "--repeats is %s; it must be at least 1", repeats);
        checkArgument(budget >= 0, "--budget is %s; it must be a number of path steps, 0 or more", budget);
        checkArgument(truth == null || Double.isFinite(truth), "--true-value is %s; it must be a finite number", truth);
        TradeEntry entry = jobOptions.entries(job).get(0);
        Trade trade = entry.tradeOrThrow();
        double own = trade.tolerance().orElse(pricer.tolerance());
        List<Double> sorted = (tolerances.isEmpty() ? List.of(4 * own, 2 * own, own) : tolerances)
                .stream()
                        .map(Controller::checkTolerance)
                        .sorted(Comparator.reverseOrder())
                        .toList();
        List<Study> studies = (schemes.isEmpty()
                        ? List.of(pricer)
                        : schemes.stream().map(pricer::scheme).toList())
                .stream()
                        .map(each -> InputException.locating(entry.where(), () -> Study.of(each, trade.product())))
                        .toList();
        // Times are compared, so none of them should be taken on a kernel that is still to change.
        NormalStream.expect(job.method().simd(), Double.POSITIVE_INFINITY);
        List<StudyFindings> findings =
                studies.stream().map(study -> findings(study, sorted)).toList();
        output.accept(new StudyReport(trade.id(), job.method().seed(), budget, findings));
        return findings.stream().allMatch(StudyFindings::hasConverged) ? Main.DONE : Main.PARTLY_DONE;
    }

    private StudyFindings findings(Study study, List<Double> sorted) {
        return new StudyFindings(
                study,
                samples == null ? study.levels(levels) : study.levels(levels, samples),
                study.strongErrors(),
                sorted.stream()
                        .map(tolerance -> study.compare(tolerance, repeats, budget))
                        .toList(),
                truth == null ? study.exact() : OptionalDouble.of(truth));
    }
}
