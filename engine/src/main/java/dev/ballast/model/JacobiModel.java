package dev.ballast.model;

import dev.ballast.model.Parameter.Role;
import dev.ballast.model.internal.BallBlock;
import dev.ballast.model.internal.Drift;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Interval;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A value in a band: dx = κ(θ - x) dt + σ √((x - lower)(upper - x)) dW. On [0, 1] it is the Wright–Fisher diffusion.
 *
 * @param kappa κ, the speed of reversion, per year
 * @param theta θ, the long-run mean
 * @param sigma σ, per √year; it does not depend on the units of x
 * @param start x at time 0
 */
public record JacobiModel(double kappa, double theta, double sigma, double lower, double upper, double start)
        implements Model {
    /** Checks the parameters; the exception names the one at fault. */
    public JacobiModel {
        Checks.notNegative("kappa", kappa);
        Checks.notNegative("sigma", sigma);
        Checks.band(lower, upper, theta, "x0", start);
    }

    @Override
    public List<Double> x0() {
        return List.of(start);
    }

    @Override
    public Dynamics dynamics() {
        return Dynamics.of(List.of(block()));
    }

    BallBlock block() {
        Interval band = new Interval(lower, upper);
        return new BallBlock(
                new Drift(new ArrayRealVector(1, kappa * band.toUnit(theta)), scalar(-kappa)),
                scalar(sigma * sigma),
                List.of(),
                new double[] {band.toUnit(start)},
                band);
    }

    private static RealMatrix scalar(double value) {
        return MatrixUtils.createRealDiagonalMatrix(new double[] {value});
    }

    @Override
    public Map<String, Double> parameters() {
        return named().toMap();
    }

    @Override
    public List<Parameter> describeParameters() {
        return named().descriptions();
    }

    private Named named() {
        Interval band = new Interval(lower, upper);
        return new Named()
                .put("x1", start, Role.START, 0, band)
                .put("kappa", kappa, Role.SPEED, 0)
                .put("theta", theta, Role.LEVEL, 0, band)
                .put("sigma", sigma, Role.VOLATILITY, 0)
                .putEdges(band, 0, Named.ANY_NUMBER);
    }

    @Override
    public JacobiModel with(Map<String, Double> changes) {
        Named named = Named.changed(this, changes);
        return new JacobiModel(
                named.get("kappa"),
                named.get("theta"),
                named.get("sigma"),
                named.get("lower"),
                named.get("upper"),
                named.get("x1"));
    }
}
