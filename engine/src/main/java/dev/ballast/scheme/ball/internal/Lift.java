package dev.ballast.scheme.ball.internal;

import com.google.common.primitives.Doubles;
import dev.ballast.model.internal.BallBlock;
import dev.ballast.model.internal.Entry;
import dev.ballast.model.internal.Rows;
import dev.ballast.model.internal.SphereMinimum;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The drift of Y = √(1 - |X|²), written as N(X) / Y - damping × Y with a numerator that is nowhere negative.
 *
 * <p>Itô's formula gives g(X)/Y - ½ tr α × Y, with g(x) = x·Qx - b·x. As |X|² + Y² = 1, N may be g + λ(1 - |x|²) for any λ.
 * We take the multiplier of g's minimum on the sphere: N's least value on all of R^d is then that minimum, which is the
 * most it can be. On the paper's model, N and λ are both c = κ - ν²/2.
 *
 * @param shift λ
 * @param damping λ + ½ tr α
 * @param quadratic the entries of Q - λI
 * @param linear -b
 */
record Lift(double shift, double damping, List<Entry> quadratic, List<Double> linear) {
    static Lift of(BallBlock ball) {
        SphereMinimum weakest = ball.inwardDrift(0.5);
        // κ = 1 and ν = √2 give c = -2e-16, which must count as 0.
        double shift = Math.max(0, weakest.value() + ball.drift().b().dotProduct(weakest.point()) / 2);
        RealMatrix quadratic = ball.restoring()
                .subtract(ball.alpha().scalarMultiply(0.5))
                .subtract(MatrixUtils.createRealIdentityMatrix(ball.dimension()).scalarMultiply(shift));
        return new Lift(
                shift,
                shift + ball.alpha().getTrace() / 2,
                Entry.of(quadratic).stream()
                        .filter(entry -> Math.abs(entry.value()) > ball.rounding() && entry.row() <= entry.column())
                        .toList(),
                Doubles.asList(ball.drift().b().mapMultiply(-1).toArray()));
    }

    boolean isConstant() {
        return quadratic.isEmpty() && linear.stream().allMatch(entry -> entry == 0);
    }

    /** Writes scale × N(x). */
    void numerator(double[][] x, double scale, double[] out) {
        Arrays.fill(out, scale * shift);
        for (Entry entry : quadratic) {
            Rows.addProduct(
                    out, (entry.isDiagonal() ? 1 : 2) * scale * entry.value(), x[entry.row()], x[entry.column()]);
        }
        for (int k = 0; k < x.length; k++) {
            if (linear.get(k) != 0) {
                Rows.add(out, scale * linear.get(k), x[k]);
            }
        }
    }
}
