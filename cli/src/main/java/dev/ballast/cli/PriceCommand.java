package dev.ballast.cli;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.collect.Streams;
import dev.ballast.cli.input.JobDetails;
import dev.ballast.cli.report.Labels;
import dev.ballast.cli.report.Outcome;
import dev.ballast.cli.report.PaymentsReport;
import dev.ballast.cli.report.PriceReport;
import dev.ballast.cli.report.Provenance;
import dev.ballast.cli.report.Report;
import dev.ballast.cli.report.ScenarioReport;
import dev.ballast.cli.report.Table;
import dev.ballast.jobs.trade.TradeEntry;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.PaymentValue;
import dev.ballast.pricing.Pricer;
import dev.ballast.pricing.Trade;
import dev.ballast.pricing.Valuation;
import dev.ballast.refusal.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Prices a job's trades. */
@Command(
        name = "price",
        description = "Prices a job's trades, each to its tolerance.",
        footer = "%nExample: ballast price samples/jobs/call.yaml --tolerance 1e-4")
final class PriceCommand extends JobCommand {
    /** One trade's change in one scenario, with its levels and its line of a report. */
    private static final long BYTES_PER_CHANGE = 1500;

    @Option(
            names = "--scenario",
            paramLabel = "NAME=VALUES",
            description =
                    "A ladder, as in kappa=0.5,1,2 or x1=0:0.6:7 or nu=-10%%,+10%% or spot+=-1,1 or rate=+50bp or rate[2]=+1bp. Repeat it for a grid.")
    private List<String> ladders = new ArrayList<>();

    @Option(
            names = "--scenarios",
            paramLabel = "FILE",
            description = "A CSV or .xlsx table with a scenario on each row, under the names that --scenario takes.")
    private @Nullable Path table;

    @Option(names = "--by", paramLabel = "COLUMN", description = "Add subtotals by a column of the book; repeatable.")
    private List<String> by = new ArrayList<>();

    @Option(
            names = "--payments",
            description = "List the value of each date's payment, and the chance that a note ends on it.")
    private boolean listsPayments;

    @Option(
            names = "--greeks",
            description =
                    "Add derivatives in the start, the parameters, time, the interest rate and each point of a curve.")
    void greeks(boolean greeks) {
        jobOptions.set("greeks", Boolean.toString(greeks));
    }

    @Option(
            names = "--greeks-tolerance",
            paramLabel = "AMOUNT",
            description =
                    "The error allowed in each of the book's Greeks, in money. Needs --total-tolerance; implies --greeks.")
    void greeksTolerance(String text) {
        jobOptions.set("greeks_tolerance", text);
    }

    @Option(
            names = "--checkpoint",
            paramLabel = "FILE",
            description =
                    "Save the samples here every few seconds. The same command resumes, also at a tighter tolerance.")
    void checkpoint(String file) {
        jobOptions.set("checkpoint", file);
    }

    /** Every change is held until the report is written, so a run that would not fit is refused before it starts. */
    static void checkRoom(int trades, int scenarios, long memory) {
        long needed = BYTES_PER_CHANGE * trades * scenarios;
        require(
                needed <= memory,
                "%s trades in %s scenarios need about %s MB, and Java has %s MB; take fewer at a time, or allow more, as in BALLAST_OPTS=-Xmx%sg",
                trades,
                scenarios,
                needed >> 20,
                memory >> 20,
                (needed >> 30) + 2);
    }

    @Override
    List<Path> inputs(JobDetails job) {
        return Stream.concat(job.files().stream(), Stream.ofNullable(table)).toList();
    }

    @Override
    int run(JobDetails job, Pricer pricer, Consumer<Report> output) {
        List<TradeEntry> entries = job.job().entries();
        require(by.isEmpty() || jobOptions.hasBook(), "--by names a column of a book, so it needs --book");
        Labels labels = Labels.of(job, by);
        require(table == null || ladders.isEmpty(), "give --scenario or --scenarios, and not both");
        List<JobDetails.Scenario> grid = table == null ? job.scenarios(ladders) : job.scenarios(table);
        List<JobDetails.Scenario> priced =
                grid.stream().filter(point -> point.model().isPresent()).toList();
        outputOptions.checkFits(entries.size(), PriceReport.mostColumns(job, labels, grid.size()));
        checkRoom(entries.size(), priced.size(), Runtime.getRuntime().maxMemory());
        Optional<Checkpoint> checkpoint = openCheckpoint(job);
        CommandLimits limits = limits(job.method());
        long start = System.nanoTime();
        Valuation valuation;
        try {
            valuation = checkpoint
                    .map(pricer::store)
                    .orElse(pricer)
                    .scenarios(
                            priced.stream()
                                    .flatMap(point -> point.model().stream())
                                    .toList(),
                            priced.stream().map(JobDetails.Scenario::rateMove).toList(),
                            priced.stream().map(JobDetails.Scenario::pointMoves).toList())
                    .cancelWhen(main().interruption.heed())
                    .price(job.job().trades());
        } finally {
            checkpoint.ifPresent(Checkpoint::close);
        }
        PaymentsReport payments = new PaymentsReport(
                listsPayments ? payments(limits.forRest(pricer, valuation.work()), valuation) : Map.of(), job);
        double seconds = secondsSince(start);
        List<Outcome> outcomes = Outcome.of(entries, valuation.prices());
        List<String> errors = outcomes.stream()
                .flatMap(outcome ->
                        outcome.error().map(error -> "trade " + outcome.entry().id() + ": " + error).stream())
                .toList();
        if (!jobOptions.hasBook()
                && outcomes.stream().allMatch(outcome -> outcome.estimate().status() == Estimate.Status.REFUSED)) {
            throw new InputException("", String.join("\n", errors));
        }
        ScenarioReport scenarios = new ScenarioReport(grid, valuation);
        output.accept(new PriceReport(
                outcomes,
                valuation,
                scenarios,
                payments,
                new Provenance(Release.number(), job, job.notes(by)),
                labels,
                seconds));
        Stream.concat(JobDetails.faultsOnce(errors).stream(), scenarios.errors().stream())
                .forEach(error -> command.commandLine().getErr().println("ballast: " + Table.printable(error)));
        boolean lacksGreeks = valuation.prices().stream()
                .flatMap(price -> price.greeks().values().stream())
                .anyMatch(greek -> greek.status() == Estimate.Status.FAILED);
        return scenarios.isWhole()
                        && payments.isWhole()
                        && !lacksGreeks
                        && outcomes.stream()
                                .allMatch(outcome -> outcome.estimate().status() == Estimate.Status.OK)
                ? Main.DONE
                : Main.PARTLY_DONE;
    }

    private static Map<String, List<PaymentValue>> payments(Pricer pricer, Valuation valuation) {
        List<Trade> trades = valuation.prices().stream()
                .filter(price -> price.estimate().hasValue())
                .map(price -> price.trade().withTolerance(price.tolerance()))
                .toList();
        Map<String, List<PaymentValue>> byId = new HashMap<>();
        Streams.forEachPair(trades.stream().map(Trade::id), PaymentValue.of(pricer, trades).stream(), byId::put);
        return byId;
    }
}
