package dev.ballast.jobs.internal;

import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableMap;
import dev.ballast.jobs.document.internal.Value;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/**
 * What is laid over a job file, by the names of the command's options.
 *
 * @param files any of {@code model}, {@code book}, {@code fixings} and {@code plugins}
 * @param texts the options that may be repeated, and those on how tables are written
 * @param method by the keys of a job's {@code method}
 */
public record JobSources(
        Map<String, Path> files, ImmutableListMultimap<String, String> texts, Map<String, Value> method) {
    public static final JobSources NONE = new JobSources(Map.of(), ImmutableListMultimap.of(), Map.of());

    public JobSources withFile(String name, Path file) {
        return new JobSources(
                ImmutableMap.<String, Path>builder()
                        .putAll(files)
                        .put(name, file)
                        .buildKeepingLast(),
                texts,
                method);
    }

    public JobSources withText(String name, String text) {
        return new JobSources(
                files,
                ImmutableListMultimap.<String, String>builder()
                        .putAll(texts)
                        .put(name, text)
                        .build(),
                method);
    }

    public JobSources withMethod(String key, String text) {
        Value.of("a key of the method", "", key).oneOf(Method.KEYS);
        return new JobSources(
                files,
                texts,
                ImmutableMap.<String, Value>builder()
                        .putAll(method)
                        .put(key, Method.option(key, text))
                        .buildKeepingLast());
    }

    Optional<Path> file(String name) {
        return Optional.ofNullable(files.get(name));
    }
}
