package dev.ballast.claim.affine.internal;

import dev.ballast.formula.internal.Linear;
import dev.ballast.model.internal.Transform;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * A sum of exponentials of one variable whose coefficients, in the order of their exponents, change sign once. By Descartes' rule it has one root.
 * A swap's value under a one-factor rate is such a sum, which is Jamshidian's decomposition of a swaption.
 */
final class OneRoot {
    private static final int BISECTIONS = 200;

    /** An exponent beyond this would overflow. */
    private static final double MOST_EXPONENT = 600;

    private OneRoot() {}

    /** A linear function that is positive just where the sum is. The sum gives each exponent's coefficient. */
    static Optional<Linear> positiveSide(Map<Linear, Double> sum) {
        List<Transform.Term> variables = sum.keySet().stream()
                .flatMap(exponent -> exponent.weights().keySet().stream())
                .distinct()
                .toList();
        if (variables.size() != 1) {
            return Optional.empty();
        }
        SortedMap<Double, Double> bySlope = new TreeMap<>();
        sum.forEach((exponent, coefficient) -> bySlope.put(exponent.weightOf(variables.get(0)), coefficient));
        List<Double> coefficients = List.copyOf(bySlope.values());
        long changes = IntStream.range(1, coefficients.size())
                .filter(k -> (coefficients.get(k) > 0) != (coefficients.get(k - 1) > 0))
                .count();
        double sign = Math.signum(coefficients.get(coefficients.size() - 1));
        DoubleUnaryOperator rising = x -> sign
                * bySlope.entrySet().stream()
                        .mapToDouble(term -> term.getValue() * StrictMath.exp(term.getKey() * x))
                        .sum();
        double high = MOST_EXPONENT / Math.max(-bySlope.firstKey(), bySlope.lastKey());
        double low = -high;
        if (changes != 1 || !(rising.applyAsDouble(low) < 0 && rising.applyAsDouble(high) > 0)) {
            return Optional.empty();
        }
        for (int k = 0; k < BISECTIONS && high - low > Math.ulp(high); k++) {
            double middle = (low + high) / 2;
            boolean isAbove = rising.applyAsDouble(middle) > 0;
            high = isAbove ? middle : high;
            low = isAbove ? low : middle;
        }
        return Optional.of(Linear.of(variables.get(0)).plus(Linear.of(-high)).times(sign));
    }
}
