package dev.ballast.mlmc;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Decides when an output needs too much work to attempt. The limit is on work and not on levels, because a bias that
 * falls slowly may still be affordable.
 *
 * @param most the user's limit, in path steps
 */
record WorkLimit(OptionalDouble most, boolean multilevel) {
    /** The limit in path steps if the user sets none: about two days of one core. */
    static final double DEFAULT = 1e14;

    /** The rough time of a path step on one core. It is used only in messages. */
    private static final double SECONDS_PER_STEP = 2e-9;

    /** After this much work (0.04 s) a forecast is rough, so only a {@link #HOPELESS} one is refused. */
    private static final double FIRST_LOOK = 2e7;

    /** After this much work (0.6 s), an output is refused if even its most optimistic forecast is over the limit. */
    private static final double CLOSE_LOOK = 3e8;

    /** After this much work (40 s), an output whose forecast is still over the limit ends as not converged. */
    private static final double LAST_LOOK = 2e10;

    /** A forecast so far over the limit that even a rough one is enough to refuse the output. */
    private static final double HOPELESS = 100 * DEFAULT;

    /**
     * About half an hour. A run is many times its pilot, so a longer pilot is refused unless the user's limit allows
     * it.
     */
    private static final double MOST_PILOT_WORK = DEFAULT / 100;

    /** A built-in sampler may run a pilot of this much work (10 ms) under any limit, so that there is an estimate. */
    static final double FREE_PILOT_WORK = 5e6;

    /** The result of an output whose pilot alone would take too much work; empty if the pilot may run. */
    Optional<Estimate> refusePilot(Ladder ladder, Costs costs) {
        double steps = costs.work(Rung.base(ladder.leastDepth()));
        double trustedWork = (double) Sizing.BASE_GRAINS * costs.grain(Rung.base(ladder.leastDepth())) * steps;
        double firstWork = Rung.sum(0, ladder.pilotDepth()).stream()
                .mapToDouble(costs::grainWork)
                .sum();
        if (trustedWork > Math.max(MOST_PILOT_WORK, most.orElse(0))) {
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

    /**
     * The result of an output whose plan is over the default limit; empty if it should go on. The nearer the plan is to
     * the limit, the more work is spent before giving up.
     */
    Optional<Estimate> giveUp(Allocation allocation, double spent) {
        if (most.isPresent() || allocation.remaining() <= DEFAULT) {
            return Optional.empty();
        }
        Evidence hopeful = allocation.evidence().hopeful();
        double atBest = (multilevel
                        ? Allocation.multilevel(hopeful, allocation.base())
                        : Allocation.singleLevel(hopeful))
                .remaining();
        boolean isHopeless = spent >= FIRST_LOOK && atBest > HOPELESS;
        boolean isSurelyOverLimit = spent >= CLOSE_LOOK && atBest > DEFAULT;
        if (isHopeless || isSurelyOverLimit) {
            return missing(Estimate.Status.REFUSED, explain(hopeful.tolerance(), atBest));
        }
        return spent >= LAST_LOOK ? Optional.of(stopped(allocation, spent, multilevel)) : Optional.empty();
    }

    /** The best estimate of an output that had to stop, with a note of the work that it still needs. */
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
        double days = work * SECONDS_PER_STEP / Duration.ofDays(1).toSeconds();
        String time = days > 2 * 365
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
