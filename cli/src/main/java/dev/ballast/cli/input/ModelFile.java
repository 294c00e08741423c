package dev.ballast.cli.input;

import dev.ballast.model.Model;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;

/** A model on its own, in a file that has a {@code model} as a job does. The output of a fit is such a file. */
public final class ModelFile {
    private static final int FORMAT = 1;

    private ModelFile() {}

    /** Notes a model whose years are not those of the job's clock. */
    static Model read(Path path, DayCount jobs, Consumer<String> note) {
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
        return ModelFormat.read(fields.find("type").isPresent() ? root : fields.get("model"));
    }
}
