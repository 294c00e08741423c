package dev.ballast.pricing;

import dev.ballast.path.internal.Combination;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * A difference formula. Each derivative comes with its gap to the formula of the next lower order, which bounds what the
 * length of the step costs.
 *
 * @param offsets in steps
 * @param rows the first derivative and its gap, then the second derivative and its gap, for a step of 1
 */
record Stencil(List<Integer> offsets, List<List<Double>> rows) {
    static final Stencil CENTRAL = of(12, List.of(-2, -1, 0, 1, 2), new double[][] {
        {1, -8, 0, 8, -1}, {1, -2, 0, 2, -1}, {-1, 16, -30, 16, -1}, {-1, 4, -6, 4, -1}
    });
    static final Stencil ONE_SIDED = of(6, List.of(0, 1, 2, 3), new double[][] {
        {-11, 18, -9, 2}, {-2, 6, -6, 2}, {12, -30, 24, -6}, {6, -18, 18, -6}
    });

    private static Stencil of(double divisor, List<Integer> offsets, double[][] weights) {
        return new Stencil(
                offsets,
                Arrays.stream(weights)
                        .map(row -> Arrays.stream(row)
                                .mapToObj(weight -> weight / divisor)
                                .toList())
                        .toList());
    }

    /** The rows up to a derivative of this order, with a step, for a price that changes markedly over a scale. */
    Contrast contrast(int order, double step, double scale, DoubleFunction<Shift.World> world) {
        List<Integer> used = IntStream.range(0, offsets.size())
                .filter(i -> order > 1 || rows.get(0).get(i) != 0)
                .boxed()
                .toList();
        List<Combination.Row> scaled = IntStream.range(0, 2 * order)
                .mapToObj(row -> new Combination.Row(
                        used.stream()
                                .map(i -> rows.get(row).get(i) / (row < 2 ? step : step * step))
                                .toList(),
                        row < 2 ? 2 / scale : 4 / (scale * scale)))
                .toList();
        return new Contrast(
                used.stream().map(i -> world.apply(offsets.get(i) * step)).toList(), scaled);
    }
}
