package dev.ballast.cli;

import dev.ballast.cli.input.JobDetails;
import dev.ballast.cli.report.ModelJson;
import dev.ballast.cli.report.OutputFile;
import dev.ballast.model.Model;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a fit leaves its model. */
final class SaveOption {
    @Option(names = "--save", paramLabel = "FILE", description = "Save the fitted model, for price --model.")
    private @Nullable Path file;

    /** Saves a model with its date, the columns that it was estimated from, and a mark if its fit has not converged. */
    interface Saver {
        void save(Model model, Optional<LocalDate> date, List<JobDetails.Source> series, boolean hasConverged);
    }

    /** Checks now that the model can be saved, and returns what saves it. */
    Saver open(List<Path> inputs, OutputOptions outputs, String clock) {
        Optional<OutputFile> target = Optional.ofNullable(file)
                .map(path -> OutputFile.of(
                        path,
                        Stream.concat(inputs.stream(), outputs.files().stream()).toList()));
        return (model, date, series, hasConverged) ->
                target.ifPresent(some -> some.write(ModelJson.file(model, clock, date, series, hasConverged)));
    }
}
