package dev.ballast.pricing.risk.internal;

import com.google.common.collect.Maps;
import dev.ballast.formula.Schedule;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.Model;
import dev.ballast.moments.internal.ParameterNames;
import dev.ballast.moments.internal.ParameterScale;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Something that a price is differentiated in.
 *
 * @param names of the first derivative, and of the second if it is wanted
 * @param scale the move over which a price changes markedly
 * @param step the move of a simulated difference
 * @param shift makes the world after a move, or throws an {@link IllegalArgumentException} if there is none
 */
public record RiskFactor(List<String> names, double scale, double step, DoubleFunction<Shift> shift) {
    private static final double STEP = 0.1;
    private static final double RATE_STEP = 1e-3;
    private static final double SHRINKAGE = 2.5;
    private static final int STEPS_TRIED = 9;

    /** Exact prices have no noise to outweigh, so their steps are this much shorter. */
    private static final double EXACT_SHARE = 0.01;
    /** The error aimed for, in tolerances per scale; for a second derivative, its square. */
    private static final double LOOSENESS = 4;

    /** The start, the scalar parameters by piece and whole, time and the interest rate, for claims that read the path from one time to another. */
    public static List<RiskFactor> all(Model model, double firstDate, double horizon) {
        List<RiskFactor> all = new ArrayList<>();
        double years = horizon > 0 ? horizon : 1;
        for (String name : ParameterNames.all(model)) {
            if (!name.contains("_") && !model.aliases().containsKey(name)) {
                double scale = ParameterNames.members(model, name).stream()
                        .mapToDouble(member -> ParameterScale.of(model, member, years))
                        .min()
                        .orElseThrow();
                all.add(new RiskFactor(
                        name.matches("x\\d+")
                                ? List.of(name, "gamma_" + name)
                                : List.of(name.replaceFirst("^rho", "correlation")),
                        scale,
                        STEP * scale,
                        move -> new Shift(
                                model.with(ParameterNames.changes(model, name, value -> value + move)), 0, 0)));
            }
        }
        all.add(new RiskFactor(
                List.of("time_decay"),
                years / 2,
                Math.min(
                        STEP * years / 2,
                        Math.min(
                                        firstDate > 0 ? firstDate : years,
                                        model.dynamics().today().end())
                                / 4),
                move -> new Shift(model, Schedule.time("time", move), 0)));
        all.add(new RiskFactor(List.of("rho"), 0.5 / years, RATE_STEP, move -> new Shift(model, 0, move)));
        return all;
    }

    /** A stencil with its step, and the worlds that they call for. */
    record Difference(Stencil stencil, double step, PriceDifference contrast) {}

    /** The differences that stay admissible, the best first: central, then on either side, then with ever shorter steps. */
    Stream<Difference> differences(boolean isExact, Function<Shift, Shift.World> world) {
        double longest = isExact ? EXACT_SHARE * Math.max(step, names.contains("rho") ? scale / 10 : 0) : step;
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
                    stencil, size, stencil.contrast(size, scale, move -> world.apply(shift.apply(move)))));
        } catch (IllegalArgumentException inadmissible) {
            return Optional.empty();
        }
    }

    /** For each row of a stencil. A second derivative that is not wanted serves only to judge the step. */
    List<Double> looseness(Difference difference) {
        double first = LOOSENESS / scale;
        double second = names.size() > 1 ? first * first : LOOSENESS * first / Math.abs(difference.step());
        return IntStream.range(0, difference.stencil().rows().size())
                .mapToObj(row -> row < 2 ? first : second)
                .toList();
    }

    /** Names the sums of a {@link #differences difference}. A simulated derivative's bias takes in its gap. */
    Map<String, Estimate> derivatives(List<Estimate> sums) {
        Map<String, Estimate> derivatives = new LinkedHashMap<>();
        for (int order = 0; order < names.size(); order++) {
            Estimate sum = sums.get(2 * order);
            Estimate gap = sums.get(2 * order + 1);
            derivatives.put(
                    names.get(order),
                    !gap.hasValue() ? gap : sum.levels().isEmpty() ? sum : sum.withMoreBias(Math.abs(gap.value())));
        }
        return derivatives;
    }

    public Map<String, Estimate> missing() {
        return Maps.toMap(
                names,
                name -> Estimate.missing(
                        Estimate.Status.REFUSED,
                        "no move to either side leaves a model on which the trade can be priced in the same way"));
    }
}
