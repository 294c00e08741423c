package dev.ballast.mlmc;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** When a run is too long to attempt. The limit is on work, never on levels: slow convergence is not failure. */
record WorkLimit(OptionalDouble most, boolean multilevel) {
    /** About two days of one core. */
    static final double DEFAULT = 1e14;

    private static final double SECONDS_PER_STEP = 2e-9;
    private static final double FIRST_LOOK = 2e7;
    private static final double CLOSE_LOOK = 3e8;
    private static final double LAST_LOOK = 2e10;

    /** On paths, a pilot of this much work runs whatever the limit, so that a small limit still gives an estimate. */
    static final double FREE_PILOT_WORK = 5e6;

    /** The result of an output that is not even to be tried, if it is not. */
    Optional<Estimate> refusePilot(Ladder ladder, Costs costs) {
        double steps = costs.work(Rung.base(ladder.leastDepth()));
        double trustedWork = 4.0 * costs.grain(Rung.base(ladder.leastDepth())) * steps;
        double firstWork = Rung.sum(0, ladder.pilotDepth()).stream()
                .mapToDouble(rung -> costs.grain(rung) * costs.work(rung))
                .sum();
        if (trustedWork > Math.max(DEFAULT / 100, most.orElse(0))) {
            return missing(
                    Estimate.Status.REFUSED,
                    String.format(
                            Locale.ROOT,
                            "a path needs %.1e steps to be stable and trusted, and even a pilot would take %.1e; check the units of the model and of time, and any level that is very near an edge or another",
                            steps,
                            trustedWork));
        } else if (firstWork > Math.max(costs.sizing().isOwn() ? 0 : FREE_PILOT_WORK, most.orElse(firstWork))) {
            return missing(
                    Estimate.Status.FAILED,
                    String.format(
                            Locale.ROOT,
                            "the first estimate takes %.1e path steps, which is more than max_work allows",
                            firstWork));
        }
        return Optional.empty();
    }

    /** The result of an output whose plan is out of reach, if it is. The closer the call, the longer the look at it. */
    Optional<Estimate> giveUp(Allocation allocation, double spent) {
        if (most.isPresent() || allocation.remaining() <= DEFAULT) {
            return Optional.empty();
        }
        Evidence hopeful = allocation.evidence().hopeful();
        double atBest = (multilevel
                        ? Allocation.multilevel(hopeful, allocation.base())
                        : Allocation.singleLevel(hopeful))
                .remaining();
        if ((spent >= FIRST_LOOK && atBest > 100 * DEFAULT) || (spent >= CLOSE_LOOK && atBest > DEFAULT)) {
            return missing(Estimate.Status.REFUSED, explain(hopeful.tolerance(), atBest));
        }
        return spent >= LAST_LOOK ? Optional.of(stopped(allocation, spent, multilevel)) : Optional.empty();
    }

    /** The best estimate of an output that had to stop, with what it lacks. */
    static Estimate stopped(Allocation allocation, double spent, boolean multilevel) {
        Evidence evidence = allocation.evidence();
        String reason = String.format(Locale.ROOT, "Stopped after %.1e path steps", spent);
        if (allocation.remaining() > 0) {
            reason += String.format(Locale.ROOT, "; the tolerance needs about %.1e more", allocation.remaining());
        }
        boolean isTooCoarse = evidence.ladder().depth() < evidence.ladder().leastDepth()
                || !evidence.search().isDone();
        return evidence.bestSoFar(
                multilevel, reason + (isTooCoarse ? ". The levels sampled are too coarse to judge the bias." : "."));
    }

    private static Optional<Estimate> missing(Estimate.Status status, String reason) {
        return Optional.of(Estimate.missing(status, reason));
    }

    private static String explain(double tolerance, double work) {
        double days = work * SECONDS_PER_STEP / 86_400;
        String time = days > 730
                ? String.format(Locale.ROOT, "%.3g years", days / 365)
                : String.format(Locale.ROOT, "%.0f days", days);
        return String.format(
                Locale.ROOT,
                "tolerance %.3g would take about %.1e path steps, or %s on one core; ask for a larger tolerance, or set max_work to spend a stated amount",
                tolerance,
                work,
                time);
    }
}
