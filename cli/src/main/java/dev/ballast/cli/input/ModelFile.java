package dev.ballast.cli.input;

import dev.ballast.model.Model;
import java.nio.file.Path;

/** A model on its own, in a file that has a {@code model} as a job does. The output of a fit is such a file. */
public final class ModelFile {
    private static final int FORMAT = 1;

    private ModelFile() {}

    static Model read(Path path) {
        Value root = Documents.read(path, "the model file");
        Fields fields = root.fields();
        fields.find("format")
                .filter(format -> format.wholeNumber(1, Long.MAX_VALUE) > FORMAT)
                .ifPresent(format -> {
                    throw format.error("the file has format " + format.text()
                            + ", from a later release; this one reads format " + FORMAT);
                });
        return ModelFormat.read(fields.find("type").isPresent() ? root : fields.get("model"));
    }
}
