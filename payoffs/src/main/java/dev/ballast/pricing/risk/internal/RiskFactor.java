package dev.ballast.pricing.risk.internal;

import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A Greek: what is moved, by how much, and how accurately the derivative is wanted.
 *
 * @param order 1 for a first derivative, and 2 for a second
 * @param scale the natural move: one over which a price changes markedly
 * @param step the longest move of a simulated difference
 * @param spread for a start, how far the state typically moves by itself up to a time
 * @param shift makes the world after a move, or throws an {@link IllegalArgumentException} if there is none
 */
public record RiskFactor(
        String name,
        Kind kind,
        int order,
        double scale,
        double step,
        Optional<DoubleUnaryOperator> spread,
        DoubleFunction<Shift> shift,
        Aim aim) {
    /** What is moved. */
    public enum Kind {
        START,
        PARAMETER,
        TIME,
        RATES,
        CURVE_POINT
    }

    /**
     * The target error of the derivative.
     *
     * @param looseness in tolerances of the price
     * @param isStated whether the user asked for it, so that it must be met whatever the work
     */
    public record Aim(double looseness, boolean isStated) {}

    /** With a longer step, in spreads of the state, the gap between two formulas no longer bounds their error at a smoothed jump. */
    private static final double MOST_STEP_IN_SPREADS = 0.75;

    /** A step that has proved too long is followed by one this many times shorter. */
    static final double SHRINKAGE = 2.5;

    /** The steps on offer are this many to a shrinkage. At a jump, gamma's variance goes as 1/h³, so the longest that fits matters. */
    private static final int STEPS_PER_SHRINKAGE = 3;

    private static final int SHRINKAGES = 9;

    /** Exact prices have no noise to outweigh, so their steps are this share of a simulated one. */
    private static final double EXACT_SHARE = 0.01;

    /**
     * The differences that stay admissible, the least noisy first. Simulated starts are spread widely, since their gaps show what
     * that costs. There, a formula to one side is as noisy as a central one with about half its step.
     */
    Stream<Difference> differences(boolean isExact, Function<Shift, Shift.World> world) {
        double longest = isExact
                ? EXACT_SHARE * (kind == Kind.RATES || kind == Kind.CURVE_POINT ? RiskFactors.STEP * scale : step)
                : kind == Kind.START ? SHRINKAGE * step : step;
        int perShrinkage = isExact ? 1 : STEPS_PER_SHRINKAGE;
        int lag = isExact ? 0 : perShrinkage - 1;
        IntToDoubleFunction size = rank -> longest / StrictMath.pow(SHRINKAGE, (double) rank / perShrinkage);
        return IntStream.range(0, SHRINKAGES * perShrinkage + lag)
                .boxed()
                .flatMap(rank -> Stream.of(
                                Map.entry(Stencil.CENTRAL, size.applyAsDouble(rank)),
                                Map.entry(Stencil.ONE_SIDED, size.applyAsDouble(rank - lag)),
                                Map.entry(Stencil.ONE_SIDED, -size.applyAsDouble(rank - lag)))
                        .limit(rank < lag ? 1 : 3))
                .flatMap(choice -> admissible(choice.getKey(), choice.getValue(), world).stream());
    }

    /** The tangent, to whichever side is admissible. A start has none, since the spread that its gamma needs gives delta too. */
    Optional<Difference> tangent(Function<Shift, Shift.World> world) {
        double size = Math.min(step, Stencil.TANGENT_STEP * scale);
        return kind == Kind.START
                ? Optional.empty()
                : admissible(Stencil.TANGENT, size, world).or(() -> admissible(Stencil.TANGENT, -size, world));
    }

    private Optional<Difference> admissible(Stencil stencil, double size, Function<Shift, Shift.World> world) {
        try {
            return Optional.of(new Difference(
                    this, stencil, size, stencil.contrast(size, scale, move -> world.apply(shift.apply(move)))));
        } catch (IllegalArgumentException inadmissible) {
            return Optional.empty();
        }
    }

    double looseness() {
        return aim.looseness();
    }

    /** Whether the noise up to a time smooths a jump enough for a step of this size to follow it. */
    boolean isSmoothedBy(double time, double size) {
        return spread.isEmpty() || size <= MOST_STEP_IN_SPREADS * spread.get().applyAsDouble(time);
    }
}
