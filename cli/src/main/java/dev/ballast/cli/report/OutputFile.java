package dev.ballast.cli.report;

import static java.util.Objects.requireNonNull;

import dev.ballast.refusal.InputException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/** A file to write. It is tried before the run, and replaced only once the new one is whole. */
public final class OutputFile {
    private static final int MOST_LINKS = 40;
    private static final Pattern DESCRIPTORS = Pattern.compile("/dev/fd|/proc/\\d+(/task/\\d+)?/fd");
    private static final Map<String, FileDescriptor> STANDARD_STREAMS =
            Map.of("1", FileDescriptor.out, "2", FileDescriptor.err);

    private final Path path;
    private final Optional<String> descriptor;

    private OutputFile(Path path, Optional<String> descriptor) {
        this.descriptor = descriptor;
        this.path = path;
    }

    /** Checks that the file can be written, and is none of the run's inputs. */
    public static OutputFile of(Path path, List<Path> inputs) {
        try {
            for (Path input : inputs) {
                if ((Files.exists(path) && Files.exists(input))
                        ? Files.isSameFile(path, input)
                        : path.toAbsolutePath()
                                .normalize()
                                .equals(input.toAbsolutePath().normalize())) {
                    throw new InputException(
                            path.toString(), "this file is also an input, or another output; write to another");
                }
            }
            if (Files.isDirectory(path) || (Files.exists(path) && !Files.isWritable(path))) {
                throw new InputException(path.toString(), "it cannot be written: it is a folder, or read-only");
            }
            Optional<String> descriptor = descriptor(path);
            OutputFile file = new OutputFile(
                    descriptor.isEmpty() && Files.isRegularFile(path) ? path.toRealPath() : path.toAbsolutePath(),
                    descriptor);
            if (!file.isStream()) {
                Files.delete(Files.createFile(file.newDraft()));
            }
            return file;
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    /** The number of the open file that a name such as /dev/stdout leads to. */
    private static Optional<String> descriptor(Path path) throws IOException {
        Path step = path.toAbsolutePath();
        for (int links = 0; links < MOST_LINKS && Files.exists(step); links++) {
            if (DESCRIPTORS
                    .matcher(requireNonNull(step.getParent()).toRealPath().toString())
                    .matches()) {
                return Optional.of(String.valueOf(step.getFileName()));
            } else if (!Files.isSymbolicLink(step)) {
                break;
            }
            step = step.resolveSibling(Files.readSymbolicLink(step));
        }
        return Optional.empty();
    }

    /** A device, a pipe, or a file that the shell has opened: it is added to, and never replaced. */
    public boolean isStream() {
        return descriptor.isPresent() || (Files.exists(path) && !Files.isRegularFile(path));
    }

    /** With links followed. */
    public Path path() {
        return path;
    }

    private Path newDraft() {
        return path.resolveSibling(
                ".ballast-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
    }

    public boolean hasExtension(String extension) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith("." + extension);
    }

    public void write(String text) {
        write(text.getBytes(StandardCharsets.UTF_8));
    }

    public void write(byte[] bytes) {
        try {
            if (isStream()) {
                append(bytes);
            } else {
                replace(bytes);
            }
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    private void append(byte[] bytes) throws IOException {
        FileDescriptor standard = STANDARD_STREAMS.get(descriptor.orElse(""));
        if (standard == null) {
            Files.write(path, bytes, StandardOpenOption.APPEND);
        } else {
            // Opened anew, it would have a position of its own, and the shell would write over the results.
            new FileOutputStream(standard).write(bytes);
        }
    }

    private void replace(byte[] bytes) throws IOException {
        Path draft = Files.createFile(newDraft());
        try {
            Files.write(draft, bytes, StandardOpenOption.WRITE, StandardOpenOption.DSYNC);
            if (Files.exists(path)
                    && path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(path));
            }
            Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static InputException failure(Path path, IOException cause) {
        return new InputException(
                path.toString(),
                "it cannot be written: "
                        + (cause instanceof NoSuchFileException ? "its folder does not exist" : cause.toString()));
    }
}
