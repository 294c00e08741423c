package dev.ballast.benchmarks;

import dev.ballast.model.BallModel;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The paper's scheme on two factors as one would first write it, with Commons RNG's quickest normals. */
final class PathByPath {
    private PathByPath() {}

    static double call(BallModel model, double strike, int steps, int paths) {
        ZigguratSampler.NormalizedGaussian normals =
                ZigguratSampler.NormalizedGaussian.of(new XoShiRo256PlusPlus(1, 2, 3, 4));
        double h = 1.0 / steps;
        double c = model.kappa() - model.nu() * model.nu() / 2;
        double scale = model.nu() * Math.sqrt(h);
        double decay = 1 - model.kappa() * h;
        double damping = 1 - (c + model.nu() * model.nu()) * h;
        double sum = 0;
        for (int path = 0; path < paths; path++) {
            double x1 = model.x0().get(0);
            double x2 = model.x0().get(1);
            double y = Math.sqrt(1 - x1 * x1 - x2 * x2);
            for (int step = 0; step < steps; step++) {
                double w1 = scale * normals.sample();
                double w2 = scale * normals.sample();
                double b = damping * y - x1 * w1 - x2 * w2;
                x1 = decay * x1 + y * w1;
                x2 = decay * x2 + y * w2;
                y = (b + Math.sqrt(b * b + 4 * c * h)) / 2;
            }
            sum += Math.max(x1 / Math.max(1, Math.sqrt(x1 * x1 + x2 * x2)) - strike, 0);
        }
        return sum / paths;
    }
}
