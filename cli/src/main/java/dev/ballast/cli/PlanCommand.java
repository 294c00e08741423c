package dev.ballast.cli;

import dev.ballast.cli.report.PlanReport;
import dev.ballast.cli.report.Report;
import dev.ballast.jobs.document.internal.InputException;
import dev.ballast.jobs.internal.Job;
import dev.ballast.jobs.trade.internal.TradeEntry;
import dev.ballast.pricing.Plan;
import dev.ballast.pricing.Pricer;
import dev.ballast.pricing.portfolio.internal.Limits;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

/** Predicts what pricing a job would take. */
@Command(
        name = "plan",
        description = "Predicts levels, samples, work and time, for MLMC and for a single level, from a short pilot.",
        footer = "%nExample: ballast plan samples/jobs/call.yaml --tolerance 1e-5")
final class PlanCommand extends JobCommand {
    private static final double WARM_UP_SECONDS = 1.5;

    @Override
    int run(Job job, Pricer pricer, Consumer<Report> output) {
        List<TradeEntry> entries = jobOptions.entries(job);
        BooleanSupplier interrupted = main().interruption.heed();
        Pricer planner = pricer.cancelWhen(interrupted);
        long start = System.nanoTime();
        Plan plan = planner.plan(TradeEntry.trades(entries));
        double secondsPerStep = secondsSince(start) / Math.max(1, plan.pilotWork());
        // The first pilot runs on cold code, so it is repeated for the timing of any run that would outlast the
        // warm-up. Each repeat would have the whole of a limit again.
        boolean isLimited = Stream.of("time_limit", "max_work")
                .anyMatch(key -> job.method().find(key).isPresent());
        while (!isLimited
                && !interrupted.getAsBoolean()
                && secondsSince(start) < WARM_UP_SECONDS
                && plan.multilevelWork() * secondsPerStep > WARM_UP_SECONDS) {
            long round = System.nanoTime();
            long work = planner.plan(TradeEntry.trades(entries)).pilotWork();
            secondsPerStep = Math.min(secondsPerStep, secondsSince(round) / Math.max(1, work));
        }
        PlanReport report =
                new PlanReport(plan, entries, secondsPerStep, job.method().isDefault());
        boolean wasStopped =
                plan.items().stream().anyMatch(item -> item.settled().equals(Optional.of(Limits.NOT_REACHED)));
        if (report.errors().size() == entries.size() && !wasStopped) {
            throw new InputException("", String.join("\n", report.errors()));
        }
        output.accept(report);
        return report.errors().isEmpty() ? Main.DONE : Main.PARTLY_DONE;
    }
}
