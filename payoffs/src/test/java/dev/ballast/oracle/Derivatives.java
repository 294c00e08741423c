package dev.ballast.oracle;

import dev.ballast.oracle.BackwardEquation.Solution;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** A contract's Greeks by the {@link BackwardEquation}. All moves are solved on one mesh, so that its error cancels. */
public record Derivatives(Factor factor, Contract contract) {
    private static final int CELLS = 1200;
    /** As a share of what is moved: its square is far below the mesh's error, and rounding does not show yet. */
    private static final double MOVE = 1e-4;

    /** By the names that the pricer gives them. */
    public Map<String, Solution> solve() {
        Map<String, Double> coarse = on(Mesh.covering(factor, contract, CELLS / 2));
        Map<String, Solution> greeks = new LinkedHashMap<>();
        on(Mesh.covering(factor, contract, CELLS))
                .forEach((name, fine) -> greeks.put(name, new Solution(fine, Math.abs(fine - coarse.get(name)))));
        return greeks;
    }

    private Map<String, Double> on(Mesh mesh) {
        double kappa = factor.kappa();
        double theta = factor.theta();
        double sigma = factor.sigma();
        double life = contract.maturity();
        double[] taylor = taylor(factor, contract, mesh);
        Map<String, Double> greeks = new LinkedHashMap<>();
        greeks.put("x1", taylor[1]);
        greeks.put("gamma_x1", 2 * taylor[2]);
        greeks.put("kappa", slope(kappa, move -> taylor(with(kappa + move, theta, sigma), contract, mesh)[0]));
        greeks.put("theta", slope(theta, move -> taylor(with(kappa, theta + move, sigma), contract, mesh)[0]));
        greeks.put("sigma", slope(sigma, move -> taylor(with(kappa, theta, sigma + move), contract, mesh)[0]));
        greeks.put("time_decay", slope(life, move -> taylor(factor, maturingAt(life - move), mesh)[0]));
        greeks.put("rho", slope(1 / life, move -> taylor(factor, withRatesUpBy(move), mesh)[0]));
        return greeks;
    }

    private static double[] taylor(Factor factor, Contract contract, Mesh mesh) {
        return mesh.taylorCoefficients(BackwardEquation.values(factor, contract, mesh), factor.start());
    }

    private static double slope(double size, DoubleUnaryOperator valueAfter) {
        double move = MOVE * size;
        return (valueAfter.applyAsDouble(move) - valueAfter.applyAsDouble(-move)) / (2 * move);
    }

    private Factor with(double kappa, double theta, double sigma) {
        return new Factor(kappa, theta, sigma, factor.lower(), factor.upper(), factor.start());
    }

    private Contract maturingAt(double time) {
        return new Contract(
                time, contract.payoff(), contract.reward(), contract.rate(), contract.lower(), contract.upper());
    }

    private Contract withRatesUpBy(double move) {
        return contract.discountedAt(x -> contract.rate().applyAsDouble(x) + move);
    }
}
