package dev.ballast.spark;

import com.google.common.io.ByteArrayDataInput;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.mlmc.Batch;
import dev.ballast.mlmc.BatchRunner;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.mlmc.Tally;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Runs batches on Spark's executors. Only statistics come back, in the order of the batches, so neither the cluster nor a
 * lost executor changes a bit of a result. The sampler must be {@link Serializable}, as those of the pricer are.
 */
public final class SparkRunner implements BatchRunner {
    /** Less than this is done on the driver before a Spark job could start. */
    private static final double LEAST_WORK = 2e7;

    private static final int TASKS_PER_CORE = 4;

    private final JavaSparkContext spark;
    private final Set<String> jarsSent = new HashSet<>();

    /** Uses a context, which stays the caller's to close. */
    public SparkRunner(JavaSparkContext spark) {
        this.spark = spark;
    }

    @Override
    public void run(LevelSampler sampler, List<Batch> batches, BiConsumer<Batch, List<Tally>> sink) {
        ToDoubleFunction<Batch> work = batch -> batch.samples() * sampler.work(batch.level(), batch.coupled());
        if (batches.stream().mapToDouble(work).sum() < LEAST_WORK) {
            BatchRunner.threads(1).run(sampler, batches, sink);
            return;
        }
        Broadcast<Parcel> parcel = spark.broadcast(Parcel.of(sampler, this::send));
        try {
            Jobs.of(batches, work, spark.defaultParallelism()).forEach(job -> runJob(parcel, job, sink));
        } finally {
            parcel.destroy(false);
        }
    }

    private void send(String jar) {
        if (jarsSent.add(jar)) {
            spark.addJar(jar);
        }
    }

    /** Batches are dealt out like cards, since neighbours cost alike. */
    private void runJob(Broadcast<Parcel> parcel, List<Batch> batches, BiConsumer<Batch, List<Tally>> sink) {
        int tasks = Math.min(batches.size(), TASKS_PER_CORE * spark.defaultParallelism());
        List<byte[]> hands = IntStream.range(0, tasks)
                .mapToObj(task -> IntStream.iterate(task, i -> i < batches.size(), i -> i + tasks)
                        .mapToObj(batches::get)
                        .toList())
                .map(Batches::write)
                .toList();
        List<byte[]> results = await(spark.parallelize(hands, tasks)
                .map(hand -> sample(parcel.value().sampler(), Batches.read(hand)))
                .collectAsync());
        List<ByteArrayDataInput> inputs =
                results.stream().map(ByteStreams::newDataInput).toList();
        for (int i = 0; i < batches.size(); i++) {
            ByteArrayDataInput input = inputs.get(i % tasks);
            sink.accept(
                    batches.get(i),
                    Stream.generate(() -> Tallies.read(input))
                            .limit(batches.get(i).outputs().size())
                            .toList());
        }
    }

    /** A stop cancels the job, and so its tasks. */
    private static List<byte[]> await(Future<List<byte[]>> job) {
        try {
            return Cancellation.await(job);
        } catch (ExecutionException e) {
            throw new IllegalStateException(String.valueOf(e.getMessage()), e);
        } finally {
            job.cancel(true);
        }
    }

    private static byte[] sample(LevelSampler sampler, List<Batch> batches) {
        return Cancellation.during(TaskContext.get()::isInterrupted, () -> {
            ByteArrayDataOutput output = ByteStreams.newDataOutput();
            for (Batch batch : batches) {
                Cancellation.check();
                sampler.sample(batch).forEach(tally -> Tallies.write(tally, output));
            }
            return output.toByteArray();
        });
    }
}
