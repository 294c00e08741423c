package dev.ballast.mlmc.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.ballast.algebra.internal.Cancellation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Threads for work that is not a batch of samples. Results come in order, so the number of threads changes none. */
public final class Workers implements AutoCloseable {
    private final Optional<ExecutorService> pool;

    /** A runner of batches that uses threads of this process. */
    public interface Local {
        int threads();
    }

    /** As many threads as a runner has; the calling one alone, if the runner is not local. */
    public Workers(Object runner) {
        int threads = runner instanceof Local local ? local.threads() : 1;
        pool = threads == 1
                ? Optional.empty()
                : Optional.of(Executors.newFixedThreadPool(
                        threads,
                        new ThreadFactoryBuilder()
                                .setDaemon(true)
                                .setNameFormat("ballast-%d")
                                .build()));
    }

    /** The task's results for 0, 1, .., count - 1. */
    public <T> List<T> map(int count, IntFunction<T> task) {
        if (pool.isEmpty() || count == 1) {
            return IntStream.range(0, count).mapToObj(task).toList();
        }
        List<Future<T>> running = IntStream.range(0, count)
                .mapToObj(k -> pool.get().submit(() -> task.apply(k)))
                .toList();
        List<T> results = new ArrayList<>();
        try {
            for (Future<T> future : running) {
                results.add(Cancellation.await(future));
            }
        } catch (ExecutionException e) {
            Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
            throw new IllegalStateException(e);
        }
        return results;
    }

    @Override
    public void close() {
        pool.ifPresent(ExecutorService::shutdownNow);
    }
}
