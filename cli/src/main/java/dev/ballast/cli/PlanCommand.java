package dev.ballast.cli;

import dev.ballast.cli.input.JobDetails;
import dev.ballast.cli.report.PlanReport;
import dev.ballast.cli.report.Report;
import dev.ballast.jobs.trade.TradeEntry;
import dev.ballast.pricing.Plan;
import dev.ballast.pricing.Pricer;
import dev.ballast.refusal.InputException;
import java.util.List;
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
    int run(JobDetails job, Pricer pricer, Consumer<Report> output) {
        List<TradeEntry> entries = job.job().entries();
        BooleanSupplier interrupted = main().interruption.heed();
        Pricer planner = pricer.cancelWhen(interrupted);
        long start = System.nanoTime();
        Plan plan = planner.plan(job.job().trades());
        double secondsPerStep = secondsSince(start) / Math.max(1, plan.pilotWork());
        // The first pilot runs on cold code, so it is repeated for the timing of any run that would outlast the
        // warm-up. Each repeat would have the whole of a limit again.
        boolean isLimited =
                Stream.of("time_limit", "max_work").anyMatch(key -> job.method().has(key));
        while (!isLimited
                && !interrupted.getAsBoolean()
                && secondsSince(start) < WARM_UP_SECONDS
                && plan.multilevelWork() * secondsPerStep > WARM_UP_SECONDS) {
            long round = System.nanoTime();
            long work = planner.plan(job.job().trades()).pilotWork();
            secondsPerStep = Math.min(secondsPerStep, secondsSince(round) / Math.max(1, work));
        }
        PlanReport report =
                new PlanReport(plan, entries, secondsPerStep, job.method().isDefault());
        boolean wasStopped = plan.items().stream()
                .anyMatch(item ->
                        item.settled().filter(CommandLimits::wasNotReached).isPresent());
        if (report.errors().size() == entries.size() && !wasStopped) {
            throw new InputException("", String.join("\n", report.errors()));
        }
        output.accept(report);
        return report.errors().isEmpty() ? Main.DONE : Main.PARTLY_DONE;
    }
}
