package dev.ballast.jobs;

import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.internal.JobSources;
import dev.ballast.jobs.internal.OpenJob;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;

/**
 * Reads a job with what the options of {@code ballast price} would lay over it. Messages name those options. A reader is
 * immutable: each setting returns a new one.
 */
public final class JobReader {
    private static final List<String> TABLE_OPTIONS =
            List.of("decimal", "dates", "sheet", "encoding", "ignore-column", "map");

    private final JobSources sources;

    JobReader(JobSources sources) {
        this.sources = sources;
    }

    /** Takes the trades from a CSV file or a workbook, and not from the job. */
    public JobReader book(Path table) {
        return new JobReader(sources.withFile("book", table));
    }

    /** Takes the model from a file that a fit has saved. */
    public JobReader model(Path file) {
        return new JobReader(sources.withFile("model", file));
    }

    /** Takes past values of the underlyings from a table of dates. */
    public JobReader fixings(Path table) {
        return new JobReader(sources.withFile("fixings", table));
    }

    /** Names the column of the fixings that holds an underlying, as {@code NAME} or {@code UNDERLYING=NAME}. */
    public JobReader fixingsColumn(String column) {
        return new JobReader(sources.withText("column", column));
    }

    /** Adds the trade types in a folder of jars. */
    public JobReader plugins(Path folder) {
        return new JobReader(sources.withFile("plugins", folder));
    }

    /** Overrides the model's start or a parameter, as in {@code spot=7.81}. */
    public JobReader set(String setting) {
        return new JobReader(sources.withText("set", setting));
    }

    /** Overrides the job's valuation date. Dates stay where they are, and tenors and years count from the new date. */
    public JobReader date(LocalDate today) {
        return date(today.toString());
    }

    /** Likewise, with the date written as in a job. */
    public JobReader date(String today) {
        return new JobReader(sources.withText("date", today));
    }

    /** Keeps only this trade, and any others that are named likewise. */
    public JobReader trade(String id) {
        return new JobReader(sources.withText("trade", id));
    }

    /** Overrides a key of the job's {@code method}, such as {@code tolerance}. The value is written as in a job. */
    public JobReader method(String key, String value) {
        return new JobReader(sources.withMethod(key, value));
    }

    /**
     * Says how tables are written. The option is {@code decimal}, {@code dates}, {@code sheet}, {@code encoding}, {@code
     * ignore-column} or {@code map}, with a value as the command takes it.
     */
    public JobReader tables(String option, String value) {
        return new JobReader(sources.withText(Value.of("the option", "", option).oneOf(TABLE_OPTIONS), value));
    }

    /**
     * Reads a job file, in YAML or JSON.
     *
     * @throws dev.ballast.refusal.InputException if it cannot be used; the message gives the file and the line
     */
    public Job read(Path file) {
        return new Job(new OpenJob(file, sources));
    }
}
