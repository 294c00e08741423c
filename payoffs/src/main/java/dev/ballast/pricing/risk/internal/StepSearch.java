package dev.ballast.pricing.risk.internal;

import com.google.common.primitives.Doubles;
import dev.ballast.mlmc.Estimate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The search for one Greek of one trade, through ever shorter steps. It holds the best estimate so far, and gives it its status. */
final class StepSearch {
    /** A jump between the points of a stencil makes a derivative err by up to seven times its gap. */
    private static final double GAPS_AT_A_JUMP = 8;

    /** With the gaps added, an error may reach this many times the target of the sampling, or this share of the Greek. */
    private static final double MOST_TARGETS = 3;

    private static final double MOST_SHARE = 0.1;

    /** Exact prices have no noise, so features down to this share of the tolerance are looked for. */
    private static final double EXACT_SHARE = 1e-4;

    /** The step is to blame for a gap of this many standard errors. */
    private static final double CLEAR_GAP = 3;

    private static final Estimate NO_STEP = Estimate.missing(
            Estimate.Status.REFUSED,
            "no move to either side leaves a model on which the trade can be priced in the same way");
    private static final Estimate NO_DERIVATIVE = Estimate.missing(
            Estimate.Status.REFUSED, "the price has a jump or a kink nearer than the shortest step that was tried");

    private final OptionalDouble tolerance;
    private final double smallestFeature;
    /** The next step must be one shrinkage shorter than this, which is 0 once the search has ended. */
    private double tooLong = Double.POSITIVE_INFINITY;

    private Estimate best = NO_STEP;

    /** The best estimate whose step was sound, while another step is tried for a smaller error. */
    private Optional<Estimate> sound = Optional.empty();

    /** If it {@code followsTotal}, the trade has no target of its own, and takes the status of its group's total. */
    StepSearch(double tolerance, boolean followsTotal) {
        this.tolerance = followsTotal ? OptionalDouble.empty() : OptionalDouble.of(tolerance);
        this.smallestFeature = tolerance;
    }

    Estimate result() {
        return sound.filter(own -> best.status() != Estimate.Status.OK || own.rmse() < best.rmse())
                .orElse(best);
    }

    boolean isOpen() {
        return tooLong > 0;
    }

    void end() {
        tooLong = 0;
    }

    boolean isUntried() {
        return Double.isInfinite(tooLong);
    }

    boolean wants(Difference difference) {
        // A little room, for the rounding of the steps.
        return difference.size() < 1.01 * tooLong / RiskFactor.SHRINKAGE;
    }

    /** Takes an estimate that needed no step. The search ends, unless a step may do better. */
    void take(RiskFactor factor, Estimate estimate, boolean mayImprove) {
        best = judged(factor, estimate);
        sound = Optional.of(best).filter(own -> own.status() == Estimate.Status.OK);
        boolean isStated = factor.aim().isStated();
        boolean isSharp =
                tolerance.isEmpty() || best.rmse() <= (isStated ? target(factor) : MOST_SHARE * Math.abs(best.value()));
        tooLong = (sound.isPresent() && isSharp) || (best.hasValue() && !mayImprove && !isStated) ? 0 : tooLong;
    }

    /** Takes a simulated estimate of each of the stencil's rows. */
    void takeSimulated(Difference difference, List<Estimate> sums) {
        Optional<Estimate> lacking =
                sums.stream().filter(sum -> !sum.hasValue()).findFirst();
        if (lacking.isPresent()) {
            best = best.hasValue() ? best : lacking.get();
            tooLong = 0;
            return;
        }
        boolean isTooWide = difference.stencil().isTooWide(difference.size(), sums, smallestFeature);
        tooLong = isTooWide ? difference.size() : 0;
        best = Stencil.derivative(difference.factor().order(), sums, isTooWide ? GAPS_AT_A_JUMP : 1);
        if (isTooWide) {
            best = notConverged(best, "The price has a jump or a kink nearer than the shortest step that was tried.");
        } else {
            best = judged(difference.factor(), best);
            if (owesErrorToStep(difference, sums)) {
                sound = Optional.of(result()).filter(own -> own.status() == Estimate.Status.OK);
                tooLong = difference.size();
            }
        }
    }

    /** Whether a wide step, which was taken for its low noise, leaves a gap that a tight target cannot afford. */
    private boolean owesErrorToStep(Difference difference, List<Estimate> sums) {
        RiskFactor factor = difference.factor();
        boolean isStated = factor.aim().isStated();
        if (tolerance.isEmpty() || !difference.stencil().hasGaps() || !(isStated || difference.isWide())) {
            return false;
        }
        Estimate gap = Stencil.gap(factor.order(), sums);
        double allowed =
                isStated ? (1 - Difference.SHARE_OF_STATED_AIM) * target(factor) : MOST_TARGETS * target(factor);
        return Math.abs(gap.value()) > Math.max(allowed, CLEAR_GAP * gap.stdError());
    }

    private Estimate judged(RiskFactor factor, Estimate greek) {
        boolean missesAim = tolerance.isPresent()
                && greek.rmse() > Math.max(MOST_TARGETS * target(factor), MOST_SHARE * Math.abs(greek.value()));
        return greek.status() == Estimate.Status.OK && missesAim
                ? notConverged(greek, "Its error is above its aim; a tighter tolerance would lower it.")
                : greek;
    }

    private double target(RiskFactor factor) {
        return factor.looseness() * smallestFeature;
    }

    /** Takes the exact value of each of the stencil's rows, whose bias is its rounding. */
    void takeExact(Difference difference, List<Estimate> sums) {
        boolean isTooWide = difference.stencil().isTooWide(difference.size(), sums, EXACT_SHARE * smallestFeature);
        Estimate derivative = Stencil.derivative(difference.factor().order(), sums, GAPS_AT_A_JUMP);
        double rounding =
                Stencil.derivative(difference.factor().order(), sums, 0).bias();
        // A small jump hides beside a large slope from the test above, but not from this one.
        boolean isSharp = derivative.bias()
                <= Doubles.max(
                        smallestFeature * difference.factor().looseness(),
                        EXACT_SHARE * Math.abs(derivative.value()),
                        GAPS_AT_A_JUMP * rounding);
        tooLong = isTooWide || !isSharp ? difference.size() : 0;
        if (!isTooWide) {
            best = isSharp ? derivative : notConverged(derivative, "No step gave it to its aim.");
        } else if (!best.hasValue()) {
            best = NO_DERIVATIVE;
        }
    }

    static Estimate notConverged(Estimate greek, String reason) {
        return greek.hasValue()
                ? greek.withStatus(Estimate.Status.NOT_CONVERGED).withNotes(List.of(reason))
                : greek;
    }
}
