package dev.ballast.mlmc;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** Decides, from the evidence so far, what the whole run should look like and what to sample next. */
final class Planner {
    /** A round does at most this multiple of the work before it, so that no large bet rests on a small pilot. */
    private static final double BOLDNESS = 2;

    private static final double LEAST_ROUND_WORK = 1e6;

    /** Asking for a little more than is needed avoids a tail of tiny rounds. */
    private static final double MARGIN = 1.015;

    /** The share of the planned work that a correction outside the sum may get, as evidence on the bias. */
    private static final double EVIDENCE_SHARE = 0.015;

    private static final int EVIDENCE_LEVELS = 5;

    /** A new level is tried early if its first samples cost at most this share of the work so far. */
    private static final double CHEAP_LEVEL_SHARE = 0.1;

    private Planner() {}

    /** Allocates every output from one shared base level: the one that leaves the least work. */
    static SortedMap<Integer, Allocation> multilevel(SortedMap<Integer, Evidence> outputs, Costs costs) {
        int deepest = outputs.values().stream()
                .mapToInt(evidence -> evidence.ladder().depth())
                .max()
                .orElse(0);
        SortedMap<Integer, Allocation> best = new TreeMap<>();
        double leastWork = Double.POSITIVE_INFINITY;
        for (int level = 0; level <= deepest; level++) {
            int base = level;
            SortedMap<Integer, Allocation> candidate = each(outputs, evidence -> Allocation.multilevel(evidence, base));
            double work = Demand.toComplete(candidate).work(costs);
            if (base == 0 || work < leastWork) {
                best = candidate;
                leastWork = work;
            }
        }
        return best;
    }

    static SortedMap<Integer, Allocation> singleLevel(SortedMap<Integer, Evidence> outputs) {
        return each(outputs, Allocation::singleLevel);
    }

    private static SortedMap<Integer, Allocation> each(
            SortedMap<Integer, Evidence> outputs, Function<Evidence, Allocation> allocate) {
        SortedMap<Integer, Allocation> allocations = new TreeMap<>();
        outputs.forEach((output, evidence) -> allocations.put(output, allocate.apply(evidence)));
        return allocations;
    }

    /** The next round: a part of what the allocations lack, no more than {@code affordable} but for new levels. */
    static Demand nextRound(SortedMap<Integer, Allocation> allocations, Costs costs, double spent, double affordable) {
        Demand wanted = new Demand();
        allocations.forEach((output, allocation) -> {
            Allocation near = allocation.withinSight();
            addSumSamples(wanted, output, near);
            addEvidenceSamples(wanted, output, near);
            if (!allocation.needsDeeperLadder()) {
                wanted.addAll(allocation.evidence().toSeeTheBias(), 1);
            }
            for (Search.Wish wish : allocation.evidence().search().wishes()) {
                wanted.add(wish.rung(), wish.slot(), wish.samples());
                wanted.add(wish.rung(), output, wish.samples());
            }
        });
        double allowance =
                Math.min(Math.min(affordable, Orders.MOST_ROUND_WORK), Math.max(LEAST_ROUND_WORK, BOLDNESS * spent));
        double scale = Math.min(1, allowance / wanted.work(costs));
        Demand round = new Demand();
        round.addAll(wanted, scale);
        shareCheapCorrections(round, allocations, costs);
        allocations.forEach((output, allocation) -> {
            Ladder ladder = allocation.evidence().ladder();
            Rung next = Rung.correction(ladder.depth() + 1);
            boolean isCheap =
                    costs.grain(next) * costs.work(next) <= CHEAP_LEVEL_SHARE * Math.max(spent, LEAST_ROUND_WORK);
            if (allocation.needsDeeperLadder() && (scale == 1 || isCheap || ladder.depth() < ladder.leastDepth())) {
                round.add(next, output, costs.grain(next));
            }
        });
        return round;
    }

    /** Outputs that do not read a correction now may each ask for it again, once they come to judge their bias by it. */
    private static void shareCheapCorrections(Demand round, SortedMap<Integer, Allocation> allocations, Costs costs) {
        Demand shared = new Demand();
        round.wishes().forEach((rung, wishes) -> {
            double samples = Math.min(Collections.max(wishes.values()), LEAST_ROUND_WORK / costs.work(rung));
            allocations.forEach((output, allocation) -> {
                if (rung.coupled()
                        && rung.level() <= allocation.evidence().ladder().depth()) {
                    shared.add(rung, output, samples);
                }
            });
        });
        round.addAll(shared, 1);
    }

    private static void addSumSamples(Demand demand, int output, Allocation allocation) {
        Evidence evidence = allocation.evidence();
        // A plan that rests on levels not yet seen will change, so it is followed only half way.
        double trust = allocation.needsDeeperLadder() || !evidence.search().isDone() ? 0.5 : MARGIN;
        allocation.samples().forEach((rung, samples) -> {
            if (rung.level() <= evidence.ladder().depth() && samples > evidence.samples(rung)) {
                demand.add(rung, output, trust * samples - evidence.samples(rung));
            }
        });
    }

    private static void addEvidenceSamples(Demand demand, int output, Allocation allocation) {
        Evidence evidence = allocation.evidence();
        int depth = evidence.ladder().depth();
        for (int level = Math.max(1, Math.min(allocation.base(), depth) - EVIDENCE_LEVELS + 1);
                level <= depth;
                level++) {
            Rung rung = Rung.correction(level);
            if (!allocation.samples().containsKey(rung)) {
                double enough =
                        0.1 * Math.max(Math.abs(evidence.ladder().moments(rung).mean()), evidence.tolerance());
                double samples = Math.min(
                        evidence.variances().of(rung) / (enough * enough),
                        EVIDENCE_SHARE * allocation.total() / evidence.costs().work(rung));
                demand.add(rung, output, samples - evidence.samples(rung));
            }
        }
    }
}
