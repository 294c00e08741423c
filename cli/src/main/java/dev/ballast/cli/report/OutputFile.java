package dev.ballast.cli.report;

import dev.ballast.cli.input.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;

/** A file to write. It is tried before the run, and replaced only once the new one is whole. */
public final class OutputFile {
    private final Path path;

    private OutputFile(Path path) {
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
            OutputFile file = new OutputFile(Files.isRegularFile(path) ? path.toRealPath() : path.toAbsolutePath());
            if (!file.isDevice()) {
                Files.delete(Files.createFile(file.draft()));
            }
            return file;
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    private boolean isDevice() {
        return Files.exists(path) && !Files.isRegularFile(path);
    }

    private Path draft() {
        return path.resolveSibling(
                "." + path.getFileName() + "." + ProcessHandle.current().pid() + ".part");
    }

    public boolean hasExtension(String extension) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith("." + extension);
    }

    public void write(String text) {
        write(text.getBytes(StandardCharsets.UTF_8));
    }

    public void write(byte[] bytes) {
        try {
            if (isDevice()) {
                Files.write(path, bytes);
                return;
            }
            try {
                Files.write(
                        draft(),
                        bytes,
                        StandardOpenOption.CREATE,
                        StandardOpenOption.TRUNCATE_EXISTING,
                        StandardOpenOption.DSYNC);
                if (Files.exists(path)
                        && path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                    Files.setPosixFilePermissions(draft(), Files.getPosixFilePermissions(path));
                }
                Files.move(draft(), path, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft());
            }
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    private static InputException failure(Path path, IOException cause) {
        return new InputException(
                path.toString(),
                "it cannot be written: "
                        + (cause instanceof NoSuchFileException ? "its folder does not exist" : cause.toString()));
    }
}
