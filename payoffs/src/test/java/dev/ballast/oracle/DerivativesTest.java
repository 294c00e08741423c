package dev.ballast.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ballast.model.CirModel;
import dev.ballast.oracle.BackwardEquation.Solution;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The solver's Greeks against a closed form. */
class DerivativesTest {
    private static double bond(double kappa, double theta, double sigma, double start, double time) {
        double root = Math.sqrt(kappa * kappa + 2 * sigma * sigma);
        double growth = Math.expm1(root * time);
        double divisor = (root + kappa) * growth + 2 * root;
        double base = 2 * root * Math.exp((root + kappa) * time / 2) / divisor;
        return Math.pow(base, 2 * kappa * theta / (sigma * sigma)) * Math.exp(-2 * growth / divisor * start);
    }

    private static double slope(DoubleUnaryOperator function) {
        return (function.applyAsDouble(1e-5) - function.applyAsDouble(-1e-5)) / 2e-5;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.06})
    void theCirBond(double start) {
        Map<String, Solution> solved = new Derivatives(
                        Factor.of(new CirModel(0.3, 0.04, 0.2, start)),
                        Contract.paying(x -> 1, 5).discountedAt(x -> x))
                .solve();
        double price = bond(0.3, 0.04, 0.2, start, 5);
        double delta = slope(move -> bond(0.3, 0.04, 0.2, start + move, 5));
        Map<String, Double> truths = Map.of(
                "x1", delta,
                "gamma_x1", delta * delta / price,
                "kappa", slope(move -> bond(0.3 + move, 0.04, 0.2, start, 5)),
                "theta", slope(move -> bond(0.3, 0.04 + move, 0.2, start, 5)),
                "sigma", slope(move -> bond(0.3, 0.04, 0.2 + move, start, 5)),
                "time_decay", slope(move -> bond(0.3, 0.04, 0.2, start, 5 - move)),
                "rho", -5 * price);
        truths.forEach(
                (name, truth) -> assertThat(solved.get(name).value()).as(name).isCloseTo(truth, withinPercentage(0.1)));
    }
}
