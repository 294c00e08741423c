package dev.ballast.model;

import com.google.common.primitives.Doubles;
import dev.ballast.model.Parameter.Role;
import dev.ballast.model.internal.BallBlock;
import dev.ballast.model.internal.Drift;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Interval;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The diffusion of Nakagawa, Taguchi and Yuasa on the unit ball of R^d:
 *
 * <pre>dX = -κ X dt + ν √(1 - |X|²) dW + A0 X dt + Σ Ap X ∘ dVp</pre>
 *
 * <p>W and the Vp are independent Brownian motions, and ∘ is Stratonovich's integral. Matrices are lists of rows.
 *
 * @param kappa κ, the speed of reversion to the centre, per year
 * @param nu ν, the volatility at the centre, per √year
 * @param x0 the start, of length at most 1
 * @param driftRotation A0, skew-symmetric, in radians per year
 * @param noiseRotations A1..Am, skew-symmetric, in radians per √year
 */
public record BallModel(
        double kappa,
        double nu,
        List<Double> x0,
        List<List<Double>> driftRotation,
        List<List<List<Double>>> noiseRotations)
        implements Model {
    /** Checks the parameters; the exception names the one at fault. */
    public BallModel {
        Checks.notNegative("kappa", kappa);
        Checks.notNegative("nu", nu);
        x0 = Checks.inUnitBall(x0);
        driftRotation = Checks.skew("A0", driftRotation, x0.size());
        noiseRotations = Checks.skewList(noiseRotations, x0.size());
    }

    /** The model without rotations. */
    public static BallModel of(double kappa, double nu, double... x0) {
        return new BallModel(kappa, nu, Doubles.asList(x0), Matrices.rows(new double[x0.length][x0.length]), List.of());
    }

    /** This model with A0 replaced. */
    public BallModel withDriftRotation(double[][] a0) {
        return new BallModel(kappa, nu, x0, Matrices.rows(a0), noiseRotations);
    }

    /** This model with A1..Am replaced. */
    public BallModel withNoiseRotations(double[][]... matrices) {
        return new BallModel(
                kappa,
                nu,
                x0,
                driftRotation,
                Arrays.stream(matrices).map(Matrices::rows).toList());
    }

    @Override
    public Dynamics dynamics() {
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(dimension());
        List<RealMatrix> rotations =
                noiseRotations.stream().map(Matrices::skewPart).toList();
        RealMatrix beta = Matrices.skewPart(driftRotation).subtract(identity.scalarMultiply(kappa));
        for (RealMatrix rotation : rotations) {
            beta = beta.add(rotation.multiply(rotation).scalarMultiply(0.5));
        }
        return Dynamics.of(List.of(new BallBlock(
                new Drift(new ArrayRealVector(dimension()), beta),
                identity.scalarMultiply(nu * nu),
                rotations,
                Matrices.intoUnitBall(x0),
                Interval.UNIT)));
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
        return new Named()
                .putStartInBall(x0)
                .put("kappa", kappa, Role.SPEED, 0)
                .put("nu", nu, Role.VOLATILITY, 0)
                .putMatrix("A0", driftRotation, Named.Shape.SKEW, Role.DRIFT_ENTRY);
    }

    @Override
    public BallModel with(Map<String, Double> changes) {
        Named named = Named.changed(this, changes);
        return new BallModel(
                named.get("kappa"),
                named.get("nu"),
                named.vector("x", dimension()),
                named.matrix("A0", dimension(), Named.Shape.SKEW),
                noiseRotations);
    }
}
