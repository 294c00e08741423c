package dev.ballast.mlmc;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/** Runs batches and keeps their tallies. It starts from the stored state if there is one, and can stop after any batch. */
final class Sampling {
    /** A stop is not heeded before this much work or one round, so that there is nearly always an estimate to give. */
    private static final double WORK_BEFORE_A_STOP = 1e8;

    private final LevelSampler sampler;
    private final Controller.Settings settings;
    private final List<Ladder> ladders;
    private final Orders orders;
    private List<RunState.Order> round = List.of();
    private int batchesDone;
    private double work;
    private boolean hasRound;
    private boolean isStopped;

    Sampling(LevelSampler sampler, Controller.Settings settings) {
        this.sampler = sampler;
        this.settings = settings;
        this.ladders = sampler.priors().stream()
                .map(prior -> new Ladder(prior, sampler.isQuasiRandom()))
                .toList();
        this.orders = new Orders(sampler);
        settings.store().load(settings.name()).ifPresent(this::restore);
    }

    private void restore(RunState state) {
        checkArgument(
                state.baseSteps() == sampler.steps(0) && state.outputs().size() == ladders.size(),
                "the checkpoint's run %s has other levels or outputs than this one",
                settings.name());
        orders.restore(state.counters());
        round = state.round();
        batchesDone = state.batchesDone();
        work = state.work();
        IntStream.range(0, ladders.size())
                .forEach(output -> ladders.get(output).restore(state.outputs().get(output)));
        hasRound =
                ladders.stream().anyMatch(ladder -> ladder.moments(Rung.base(0)).count() > 0);
    }

    private RunState state() {
        return new RunState(
                sampler.steps(0),
                work,
                orders.counters(),
                round,
                batchesDone,
                ladders.stream().map(Ladder::state).toList());
    }

    List<Ladder> ladders() {
        return ladders;
    }

    double work() {
        return work;
    }

    boolean isStopped() {
        return isStopped;
    }

    /** Finishes the round that a stored state was in. Returns false if there is no such state. */
    boolean resume() {
        run(work);
        return work > 0;
    }

    /** Meets a demand. {@code expected} is the work of the whole run, for progress. */
    void meet(Demand demand, double expected) {
        start(
                demand.wishes().entrySet().stream()
                        .map(entry -> orders.atLeast(
                                entry.getKey(),
                                entry.getValue(),
                                entry.getValue().keySet().stream()
                                        .mapToLong(output -> ladders.get(output)
                                                .moments(entry.getKey())
                                                .count())
                                        .max()
                                        .orElse(0)))
                        .toList(),
                expected);
    }

    /** Takes exactly this many samples of every output on a rung, unless it is stopped. */
    void takeExactly(Rung rung, long samples) {
        double each = sampler.work(rung.level(), rung.coupled());
        run(each * samples);
        for (long left = samples - Math.round(work / each);
                left > 0 && !isStopped;
                left -= round.get(0).samples()) {
            start(List.of(orders.exactly(rung, ladders.size(), left, samples)), each * samples);
        }
    }

    private void start(List<RunState.Order> next, double expected) {
        round = next;
        batchesDone = 0;
        run(expected);
        hasRound = true;
    }

    private void run(double expected) {
        List<Batch> batches = round.stream()
                .flatMap(order -> Orders.batches(settings.seed(), order).stream())
                .skip(batchesDone)
                .toList();
        if (batches.isEmpty()) {
            settings.store().offer(settings.name(), this::state);
            return;
        }
        try {
            heedStop();
            settings.runner().run(sampler, batches, (batch, tallies) -> {
                add(batch, tallies);
                settings.store().offer(settings.name(), this::state);
                settings.progress().update(work, Math.max(work, expected));
                if (!batch.equals(batches.get(batches.size() - 1))) {
                    heedStop();
                }
            });
        } catch (RuntimeException e) {
            // The signal that asks for a stop may also end the runner.
            if (!isStopped && !settings.stop().getAsBoolean()) {
                throw e;
            }
            isStopped = true;
        }
    }

    private void heedStop() {
        isStopped = (hasRound || work > WORK_BEFORE_A_STOP) && settings.stop().getAsBoolean();
        if (isStopped) {
            throw new CancellationException();
        }
    }

    private void add(Batch batch, List<Tally> tallies) {
        checkState(
                tallies.size() == batch.outputs().size(),
                "the sampler must return one tally for each output of the batch");
        for (int i = 0; i < tallies.size(); i++) {
            Tally tally = tallies.get(i);
            checkState(
                    tally.failure().isPresent() || tally.correction().count() == batch.samples(),
                    "the sampler must tally every sample of the batch");
            ladders.get(batch.outputs().get(i)).add(new Rung(batch.level(), batch.coupled()), tally);
        }
        work += batch.samples() * sampler.work(batch.level(), batch.coupled());
        batchesDone++;
    }
}
