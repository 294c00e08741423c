package dev.ballast.oracle;

import java.util.List;

/**
 * Solves ∂u/∂t + drift u' + ½ variance u'' - rate u + reward = 0 by finite differences, to second order in state and time.
 * It shares no code with the engine, and so can judge it.
 */
public final class BackwardEquation {
    private static final int CELLS = 2000;
    private static final int CELLS_PER_TIME_STEP = 8;

    private final Mesh mesh;
    private final double[] up;
    private final double[] down;
    private final double[] rate;
    private final double[] reward;
    private final double[] payoff;

    /** A value, and how far it moves on a grid half as fine: about three times its error. */
    public record Solution(double value, double error) {}

    private BackwardEquation(Factor factor, Contract contract, int cells) {
        this(factor, contract, Mesh.covering(factor, contract, cells));
    }

    private BackwardEquation(Factor factor, Contract contract, Mesh mesh) {
        this.mesh = mesh;
        int cells = mesh.last();
        double from = mesh.from();
        double to = mesh.to();
        rate = mesh.averages(contract.rate());
        reward = mesh.averages(contract.reward());
        payoff = mesh.averages(contract.payoff());
        up = new double[cells + 1];
        down = new double[cells + 1];
        for (int i = 1; i < cells; i++) {
            double x = mesh.node(i);
            double below = x - mesh.node(i - 1);
            double above = mesh.node(i + 1) - x;
            up[i] = (factor.variance(x) + factor.drift(x) * below) / (above * (above + below));
            down[i] = (factor.variance(x) - factor.drift(x) * above) / (below * (above + below));
        }
        // An end that is no barrier is an edge, where only the drift is left, or too far away to matter.
        if (from == contract.lower()) {
            payNothingAt(0);
        } else {
            up[0] = Math.max(0, factor.drift(from)) / (mesh.node(1) - from);
        }
        if (to == contract.upper()) {
            payNothingAt(cells);
        } else {
            down[cells] = Math.max(0, -factor.drift(to)) / (to - mesh.node(cells - 1));
        }
    }

    public static Solution solve(Factor factor, Contract contract) {
        double fine = value(factor, contract, CELLS);
        return new Solution(fine, Math.abs(fine - value(factor, contract, CELLS / 2)));
    }

    /** The value at the start, on a grid of so many cells. */
    public static double value(Factor factor, Contract contract, int cells) {
        if (factor.start() <= contract.lower() || factor.start() >= contract.upper()) {
            return 0;
        }
        BackwardEquation equation = new BackwardEquation(factor, contract, cells);
        double[] values = equation.rollBack(equation.payoff, contract.maturity(), cells / CELLS_PER_TIME_STEP);
        return equation.mesh.interpolate(values, factor.start());
    }

    /** Today's values at the nodes of a mesh. */
    static double[] values(Factor factor, Contract contract, Mesh mesh) {
        BackwardEquation equation = new BackwardEquation(factor, contract, mesh);
        return equation.rollBack(equation.payoff, contract.maturity(), mesh.last() / CELLS_PER_TIME_STEP);
    }

    /** The value at the start if the payoff may be taken on any of these dates, which are in order. */
    public static double bermudan(Factor factor, Contract contract, List<Double> dates) {
        BackwardEquation equation = new BackwardEquation(factor, contract, CELLS);
        double[] values = new double[equation.payoff.length];
        for (int k = dates.size() - 1; k >= 0; k--) {
            for (int i = 0; i < values.length; i++) {
                values[i] = Math.max(values[i], equation.payoff[i]);
            }
            values = equation.rollBack(
                    values, dates.get(k) - (k == 0 ? 0 : dates.get(k - 1)), CELLS / CELLS_PER_TIME_STEP / 2);
        }
        return equation.mesh.interpolate(values, factor.start());
    }

    private void payNothingAt(int node) {
        payoff[node] = 0;
        reward[node] = 0;
    }

    /** Implicit Euler with Richardson's extrapolation, which damps a jump where Crank–Nicolson would ring. */
    private double[] rollBack(double[] later, double years, int steps) {
        double[] values = later;
        for (int step = 0; step < steps; step++) {
            // The first steps are the shortest, since the values are roughest then.
            double length = years * (2 * step + 1) / steps / steps;
            double[] whole = implicitStep(values, length);
            values = implicitStep(implicitStep(values, length / 2), length / 2);
            for (int i = 0; i < values.length; i++) {
                values[i] = 2 * values[i] - whole[i];
            }
        }
        return values;
    }

    /** Thomas's algorithm: eliminates upwards, to u[i] = values[i] + weights[i] u[i + 1], and substitutes back. */
    private double[] implicitStep(double[] later, double length) {
        double[] values = new double[later.length];
        double[] weights = new double[later.length];
        double value = 0;
        double weight = 0;
        for (int i = 0; i < later.length; i++) {
            double pivot = 1 + length * (up[i] + down[i] * (1 - weight) + rate[i]);
            value = (later[i] + length * (reward[i] + down[i] * value)) / pivot;
            weight = length * up[i] / pivot;
            values[i] = value;
            weights[i] = weight;
        }
        for (int i = later.length - 2; i >= 0; i--) {
            values[i] += weights[i] * values[i + 1];
        }
        return values;
    }
}
