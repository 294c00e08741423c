package dev.ballast.cli.input;

import dev.ballast.model.Model;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/** A model on its own, in a file that has a {@code model} as a job does. The output of a fit is such a file. */
public final class ModelFile {
    private static final int FORMAT = 1;

    private ModelFile() {}

    /** Notes a model whose years, or whose date, are not those of the job. */
    static Model read(Path path, Timeline timeline, Consumer<String> note) {
        DayCount jobs = timeline.dayCount();
        Value root = Documents.read(path, "the model file");
        Fields fields = root.fields();
        fields.find("format")
                .filter(format -> format.wholeNumber(1, Long.MAX_VALUE) > FORMAT)
                .ifPresent(format -> {
                    throw format.error("the file has format " + format.text()
                            + ", from a later release; this one reads format " + FORMAT);
                });
        Optional<DayCount> own = fields.find("day_count").map(DayCount::read);
        if (own.orElse(DayCount.ACT_365F).daysOfTheClock() != jobs.daysOfTheClock()) {
            note.accept(String.format(
                    Locale.ROOT,
                    "%s years of %.0f days, and day_count %s has years of %.0f, so its speeds and variances are about 1.4%% off.",
                    own.isPresent() ? "The model was fitted on" : "If the model is from estimate, it was fitted on",
                    own.orElse(DayCount.ACT_365F).daysOfTheClock(),
                    jobs.label(),
                    jobs.daysOfTheClock()));
        }
        Timeline saved = Timeline.read(fields, Optional.empty());
        Optional<LocalDate> other = saved.valuationDate()
                .filter(date -> !date.equals(timeline.valuationDate().orElse(date)));
        other.ifPresent(
                date -> note.accept(
                        "The model is that of " + date + ", and the valuation date is "
                                + timeline.valuationDate().orElseThrow()
                                + ". Its start is still that day's, and any pieces keep their dates. Those that have ended are dropped, and the rest are numbered from 1."));
        Pieces pieces = saved.valuationDate().isEmpty()
                ? new Pieces(timeline, 1, 0)
                : new Pieces(
                        saved,
                        saved.dayCount().daysOfTheClock() / jobs.daysOfTheClock(),
                        other.map(date -> -timeline.time(date).years()).orElse(0.0));
        return ModelFormat.read(fields.find("type").isPresent() ? root : fields.get("model"), pieces);
    }

    /** Where the state came from, if the model was estimated from a table. */
    static List<FixingsRequest.Source> series(Path path) {
        return Documents.read(path, "the model file").fields().find("series").stream()
                .flatMap(list -> list.items().stream())
                .map(Value::fields)
                .map(each -> new FixingsRequest.Source(
                        each.get("underlying").text(),
                        each.get("column").text(),
                        each.number("scale"),
                        each.number("offset")))
                .toList();
    }
}
