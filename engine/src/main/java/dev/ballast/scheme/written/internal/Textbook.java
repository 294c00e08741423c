package dev.ballast.scheme.written.internal;

import dev.ballast.model.internal.Rows;
import dev.ballast.scheme.Equation;
import dev.ballast.scheme.StepScheme;
import java.util.Arrays;

/**
 * The schemes of the textbooks, as baselines. Euler–Maruyama is X' = X + b h + σ ΔW. Milstein's adds ½ Σ (σⱼ·∇)σₗ (ΔWⱼ ΔWₗ - δⱼₗ h), where σⱼ
 * is column j. Lévy areas are left out, so its strong order is 1 only if the noise commutes, as a single one does.
 */
public record Textbook(boolean isMilstein) implements StepScheme {
    /** The step of the central difference for (σⱼ·∇)σ, in root years. It is exact for a linear σ, and else errs by about its square. */
    private static final double PROBE = 1e-5;

    @Override
    public String name() {
        return isMilstein ? "milstein" : "euler-maruyama";
    }

    /** The order that holds for any noise. */
    @Override
    public double strongOrder() {
        return 0.5;
    }

    @Override
    public double weakOrder() {
        return 1;
    }

    @Override
    public void step(Equation equation, double[] state, double h, double[] increments) {
        double[][] rows = Arrays.stream(state).mapToObj(x -> new double[] {x}).toArray(double[][]::new);
        step(
                equation,
                rows,
                h,
                Arrays.stream(increments).mapToObj(w -> new double[] {w}).toArray(double[][]::new));
        Arrays.setAll(state, k -> rows[k][0]);
    }

    @Override
    public void step(Equation equation, double[][] states, double h, double[][] increments) {
        int width = states[0].length;
        double[][] change = new double[states.length][width];
        double[][][] diffusion = new double[states.length][increments.length][width];
        equation.drift(states, change);
        equation.diffusion(states, diffusion);
        for (int k = 0; k < states.length; k++) {
            Rows.affine(change[k], 0, h, change[k]);
            for (int j = 0; j < increments.length; j++) {
                Rows.addProduct(change[k], 1, diffusion[k][j], increments[j]);
            }
        }
        if (isMilstein) {
            addCorrection(equation, states, diffusion, h, increments, change);
        }
        for (int k = 0; k < states.length; k++) {
            Rows.add(states[k], 1, change[k]);
        }
    }

    private static void addCorrection(
            Equation equation,
            double[][] states,
            double[][][] diffusion,
            double h,
            double[][] increments,
            double[][] change) {
        int width = states[0].length;
        double[][] moved = new double[states.length][width];
        double[][][] there = new double[states.length][increments.length][width];
        double[] area = new double[width];
        for (int j = 0; j < increments.length; j++) {
            for (int side = -1; side <= 1; side += 2) {
                for (int k = 0; k < states.length; k++) {
                    Rows.combine(moved[k], 1, states[k], side * PROBE, diffusion[k][j]);
                }
                equation.diffusion(moved, there);
                for (int l = 0; l < increments.length; l++) {
                    Arrays.fill(area, j == l ? -h : 0);
                    Rows.addProduct(area, 1, increments[j], increments[l]);
                    for (int k = 0; k < states.length; k++) {
                        Rows.addProduct(change[k], side / (4 * PROBE), there[k][l], area);
                    }
                }
            }
        }
    }
}
