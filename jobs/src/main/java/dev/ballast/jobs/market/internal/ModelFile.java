package dev.ballast.jobs.market.internal;

import dev.ballast.jobs.date.internal.DayCount;
import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.jobs.document.internal.Documents;
import dev.ballast.jobs.document.internal.Fields;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.model.Model;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/** A model on its own, in a file that has a {@code model} as a job does. The output of a fit is such a file. */
public final class ModelFile {
    /** The {@code status} of a file whose fit has not converged. */
    public static final String NOT_CONVERGED = "not-converged";

    private static final int FORMAT = 1;

    private ModelFile() {}

    /** Notes a model whose fit did not converge, whose years are not the job's, or whose start is another day's even after the settings. */
    public static Model read(Path path, Timeline timeline, List<String> settings, Consumer<String> note) {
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
        fields.find("status")
                .filter(status -> status.text().equals(NOT_CONVERGED))
                .ifPresent(
                        status -> note.accept(
                                "The model in " + path.getFileName()
                                        + " is from a fit that did not converge, so it may not match its quotes; go on with calibrate --model."));
        Value written = fields.find("type").isPresent() ? root : fields.get("model");
        double scale = saved.dayCount().daysOfTheClock() / jobs.daysOfTheClock();
        Model asSaved = ModelFormat.read(
                written, saved.valuationDate().isEmpty() ? new Pieces(timeline, 1, 0) : new Pieces(saved, scale, 0));
        if (other.isEmpty()) {
            return asSaved;
        }
        Model model = ModelFormat.read(
                written, new Pieces(saved, scale, -timeline.time(other.get()).years()));
        List<String> stale = ModelNames.startsLeft(model, settings);
        if (!stale.isEmpty()) {
            note.accept("The model is that of " + other.get() + ", and the valuation date is "
                    + timeline.valuationDate().orElseThrow() + ". The start of " + String.join(", ", stale)
                    + " is still that day's; --set gives today's.");
        }
        if (model.parameters().size() < asSaved.parameters().size()) {
            note.accept("The model's pieces keep their dates. Those that have ended since " + other.get()
                    + " are dropped, and the rest are numbered from 1.");
        }
        return model;
    }

    /** Where the state came from, if the model was estimated from a table. */
    public static List<FixingsRequest.Source> series(Path path) {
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
