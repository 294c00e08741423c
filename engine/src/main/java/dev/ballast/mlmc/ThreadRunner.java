package dev.ballast.mlmc;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.mlmc.internal.Workers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;

/** Runs batches on a pool that lives for one call, so that there is nothing for a caller to close. */
record ThreadRunner(int threads) implements BatchRunner, Workers.Local {
    /** Far more than a machine has cores. A larger number is taken for a mistake. */
    static final int MOST_THREADS = 4096;

    /**
     * Bounds the tallies held in memory while an earlier, slower batch is still running. It is large enough that the
     * other threads seldom wait for that batch.
     */
    private static final int BATCHES_AHEAD_PER_THREAD = 32;

    @Override
    public void run(LevelSampler sampler, List<Batch> batches, BiConsumer<Batch, List<Tally>> sink) {
        if (threads == 1) {
            batches.forEach(batch -> sink.accept(batch, sampler.sample(batch)));
            return;
        }
        ExecutorService pool = Executors.newFixedThreadPool(
                threads,
                new ThreadFactoryBuilder()
                        .setDaemon(true)
                        .setNameFormat("ballast-%d")
                        .build());
        try {
            Deque<Future<List<Tally>>> running = new ArrayDeque<>();
            Iterator<Batch> waiting = batches.iterator();
            for (Batch batch : batches) {
                while (waiting.hasNext() && running.size() < BATCHES_AHEAD_PER_THREAD * threads) {
                    Batch next = waiting.next();
                    running.add(pool.submit(() -> sampler.sample(next)));
                }
                sink.accept(batch, Cancellation.await(running.remove()));
            }
        } catch (ExecutionException e) {
            Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
            throw new IllegalStateException(e);
        } finally {
            // Interrupts the batches that are still running.
            pool.shutdownNow();
        }
    }
}
