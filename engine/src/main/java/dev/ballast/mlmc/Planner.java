package dev.ballast.mlmc;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** Plans the whole run from the samples so far, and chooses the part of that plan to sample in the next round. */
final class Planner {
    /** A round does at most this multiple of the work before it, so that no large bet rests on a small pilot. */
    private static final double BOLDNESS = 2;

    /** A round may always do this much work, about 2 ms. In smaller rounds, planning would outweigh sampling. */
    private static final double LEAST_ROUND_WORK = 1e6;

    /** Asking for 1.5% more samples than planned avoids many tiny last rounds, as the variances move a little. */
    private static final double MARGIN = 1.015;

    /** A plan that depends on unsampled levels or an unfinished search will change, so only this share is sampled. */
    private static final double PROVISIONAL_SHARE = 0.5;

    /**
     * A correction outside the telescoping sum serves only to estimate the bias. It gets at most this share of the
     * planned work, so that five such levels add under a tenth.
     */
    private static final double EVIDENCE_SHARE = 0.015;

    /**
     * This many corrections up to the base level are sampled for the bias. Coarser ones weigh little in the fit of α.
     */
    private static final int EVIDENCE_LEVELS = 5;

    /**
     * Such a correction is sampled until its standard error is this share of its mean, or of the tolerance if that is
     * more. The fit of α allows each level as large a misfit, so more samples would gain little.
     */
    private static final double EVIDENCE_ACCURACY = 0.1;

    /**
     * A new level is opened before the others have their samples, if that costs at most this share of the work so far.
     * It improves the plan early, and wastes little if it proves needless.
     */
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
        for (int level = 0; level <= Math.min(deepest, costs.sizing().mostLevel()); level++) {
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

    /**
     * The samples of the next round: a part of what the allocations still need. Its work is within {@code affordable},
     * apart from the first samples of new levels and the sharing of cheap corrections.
     */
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
            boolean isCheap = costs.grainWork(next) <= CHEAP_LEVEL_SHARE * Math.max(spent, LEAST_ROUND_WORK);
            boolean mayOpenLevel = scale == 1 || isCheap || ladder.depth() < ladder.leastDepth();
            if (allocation.needsDeeperLadder() && mayOpenLevel) {
                round.add(next, output, costs.grain(next));
            }
        });
        return round;
    }

    /**
     * Gives every output the cheap corrections that any one asked for. Otherwise each might ask for the same level in a
     * later round, to estimate its own bias, and the paths would be simulated again.
     */
    private static void shareCheapCorrections(Demand round, SortedMap<Integer, Allocation> allocations, Costs costs) {
        Demand shared = new Demand();
        round.wishes().forEach((rung, wishes) -> {
            double samples = Math.min(Collections.max(wishes.values()), LEAST_ROUND_WORK / costs.work(rung));
            allocations.forEach((output, allocation) -> {
                boolean hasThisCorrection = rung.coupled()
                        && rung.level() <= allocation.evidence().ladder().depth();
                if (hasThisCorrection) {
                    shared.add(rung, output, samples);
                }
            });
        });
        round.addAll(shared, 1);
    }

    private static void addSumSamples(Demand demand, int output, Allocation allocation) {
        Evidence evidence = allocation.evidence();
        boolean isProvisional =
                allocation.needsDeeperLadder() || !evidence.search().isDone();
        double trust = isProvisional ? PROVISIONAL_SHARE : MARGIN;
        allocation.samples().forEach((rung, samples) -> {
            boolean isOpened = rung.level() <= evidence.ladder().depth();
            if (isOpened && samples > evidence.samples(rung)) {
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
                double enough = EVIDENCE_ACCURACY
                        * Math.max(Math.abs(evidence.ladder().moments(rung).mean()), evidence.tolerance());
                double samples = Math.min(
                        evidence.variances().of(rung) / (enough * enough),
                        EVIDENCE_SHARE * allocation.total() / evidence.costs().work(rung));
                demand.add(rung, output, samples - evidence.samples(rung));
            }
        }
    }
}
