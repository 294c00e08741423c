package dev.ballast.cli;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Maps;
import com.google.common.hash.Hashing;
import dev.ballast.cli.input.Arguments;
import dev.ballast.cli.input.JobDetails;
import dev.ballast.cli.report.Json;
import dev.ballast.cli.report.OutputFile;
import dev.ballast.mlmc.RunState;
import dev.ballast.mlmc.RunStore;
import dev.ballast.refusal.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/** Runs' states in a file of two JSON lines: a header with the format and two digests, then the states by name. */
final class Checkpoint implements RunStore, AutoCloseable {
    private static final int FORMAT = 1;
    private static final String FIRST_RELEASE = "0.1.0";
    private static final int MOST_MEGABYTES = 512;
    private static final long PAUSE_NANOS = 2_000_000_000;
    /** A file that is slow to write is written less often, so that most of the time goes to sampling. */
    private static final int LEAST_PAUSE_IN_SAVES = 4;

    private final ObjectMapper mapper =
            new ObjectMapper().enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);
    private final OutputFile file;
    private final JobDetails.Identity job;
    private final LongSupplier clock;
    private final Lock lock;
    private final Map<String, Supplier<RunState>> states = new TreeMap<>();
    private boolean isFromAnotherRelease;
    private long nextSave;
    private long lastSaveNanos;

    /** Opens the file if it is there. One of another job, one in use, or a damaged one, is refused and left as it is. */
    Checkpoint(Path path, JobDetails.Identity job, List<Path> otherFiles, LongSupplier clock) {
        this.file = OutputFile.of(path, otherFiles);
        this.job = job;
        this.clock = clock;
        if (file.isStream()) {
            throw new InputException(path.toString(), "a checkpoint must be a plain file");
        }
        this.lock = Lock.on(file.path())
                .orElseThrow(() -> new InputException(
                        path.toString(), "another run is using this checkpoint; wait for it, or name another file"));
        try {
            if (Files.exists(path)) {
                read(
                        new String(Arguments.bytes(path, MOST_MEGABYTES), StandardCharsets.UTF_8)
                                .lines()
                                .toList(),
                        path.toString());
            }
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
        this.nextSave = clock.getAsLong() + PAUSE_NANOS / 2;
    }

    private void read(List<String> lines, String where) {
        String cure = "; it is left as it is. Name another file, or remove this one to start afresh";
        InputException damaged = new InputException(where, "this is not a checkpoint, or it is damaged" + cure);
        try {
            JsonNode header = mapper.readTree(lines.isEmpty() ? "{}" : lines.get(0));
            String release = header.path("release").asText();
            boolean isFirst = release.equals(FIRST_RELEASE);
            if (header.path("format").asInt() > FORMAT) {
                throw new InputException(
                        where, "the checkpoint has format " + header.get("format") + ", from a later release" + cure);
            } else if (lines.size() != 2
                    || header.path("format").asInt() != FORMAT
                    || !header.path("sha256")
                            .asText()
                            .equals(digest(header.path("job").asText(), lines.get(1)))) {
                throw damaged;
            } else if (!header.path("job").asText().equals(isFirst ? job.ofFiles() : job.whole())) {
                throw new InputException(
                        where,
                        "the checkpoint is of another job: its model, trades, reading of the book, seed or method differ"
                                + cure);
            }
            isFromAnotherRelease = !release.equals(Release.number());
            // The first release recorded neither the reading nor the payoffs, so its samples may be of other trades.
            if (!(isFirst && job.hasOtherReadings())) {
                mapper.readValue(lines.get(1), new TypeReference<Map<String, RunState>>() {})
                        .forEach((name, state) -> states.put(name, () -> state));
            }
        } catch (IOException e) {
            throw damaged;
        }
    }

    private static String digest(String job, String body) {
        return Hashing.sha256().hashString(job + body, StandardCharsets.UTF_8).toString();
    }

    @Override
    public Optional<RunState> load(String name) {
        return Optional.ofNullable(states.get(name)).map(Supplier::get);
    }

    @Override
    public void offer(String name, Supplier<RunState> state) {
        states.put(name, state);
        if (clock.getAsLong() - nextSave > 0) {
            save();
        }
    }

    @Override
    public boolean isFromAnotherRelease() {
        return isFromAnotherRelease;
    }

    /** Saves, and leaves the file to other runs. */
    @Override
    public void close() {
        try (lock) {
            save();
        }
    }

    /** A full disk should not cost the run as well. */
    private void save() {
        long start = clock.getAsLong();
        try {
            String body = mapper.writeValueAsString(Maps.transformValues(states, Supplier::get));
            file.write(Json.compact(Json.object()
                            .put("format", FORMAT)
                            .put("release", Release.number())
                            .put("job", job.whole())
                            .put("sha256", digest(job.whole(), body)))
                    + "\n" + body + "\n");
        } catch (IOException | InputException e) {
            LoggerFactory.getLogger(Checkpoint.class).warn("The checkpoint was not saved: {}", e.getMessage());
        }
        long end = clock.getAsLong();
        // One slow save, such as the first on cold code, says little of the next.
        nextSave = end + Math.max(PAUSE_NANOS, LEAST_PAUSE_IN_SAVES * Math.min(lastSaveNanos, end - start));
        lastSaveNanos = end - start;
    }
}
