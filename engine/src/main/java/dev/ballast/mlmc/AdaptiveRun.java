package dev.ballast.mlmc;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** One run of the controller: look at the evidence, settle the outputs that are finished, sample for the rest. */
final class AdaptiveRun {
    private static final double PILOT_WORK_PER_LEVEL = 1 << 15;

    /** A pilot of this much work runs whatever the limit, so that a small limit still gives an estimate. */
    private static final double FREE_PILOT_WORK = 5e6;

    /** The share by which a round may pass the limit on work. */
    private static final double OVERRUN = 0.05;

    private static final double FORECAST_SHARE = 0.1;

    private final Sampling sampling;
    private final Costs costs;
    private final double[] tolerances;
    private final boolean multilevel;
    private final OptionalDouble maxWork;
    private final SortedMap<Integer, Estimate> settled = new TreeMap<>();
    private double expected = Double.POSITIVE_INFINITY;

    AdaptiveRun(LevelSampler sampler, Controller.Settings settings, double[] tolerances, boolean multilevel) {
        this.sampling = new Sampling(sampler, settings);
        this.costs = Costs.of(sampler);
        this.tolerances = tolerances.clone();
        this.multilevel = multilevel;
        this.maxWork = settings.maxWork();
        checkArgument(
                tolerances.length == sampling.ladders().size(),
                "there are %s tolerances for %s outputs",
                tolerances.length,
                sampling.ladders().size());
        Arrays.stream(tolerances).forEach(Controller::checkTolerance);
    }

    Estimates estimate() {
        pilot();
        boolean more = true;
        while (more) {
            more = round(true);
        }
        return new Estimates(List.copyOf(settled.values()), (long) sampling.work());
    }

    /** Spends a tenth of the work that it expects, within these bounds, and predicts the rest. */
    Forecasts forecast(double leastWork, double mostWork) {
        pilot();
        boolean more = true;
        while (more && sampling.work() < Doubles.constrainToRange(FORECAST_SHARE * expected, leastWork, mostWork)) {
            more = round(false);
        }
        SortedMap<Integer, Evidence> evidence =
                evidence(output -> !sampling.ladders().get(output).hasGaps()
                        && sampling.ladders().get(output).failure().isEmpty());
        SortedMap<Integer, Allocation> several = Planner.multilevel(evidence, costs);
        SortedMap<Integer, Allocation> one = Planner.singleLevel(evidence);
        List<Forecasts.Output> outputs = IntStream.range(0, tolerances.length)
                .mapToObj(output -> new Forecasts.Output(
                        Optional.ofNullable(several.get(output)).map(Allocation::forecast),
                        Optional.ofNullable(one.get(output)).map(Allocation::forecast),
                        sampling.ladders()
                                .get(output)
                                .failure()
                                .or(() -> Optional.ofNullable(settled.get(output))
                                        .filter(estimate -> !estimate.hasValue())
                                        .map(estimate -> estimate.notes().get(0)))))
                .toList();
        Demand single = new Demand();
        one.forEach((output, allocation) ->
                allocation.samples().forEach((rung, samples) -> single.add(rung, output, samples)));
        return new Forecasts(
                outputs, sampling.work() + Demand.toComplete(several).work(costs), single.work(costs), (long)
                        sampling.work());
    }

    private void pilot() {
        Demand demand = new Demand();
        boolean isResumed = sampling.resume();
        double pilotWork = Orders.GRAIN
                * Rung.sum(0, Ladder.LEAST_DEPTH).stream()
                        .mapToDouble(costs::work)
                        .sum();
        for (int output = 0; output < tolerances.length; output++) {
            Ladder ladder = sampling.ladders().get(output);
            if (isResumed && (!ladder.hasGaps() || ladder.failure().isPresent())) {
                continue;
            }
            double leastWork = Allocation.LEAST_BASE_SAMPLES
                    * costs.work(Rung.base(sampling.ladders().get(output).leastDepth()));
            if (leastWork > Math.max(WorkLimit.DEFAULT / 100, maxWork.orElse(0))) {
                settled.put(
                        output,
                        Estimate.missing(
                                Estimate.Status.REFUSED,
                                String.format(
                                        Locale.ROOT,
                                        "a path needs %.1e steps to be stable and trusted, and even a pilot would take %.1e; check the units of the model and the maturity, and any strike or barrier that is very near an edge or another",
                                        leastWork / Allocation.LEAST_BASE_SAMPLES,
                                        leastWork)));
                continue;
            }
            if (pilotWork > Math.max(FREE_PILOT_WORK, maxWork.orElse(pilotWork))) {
                settled.put(
                        output,
                        Estimate.missing(
                                Estimate.Status.FAILED,
                                String.format(
                                        Locale.ROOT,
                                        "the first estimate takes %.1e path steps, which is more than max_work allows",
                                        pilotWork)));
                continue;
            }
            for (Rung rung : Rung.sum(0, Ladder.LEAST_DEPTH)) {
                demand.add(
                        rung, output, Math.min(Allocation.LEAST_BASE_SAMPLES, PILOT_WORK_PER_LEVEL / costs.work(rung)));
            }
        }
        if (!sampling.isStopped() && !demand.wishes().isEmpty()) {
            sampling.meet(demand, Double.POSITIVE_INFINITY);
        }
    }

    /** Returns whether any output is still open. */
    private boolean round(boolean mayGiveUp) {
        SortedMap<Integer, Audit> audits = judgeAudits();
        for (int output = 0; output < tolerances.length; output++) {
            Optional<String> failure = sampling.ladders().get(output).failure();
            if (failure.isPresent()) {
                settled.put(output, Estimate.missing(Estimate.Status.FAILED, failure.get()));
            } else if (sampling.ladders().get(output).hasGaps()) {
                settled.putIfAbsent(
                        output,
                        Estimate.missing(Estimate.Status.FAILED, "the run was stopped before it had any estimate"));
            }
        }
        SortedMap<Integer, Evidence> open =
                evidence(output -> !settled.containsKey(output) && !audits.containsKey(output));
        SortedMap<Integer, Allocation> allocations =
                multilevel ? Planner.multilevel(open, costs) : Planner.singleLevel(open);
        if (sampling.isStopped()) {
            // In the middle of a round nothing is met, so that a resumed run decides as an unbroken one does.
            return stop(allocations, audits);
        }
        boolean isChanged = false;
        for (Allocation allocation : allocations.values()) {
            Ladder ladder = allocation.evidence().ladder();
            if (allocation.isMet()) {
                ladder.meet(new RunState.Met(tolerances[ladder.slot()], allocation.base(), allocation.finest()));
            } else if (mayGiveUp) {
                giveUp(allocation).ifPresent(estimate -> settled.put(ladder.slot(), estimate));
            }
            isChanged |= allocation.isMet() || settled.containsKey(ladder.slot());
        }
        if (isChanged) {
            // The outputs that are left may prefer another base level.
            return true;
        }
        double affordable = maxWork.orElse(Double.POSITIVE_INFINITY) - sampling.work();
        Demand demand = Planner.nextRound(allocations, costs, sampling.work(), Math.max(1, affordable));
        Demand forAudits = new Demand();
        audits.values().forEach(audit -> forAudits.addAll(audit.demand(), 1));
        double limit = affordable + OVERRUN * maxWork.orElse(0);
        demand.addAll(forAudits, 1);
        Demand next = affordable > 0 && demand.work(costs) <= limit ? demand : forAudits;
        if (next.wishes().isEmpty() || next.work(costs) > limit) {
            return stop(allocations, audits);
        }
        expected = sampling.work() + Demand.toComplete(allocations).work(costs);
        sampling.meet(next, Math.min(expected, maxWork.orElse(expected)));
        return true;
    }

    /** Settles or reopens the outputs whose audits are complete, and returns the audits that lack samples. */
    private SortedMap<Integer, Audit> judgeAudits() {
        SortedMap<Integer, Audit> waiting = new TreeMap<>();
        evidence(output -> !settled.containsKey(output)
                        && sampling.ladders()
                                .get(output)
                                .met(tolerances[output])
                                .isPresent())
                .forEach((output, evidence) -> {
                    RunState.Met met = evidence.ladder().met(tolerances[output]).orElseThrow();
                    Audit audit = Audit.of(evidence, met);
                    if (!audit.demand().wishes().isEmpty()
                            || (sampling.isStopped() && audit.objection().isPresent())) {
                        waiting.put(output, audit);
                    } else if (audit.objection().isPresent()) {
                        evidence.ladder().reopen(audit.objection().getAsInt());
                    } else {
                        settled.put(output, evidence.estimate(Estimate.Status.OK, met.base(), met.finest(), List.of()));
                    }
                });
        return waiting;
    }

    private boolean stop(SortedMap<Integer, Allocation> allocations, SortedMap<Integer, Audit> audits) {
        allocations.forEach((output, allocation) -> settled.put(output, stopped(allocation)));
        audits.forEach((output, audit) -> settled.put(
                output,
                audit.evidence()
                        .bestSoFar(
                                multilevel,
                                String.format(
                                        Locale.ROOT,
                                        "Stopped after %.1e path steps, before finer levels had confirmed the estimate.",
                                        sampling.work()))));
        return false;
    }

    private Optional<Estimate> giveUp(Allocation allocation) {
        if (maxWork.isPresent() || allocation.remaining() <= WorkLimit.DEFAULT) {
            return Optional.empty();
        }
        Evidence hopeful = allocation.evidence().hopeful();
        double hopefulWork = (multilevel
                        ? Allocation.multilevel(hopeful, allocation.base())
                        : Allocation.singleLevel(hopeful))
                .remaining();
        if (WorkLimit.isHopeless(sampling.work(), hopefulWork)) {
            return Optional.of(
                    Estimate.missing(Estimate.Status.REFUSED, WorkLimit.explain(hopeful.tolerance(), hopefulWork)));
        }
        return WorkLimit.isTooSlow(sampling.work(), allocation.remaining())
                ? Optional.of(stopped(allocation))
                : Optional.empty();
    }

    private Estimate stopped(Allocation allocation) {
        Ladder ladder = allocation.evidence().ladder();
        return allocation
                .evidence()
                .bestSoFar(
                        multilevel,
                        String.format(
                                Locale.ROOT,
                                "Stopped after %.1e path steps%s.%s",
                                sampling.work(),
                                allocation.remaining() > 0
                                        ? String.format(
                                                Locale.ROOT,
                                                "; the tolerance needs about %.1e more",
                                                allocation.remaining())
                                        : "",
                                ladder.depth() < ladder.leastDepth()
                                                || !allocation
                                                        .evidence()
                                                        .search()
                                                        .isDone()
                                        ? " The levels sampled are too coarse to judge the bias."
                                        : ""));
    }

    private SortedMap<Integer, Evidence> evidence(IntPredicate wanted) {
        SortedMap<Integer, Evidence> evidence = new TreeMap<>();
        IntStream.range(0, tolerances.length)
                .filter(wanted)
                .forEach(output ->
                        evidence.put(output, Evidence.of(sampling.ladders().get(output), costs, tolerances[output])));
        return evidence;
    }
}
