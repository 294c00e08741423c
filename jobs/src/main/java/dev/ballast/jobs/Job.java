package dev.ballast.jobs;

import dev.ballast.jobs.internal.JobSources;
import dev.ballast.jobs.internal.OpenJob;
import dev.ballast.jobs.trade.TradeEntry;
import dev.ballast.model.Model;
import dev.ballast.pricing.Pricer;
import dev.ballast.pricing.Trade;
import dev.ballast.pricing.Valuation;
import java.nio.file.Path;
import java.util.List;

/**
 * A job file: a model, how to discount, how to price, and trades.
 *
 * <pre>
 * Job job = Job.reader().book(Path.of("book.csv")).read(Path.of("job.yaml"));
 * Valuation valuation = job.price();
 * </pre>
 */
public final class Job {
    private final OpenJob source;

    Job(OpenJob source) {
        this.source = source;
    }

    /**
     * Reads a job file as it stands, in YAML or JSON.
     *
     * @throws dev.ballast.refusal.InputException if it cannot be used; the message gives the file and the line
     */
    public static Job read(Path file) {
        return reader().read(file);
    }

    /** A reader that can add a book, fixings and other settings. */
    public static JobReader reader() {
        return new JobReader(JobSources.NONE);
    }

    /** The model, with any overrides. */
    public Model model() {
        return source.document().model();
    }

    /** A pricer with the job's model, discounting and method. */
    public Pricer pricer() {
        return source.document().pricer();
    }

    /** One entry for each trade of the job, or row of the book. A bad row fails alone, and its entry says why. */
    public List<TradeEntry> entries() {
        source.checkMappings();
        return source.entries();
    }

    /** The trades of those {@link #entries} that could be read, and have not expired. */
    public List<Trade> trades() {
        return entries().stream().flatMap(entry -> entry.trade().stream()).toList();
    }

    /**
     * Prices the {@link #trades}, with the same results as the command.
     *
     * @throws dev.ballast.refusal.InputException if a row could not be read, since the total would lack it. To price the
     *     other rows, call {@code pricer().price(trades())}.
     */
    public Valuation price() {
        return pricer().price(entries().stream()
                .filter(entry -> !entry.isExpired())
                .map(TradeEntry::tradeOrThrow)
                .toList());
    }

    /** Warnings on how the files were read. Those on a book are here once its {@link #entries} have been asked for. */
    public List<String> notes() {
        return source.notes();
    }

    /** The files as they were read. For the command; not part of the stable interface. */
    public OpenJob source() {
        return source;
    }
}
