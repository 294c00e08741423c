package dev.ballast.cli;

import dev.ballast.cli.input.InputException;
import dev.ballast.cli.input.Job;
import dev.ballast.cli.input.Ticket;
import dev.ballast.cli.report.Outcome;
import dev.ballast.cli.report.PriceReport;
import dev.ballast.cli.report.Report;
import dev.ballast.cli.report.Table;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.Pricer;
import dev.ballast.pricing.Valuation;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Command;

/** Prices a job's trades. */
@Command(
        name = "price",
        description = "Prices a job's trades, each to its tolerance.",
        footer = "%nExample: ballast price samples/jobs/call.yaml --tolerance 1e-4")
final class PriceCommand extends JobCommand {
    @Override
    int run(Job job, Pricer pricer, Consumer<Report> output) {
        List<Ticket> tickets = jobOptions.tickets(job);
        long start = System.nanoTime();
        Valuation valuation = pricer.price(Ticket.trades(tickets));
        double seconds = secondsSince(start);
        List<Outcome> outcomes = Outcome.of(tickets, valuation.prices());
        List<String> errors = outcomes.stream()
                .flatMap(outcome ->
                        outcome.error().map(error -> "trade " + outcome.ticket().id() + ": " + error).stream())
                .toList();
        if (outcomes.stream().allMatch(outcome -> outcome.estimate().status() == Estimate.Status.REFUSED)) {
            throw new InputException("", String.join("\n", errors));
        }
        output.accept(new PriceReport(
                outcomes, job.method().seed(), job.method().simd().kernel(), seconds, valuation.work()));
        errors.forEach(error -> command.commandLine().getErr().println("ballast: " + Table.printable(error)));
        return outcomes.stream().allMatch(outcome -> outcome.estimate().status() == Estimate.Status.OK)
                ? Main.DONE
                : Main.PARTLY_DONE;
    }
}
