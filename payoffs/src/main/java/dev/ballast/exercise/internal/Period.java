package dev.ballast.exercise.internal;

import dev.ballast.formula.internal.Node;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * The time up to an exercise date, from the one before, with what is read at its end. Formulas are in the model's coordinates.
 *
 * @param knots its start, any changes of parameters, and its end
 * @param steps between each two knots, on level 0
 * @param before the deflator at its start, and {@code deflator} that at its end
 */
record Period(List<Double> knots, List<Integer> steps, Node before, Node deflator, Node payoff, List<Node> features)
        implements Serializable {
    double end() {
        return knots.get(knots.size() - 1);
    }

    long steps(int level) {
        return steps.stream().mapToLong(count -> count).sum() << level;
    }

    /** The points of a level's grid, both ends included. */
    double[] times(int level) {
        double[] times = new double[Math.toIntExact(steps(level) + 1)];
        int point = 0;
        for (int k = 0; k < steps.size(); k++) {
            int count = steps.get(k) << level;
            for (int i = 0; i < count; i++) {
                times[point++] = knots.get(k) + (knots.get(k + 1) - knots.get(k)) * i / count;
            }
        }
        times[point] = end();
        return times;
    }

    Stream<Node> formulas() {
        return Stream.concat(Stream.of(payoff, deflator), features.stream());
    }
}
