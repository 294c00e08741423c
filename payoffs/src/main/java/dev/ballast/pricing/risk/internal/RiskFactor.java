package dev.ballast.pricing.risk.internal;

import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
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

    private static final double SHRINKAGE = 2.5;
    private static final int STEPS_TRIED = 9;

    /** Exact prices have no noise to outweigh, so their steps are this share of a simulated one. */
    private static final double EXACT_SHARE = 0.01;

    /** The differences that stay admissible, the best first: central, then on either side, then with ever shorter steps. */
    Stream<Difference> differences(boolean isExact, Function<Shift, Shift.World> world) {
        double longest = isExact
                ? EXACT_SHARE * (kind == Kind.RATES || kind == Kind.CURVE_POINT ? RiskFactors.STEP * scale : step)
                : step;
        return Stream.iterate(longest, size -> size / SHRINKAGE)
                .limit(STEPS_TRIED)
                .flatMap(size -> Stream.of(
                        Map.entry(Stencil.CENTRAL, size),
                        Map.entry(Stencil.ONE_SIDED, size),
                        Map.entry(Stencil.ONE_SIDED, -size)))
                .flatMap(choice -> admissible(choice.getKey(), choice.getValue(), world).stream());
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
