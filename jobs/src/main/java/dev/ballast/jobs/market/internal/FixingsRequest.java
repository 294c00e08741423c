package dev.ballast.jobs.market.internal;

import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.model.Model;
import java.util.List;
import java.util.function.Consumer;

/**
 * What a table of past values is read against.
 *
 * @param names of the job's underlyings and variables
 * @param fitted the columns that the model was estimated from, if it was
 */
public record FixingsRequest(
        Timeline timeline, List<String> names, Model model, List<Source> fitted, Consumer<String> note) {
    /** A column whose value is (underlying - offset) / scale. */
    public record Source(String underlying, String column, double scale, double offset) {}
}
