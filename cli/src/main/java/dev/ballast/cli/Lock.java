package dev.ballast.cli;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;

/**
 * Keeps other runs from a file. The lock is on a neighbour, since the file itself is replaced at each save. The system
 * frees it when a process dies.
 */
final class Lock implements AutoCloseable {
    /** The system's locks belong to the process, and closing any channel to the file would free them. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path marker;
    private Optional<FileChannel> channel = Optional.empty();

    private Lock(Path marker) {
        this.marker = marker;
    }

    /** Empty if another run has the file. Where the disk has no locks, it warns and keeps nobody out. */
    static Optional<Lock> on(Path file) {
        Lock lock =
                new Lock(file.resolveSibling("." + file.getFileName() + ".lock").normalize());
        if (!HELD.add(lock.marker)) {
            return Optional.empty();
        }
        try {
            if (!lock.take()) {
                lock.release();
                return Optional.empty();
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(Lock.class).warn("{} cannot be locked against other runs: {}", file, e.toString());
        }
        return Optional.of(lock);
    }

    private boolean take() throws IOException {
        try {
            if (Files.notExists(marker)) {
                Files.createFile(marker);
            }
            Optional<Object> opened = identity();
            channel = Optional.of(FileChannel.open(marker, StandardOpenOption.WRITE));
            // A run that has just ended may have removed the marker that was opened.
            return channel.get().tryLock() != null && opened.equals(identity());
        } catch (FileAlreadyExistsException | NoSuchFileException byAnotherRun) {
            return false;
        }
    }

    private Optional<Object> identity() throws IOException {
        return Optional.ofNullable(
                Files.readAttributes(marker, BasicFileAttributes.class).fileKey());
    }

    @Override
    public void close() {
        try {
            if (channel.isPresent()) {
                Files.deleteIfExists(marker);
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(Lock.class).info("The marker stays, and blocks nothing", e);
        }
        release();
    }

    private void release() {
        try {
            if (channel.isPresent()) {
                channel.get().close();
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(Lock.class).info("The lock ends with the process", e);
        }
        HELD.remove(marker);
    }
}
