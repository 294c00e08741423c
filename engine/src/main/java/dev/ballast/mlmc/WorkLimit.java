package dev.ballast.mlmc;

import java.util.Locale;

/** When a run is too long to attempt. The limit is on work, never on levels: slow convergence is not failure. */
final class WorkLimit {
    /** About two days of one core. */
    static final double DEFAULT = 1e14;

    private static final double SECONDS_PER_STEP = 2e-9;
    private static final double FIRST_LOOK = 2e7;
    private static final double CLOSE_LOOK = 3e8;
    private static final double LAST_LOOK = 2e10;

    private WorkLimit() {}

    /** Whether a plan is out of reach even at the best rate possible. The closer the call, the longer the pilot. */
    static boolean isHopeless(double spent, double hopefulWork) {
        return (spent >= FIRST_LOOK && hopefulWork > 100 * DEFAULT) || (spent >= CLOSE_LOOK && hopefulWork > DEFAULT);
    }

    /** Whether the measured rates are by now well enough known to give up on. */
    static boolean isTooSlow(double spent, double remainingWork) {
        return spent >= LAST_LOOK && remainingWork > DEFAULT;
    }

    static String explain(double tolerance, double work) {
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
