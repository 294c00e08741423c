package dev.ballast.mlmc;

import static dev.ballast.refusal.RefusalException.require;
import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Tracks which outputs of a run are settled, meaning that they have their final result, and which are still open. */
final class Outputs {
    private final Sampling sampling;
    private final Costs costs;
    private final double[] tolerances;
    private final boolean multilevel;
    private final SortedMap<Integer, Estimate> settled = new TreeMap<>();

    Outputs(Sampling sampling, Costs costs, double[] tolerances, boolean multilevel) {
        require(
                tolerances.length == sampling.ladders().size(),
                "there are %s tolerances for %s outputs",
                tolerances.length,
                sampling.ladders().size());
        Arrays.stream(tolerances).forEach(Controller::checkTolerance);
        this.sampling = sampling;
        this.costs = costs;
        this.tolerances = tolerances.clone();
        this.multilevel = multilevel;
    }

    List<Estimate> estimates() {
        return sampling.ladders().stream()
                .map(ladder -> settled.containsKey(ladder.slot()) ? settled.get(ladder.slot()) : following(ladder))
                .toList();
    }

    /** The estimate of an output that follows a leader. It uses the leader's levels, and has the leader's status. */
    private Estimate following(Ladder ladder) {
        Estimate leader = requireNonNull(settled.get(ladder.leader().orElseThrow()));
        if (!leader.hasValue()) {
            return leader;
        }
        int base = costs.levelWith(leader.levels().get(0).steps());
        return Evidence.of(ladder, costs, tolerances[ladder.slot()])
                .estimate(
                        leader.status(),
                        base,
                        base + leader.levels().size() - 1,
                        leader.status() == Estimate.Status.OK ? List.of() : leader.notes());
    }

    /** Records an output's final result if one is given, and returns whether one was. */
    boolean settle(Ladder ladder, Optional<Estimate> result) {
        result.ifPresent(estimate -> settled.put(ladder.slot(), estimate));
        return result.isPresent();
    }

    /**
     * Settles the outputs that have failed, and returns the evidence on the open ones that are not in {@code excepted}.
     */
    SortedMap<Integer, Evidence> open(Set<Integer> excepted) {
        for (Ladder ladder : sampling.ladders()) {
            if (!settle(ladder, ladder.failure().map(reason -> Estimate.missing(Estimate.Status.FAILED, reason)))
                    && ladder.hasGaps()) {
                settled.putIfAbsent(
                        ladder.slot(),
                        Estimate.missing(Estimate.Status.FAILED, "the run was stopped before it had any estimate"));
            }
        }
        return evidence(ladder -> !settled.containsKey(ladder.slot()) && !excepted.contains(ladder.slot()));
    }

    /** Settles or reopens each output whose audit is complete, and returns the audits that still need samples. */
    SortedMap<Integer, Audit> judgeAudits() {
        SortedMap<Integer, Audit> waiting = new TreeMap<>();
        evidence(ladder -> !settled.containsKey(ladder.slot())
                        && ladder.met(tolerances[ladder.slot()]).isPresent())
                .forEach((output, evidence) -> {
                    RunState.Met met = evidence.ladder().met(tolerances[output]).orElseThrow();
                    Audit audit = Audit.of(evidence, met);
                    boolean needsSamples = !audit.demand().wishes().isEmpty();
                    if (needsSamples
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

    /** Settles these outputs with their best estimates so far. Returns false, meaning that no output is still open. */
    boolean stop(SortedMap<Integer, Allocation> allocations, SortedMap<Integer, Audit> audits) {
        allocations.forEach((output, allocation) ->
                settled.put(output, WorkLimit.stopped(allocation, sampling.work(), multilevel)));
        String reason = String.format(
                Locale.ROOT,
                "Stopped after %.1e path steps, before finer levels had confirmed the estimate.",
                sampling.work());
        audits.forEach((output, audit) -> settled.put(output, audit.evidence().bestSoFar(multilevel, reason)));
        return false;
    }

    Forecasts forecasts() {
        SortedMap<Integer, Evidence> evidence =
                evidence(ladder -> !ladder.hasGaps() && ladder.failure().isEmpty());
        SortedMap<Integer, Allocation> several = Planner.multilevel(evidence, costs);
        SortedMap<Integer, Allocation> one = Planner.singleLevel(evidence);
        List<Forecasts.Output> outputs = sampling.ladders().stream()
                .map(ladder -> new Forecasts.Output(
                        Optional.ofNullable(several.get(ladder.leader().orElse(ladder.slot())))
                                .map(Allocation::forecast),
                        Optional.ofNullable(one.get(ladder.leader().orElse(ladder.slot())))
                                .map(Allocation::forecast),
                        ladder.failure()
                                .or(() -> Optional.ofNullable(settled.get(ladder.slot()))
                                        .filter(estimate -> !estimate.hasValue())
                                        .map(estimate -> estimate.notes().get(0)))))
                .toList();
        double unit = costs.sizing().unit();
        Demand single = new Demand();
        one.forEach((output, allocation) ->
                allocation.samples().forEach((rung, samples) -> single.add(rung, output, samples)));
        return new Forecasts(
                outputs,
                unit * (sampling.work() + Demand.toComplete(several).work(costs)),
                unit * single.work(costs),
                sampling.workInItsUnit());
    }

    private SortedMap<Integer, Evidence> evidence(Predicate<Ladder> wanted) {
        SortedMap<Integer, Evidence> evidence = new TreeMap<>();
        sampling.ladders().stream()
                .filter(ladder -> ladder.leader().isEmpty())
                .filter(wanted)
                .forEach(ladder -> evidence.put(ladder.slot(), Evidence.of(ladder, costs, tolerances[ladder.slot()])));
        return evidence;
    }
}
