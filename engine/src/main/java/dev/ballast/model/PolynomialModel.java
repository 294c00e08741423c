package dev.ballast.model;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.primitives.Doubles;
import dev.ballast.model.Parameter.Role;
import dev.ballast.model.internal.BallBlock;
import dev.ballast.model.internal.Drift;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Interval;
import dev.ballast.model.internal.SphereMinimum;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The general polynomial diffusion on the unit ball, in Itô form:
 *
 * <pre>dX = (b + βX) dt + √(1 - |X|²) α^½ dW + Σ Ap X dVp</pre>
 *
 * <p>It stays in the ball if and only if x·(b + βx) + ½ Σ|Ap x|² ≤ 0 on the sphere. Matrices are lists of rows.
 *
 * @param alpha α, symmetric and positive semidefinite, per year
 * @param noiseRotations A1..Am, skew-symmetric, in radians per √year
 */
public record PolynomialModel(
        List<Double> b,
        List<List<Double>> beta,
        List<List<Double>> alpha,
        List<Double> x0,
        List<List<List<Double>>> noiseRotations)
        implements Model {
    /** Checks the parameters, and the condition on the whole sphere; the exception names a direction in which it fails. */
    public PolynomialModel {
        x0 = Checks.inUnitBall(x0);
        require(
                b.size() == x0.size(),
                "b has %s numbers; it must have one for each of x0's %s coordinates",
                b.size(),
                x0.size());
        b.forEach(entry -> Checks.finite("b", entry));
        b = List.copyOf(b);
        beta = Checks.square("beta", beta, x0.size());
        alpha = Checks.covariance("alpha", alpha, x0.size());
        noiseRotations = Checks.skewList(noiseRotations, x0.size());
        BallBlock ball = block(b, beta, alpha, x0, noiseRotations);
        SphereMinimum weakest = ball.inwardDrift(0);
        require(
                weakest.value() >= -ball.rounding(),
                "beta is too weak to keep paths in the ball: they would leave in the direction %s, where x.(b + beta x) + sum |A x|^2 / 2 is %s; it must be at most 0 on the whole sphere",
                Arrays.toString(
                        weakest.point().map(x -> Math.rint(x * 1e4) / 1e4 + 0.0).toArray()),
                (float) -weakest.value());
    }

    @Override
    public Dynamics dynamics() {
        return Dynamics.of(List.of(block(b, beta, alpha, x0, noiseRotations)));
    }

    private static BallBlock block(
            List<Double> b,
            List<List<Double>> beta,
            List<List<Double>> alpha,
            List<Double> x0,
            List<List<List<Double>>> rotations) {
        RealMatrix covariance = Matrices.matrix(alpha);
        return new BallBlock(
                new Drift(new ArrayRealVector(Doubles.toArray(b)), Matrices.matrix(beta)),
                covariance.add(covariance.transpose()).scalarMultiply(0.5),
                rotations.stream().map(Matrices::skewPart).toList(),
                Matrices.intoUnitBall(x0),
                Interval.UNIT);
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
                .putVector("b_", b, Role.DRIFT_ENTRY)
                .putMatrix("beta", beta, Named.Shape.ANY, Role.DRIFT_ENTRY)
                .putMatrix("alpha", alpha, Named.Shape.SYMMETRIC, Role.COVARIANCE_ENTRY);
    }

    @Override
    public PolynomialModel with(Map<String, Double> changes) {
        Named named = Named.changed(this, changes);
        return new PolynomialModel(
                named.vector("b_", dimension()),
                named.matrix("beta", dimension(), Named.Shape.ANY),
                named.matrix("alpha", dimension(), Named.Shape.SYMMETRIC),
                named.vector("x", dimension()),
                noiseRotations);
    }
}
