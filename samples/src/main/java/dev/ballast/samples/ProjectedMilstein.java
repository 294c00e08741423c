package dev.ballast.samples;

import dev.ballast.scheme.Equation;
import dev.ballast.scheme.StepScheme;
import java.util.Optional;

/**
 * Milstein's scheme on the ball, without Lévy areas, and projected back after each step. With σ(x) = ν √(1 - |x|²) I, its term is
 * -½ ν² (ΔW (x·ΔW) - h x).
 */
public record ProjectedMilstein() implements StepScheme {
    @Override
    public String name() {
        return "projected-milstein";
    }

    @Override
    public double strongOrder() {
        return 0.5;
    }

    @Override
    public double weakOrder() {
        return 1;
    }

    @Override
    public void step(Equation equation, double[] x, double h, double[] dw) {
        double nu = equation.diffusion(new double[x.length])[0][0];
        double[] drift = equation.drift(x);
        double noise = equation.diffusion(x)[0][0];
        double radial = 0;
        for (int k = 0; k < x.length; k++) {
            radial += x[k] * dw[k];
        }
        for (int k = 0; k < x.length; k++) {
            x[k] += drift[k] * h + noise * dw[k] - nu * nu / 2 * (dw[k] * radial - h * x[k]);
        }
        equation.project(x);
    }

    /** On the ball without rotations, there is noise at the centre and none on the sphere. */
    @Override
    public Optional<String> obstacle(Equation equation) {
        double[] pole = new double[equation.dimension()];
        double atCentre = equation.diffusion(pole)[0][0];
        pole[0] = 1;
        boolean isBall = equation.noises() == pole.length && atCentre > 0 && equation.diffusion(pole)[0][0] == 0;
        return isBall ? Optional.empty() : Optional.of("it needs the ball, without rotations");
    }
}
