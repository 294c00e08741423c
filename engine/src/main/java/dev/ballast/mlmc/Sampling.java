package dev.ballast.mlmc;

import static com.google.common.base.Preconditions.checkState;
import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.mlmc.internal.Probed;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Runs batches and adds their tallies to the ladders. It starts from the stored state if there is one. It can stop at
 * any time, and an unfinished batch is then sampled again when the run resumes.
 */
final class Sampling {
    /** A request to stop is ignored for up to this much work (0.2 s) while there is no estimate to return. */
    private static final double WORK_BEFORE_A_STOP = 1e8;

    private final LevelSampler sampler;
    private final Controller.Settings settings;

    /** The outputs' ladders, then those of the probes, then those of the audits. */
    private final List<Ladder> slots = new ArrayList<>();

    private final int outputs;
    private final int firstAudit;
    private final Orders orders;
    private final Sizing sizing;
    private List<RunState.Order> round = List.of();
    private int batchesDone;
    private double work;
    private boolean hasRound;
    private boolean isOnOneRung;
    private boolean isStopped;
    private double mostWork = Double.POSITIVE_INFINITY;
    private double nextBatchWork;

    Sampling(LevelSampler sampler, Controller.Settings settings) {
        this.sampler = sampler;
        this.settings = settings;
        this.sizing = Sizing.of(sampler, settings);
        List<Probed.Outlook> outlooks = sampler instanceof Probed probed ? probed.outlooks() : List.of();
        int top = sampler.finestLevel().orElse(Integer.MAX_VALUE);
        for (Prior prior : sampler.priors()) {
            slots.add(new Ladder(
                    slots.size(),
                    prior,
                    sampler.isQuasiRandom(),
                    outlooks.isEmpty() ? Probed.Outlook.NONE : outlooks.get(slots.size()),
                    top));
        }
        this.outputs = slots.size();
        if (sampler instanceof Probed probed) {
            probed.probes().forEach(probe -> slots.add(slots.get(probe.output()).newProbe(slots.size(), probe.size())));
        }
        this.firstAudit = slots.size();
        for (int output = 0; output < outputs; output++) {
            slots.add(slots.get(output).newAudit(slots.size()));
        }
        ladders()
                .forEach(ladder -> ladder.leader()
                        .ifPresent(leader -> slots.get(leader).followers().add(ladder)));
        this.orders = new Orders(sampler, sizing);
        settings.store.load(settings.name).ifPresent(this::restore);
    }

    private void restore(RunState state) {
        require(
                state.baseSteps() == sampler.steps(0)
                        && List.of(outputs, slots.size())
                                .contains(state.outputs().size()),
                "the checkpoint's run %s has other levels or outputs than this one",
                settings.name);
        orders.restore(state.counters());
        round = state.round();
        batchesDone = state.batchesDone();
        work = state.work();
        IntStream.range(0, state.outputs().size())
                .forEach(slot -> slots.get(slot).restore(state.outputs().get(slot)));
        hasRound = ladders().stream()
                .anyMatch(ladder -> ladder.moments(Rung.base(0)).count() > 0);
    }

    private RunState state() {
        return new RunState(
                sampler.steps(0),
                work,
                orders.counters(),
                round,
                batchesDone,
                slots.stream().map(Ladder::state).toList());
    }

    List<Ladder> ladders() {
        return slots.subList(0, outputs);
    }

    Sizing sizing() {
        return sizing;
    }

    long workInItsUnit() {
        return (long) (work * sizing.unit());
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

    /** Takes the samples of a demand. {@code expected} is the work of the whole run, for reports of progress. */
    void meet(Demand demand, double expected) {
        demand.wishes().keySet().forEach(rung -> Costs.checkRefines(sampler, rung.level()));
        start(
                demand.wishes().entrySet().stream()
                        .map(entry -> orders.atLeast(
                                entry.getKey(),
                                withFollowers(entry.getValue()),
                                entry.getValue().keySet().stream()
                                        .mapToLong(slot -> slots.get(slot)
                                                .moments(entry.getKey())
                                                .count())
                                        .max()
                                        .orElse(0)))
                        .toList(),
                expected);
    }

    private SortedMap<Integer, Double> withFollowers(SortedMap<Integer, Double> wishes) {
        SortedMap<Integer, Double> all = new TreeMap<>(wishes);
        wishes.forEach((slot, samples) -> {
            int offset = slot < firstAudit ? 0 : firstAudit;
            slots.get(slot - offset).followers().forEach(follower -> all.put(offset + follower.slot(), samples));
        });
        return all;
    }

    /**
     * Sets a limit, in the sampler's unit of work, that no batch may pass. A built-in sampler's small first batch is
     * exempt.
     */
    void limitWork(double most) {
        mostWork = most / sizing.unit();
    }

    /** Takes exactly this many samples of every output on a rung, unless it is stopped. */
    void takeExactly(Rung rung, long samples) {
        isOnOneRung = true;
        double each = sizing.work(sampler, rung);
        run(each * samples);
        for (long left = samples - Math.round(work / each);
                left > 0 && !isStopped;
                left -= round.get(0).samples()) {
            start(List.of(orders.exactly(rung, outputs, left, samples)), each * samples);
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
                .flatMap(order -> Orders.batches(settings.seed, order).stream())
                .skip(batchesDone)
                .toList();
        if (batches.isEmpty()) {
            settings.store.offer(settings.name, this::state);
            return;
        }
        List<Batch> affordable = affordable(batches);
        try {
            isStopped = Cancellation.unless(this::mayCutBatch, () -> take(affordable, expected))
                            .isEmpty()
                    || affordable.size() < batches.size();
        } catch (Exception e) {
            // The signal that stops a run may also make the runner throw. Spark throws checked exceptions, undeclared.
            boolean isAskedToStop = !Thread.currentThread().isInterrupted() && settings.stop.getAsBoolean();
            if (!isAskedToStop) {
                throw e;
            }
            isStopped = true;
        }
    }

    private List<Batch> affordable(List<Batch> batches) {
        double planned = work;
        for (int i = 0; i < batches.size(); i++) {
            double more = workOf(batches.get(i));
            boolean isFree = planned == 0 && !sizing.isOwn() && more <= WorkLimit.FREE_PILOT_WORK;
            planned += more;
            if (planned > mostWork && !isFree) {
                return batches.subList(0, i);
            }
        }
        return batches;
    }

    private List<Batch> take(List<Batch> batches, double expected) {
        Deque<Batch> booked = new ArrayDeque<>(batches);
        checkBeforeNext(booked);
        settings.runner.run(sampler, batches.stream().map(this::forSampler).toList(), (batch, tallies) -> {
            add(booked.remove(), tallies);
            settings.store.offer(settings.name, this::state);
            settings.progress.update(work * sizing.unit(), Math.max(work, expected) * sizing.unit());
            checkBeforeNext(booked);
        });
        return batches;
    }

    private void checkBeforeNext(Deque<Batch> booked) {
        if (!booked.isEmpty()) {
            nextBatchWork = workOf(booked.element());
            if (mayStop()) {
                throw new Cancellation.Stopped();
            }
            Cancellation.check();
        }
    }

    /**
     * Whether to abandon the running batch. One of the usual size is allowed to finish, so that a run that is stopped
     * often still makes progress. A caller that cannot wait wraps the run in a {@link Cancellation} of its own.
     */
    private boolean mayCutBatch() {
        return nextBatchWork > 2 * Orders.MOST_BATCH_WORK && mayStop();
    }

    private boolean mayStop() {
        boolean hasEstimate = hasRound || (isOnOneRung && work > 0);
        boolean estimateIsFarOff = work + nextBatchWork > WORK_BEFORE_A_STOP;
        return (hasEstimate || estimateIsFarOff) && settings.stop.getAsBoolean();
    }

    /** Of one sample. */
    double workOf(Rung rung) {
        return rung.coupled() && rung.level() == 0 ? 0 : sizing.work(sampler, rung);
    }

    private double workOf(Batch batch) {
        double share = sampler instanceof Probed probed
                ? probed.workShare(forSampler(batch).outputs())
                : 1;
        return share * batch.samples() * sizing.work(sampler, new Rung(batch.level(), batch.coupled()));
    }

    /** Replaces each audit's slot by that of its output, because the sampler knows nothing of audits. */
    private Batch forSampler(Batch batch) {
        if (batch.outputs().get(batch.outputs().size() - 1) < firstAudit) {
            return batch;
        }
        return new Batch(
                batch.seed(),
                batch.level(),
                batch.coupled(),
                batch.number(),
                batch.samples(),
                batch.outputs().stream()
                        .map(slot -> slot < firstAudit ? slot : slot - firstAudit)
                        .toList());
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
            slots.get(batch.outputs().get(i))
                    .add(
                            new Rung(batch.level(), batch.coupled()),
                            tally.isFinite()
                                    ? tally
                                    : Tally.failed("some samples on level " + batch.level() + ", in batch "
                                            + batch.number() + ", are NaN, infinite or beyond 1e75"));
        }
        work += workOf(batch);
        batchesDone++;
    }
}
