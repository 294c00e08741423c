package dev.ballast.model.polynomial.internal;

import com.google.common.primitives.Doubles;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.model.internal.Face;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Checks that equations keep the state in {p ≥ 0}. Wherever p = 0, the noise must not move p, and the generator must have Gp ≥ 0
 * (Filipović and Larsson, "Polynomial diffusions and applications in finance", 2016).
 *
 * <p>On flat sides with an affine drift, the worst point for Gp is found by linear programming. All else is checked at trial
 * points: a polynomial that is not 0 on a side is so at nearly all of them.
 */
public final class Invariance {
    /** A payoff's jump may cross a side at one point by chance, but not at so many. */
    private static final int POINTS_KEPT = 5;

    private final Coefficients equations;
    private final Inequalities domain;

    /** How a side fails: the noise crosses it at the point, or else the drift does. */
    public record Breach(Polynomial gap, boolean isByNoise, List<Double> point) {}

    public Invariance(Coefficients equations, Inequalities domain) {
        this.equations = equations;
        this.domain = domain;
    }

    /** The side with its edge ratio; empty if the other sides keep the state away from it. A breach is reported, and ends nothing. */
    public Optional<Face> face(Polynomial gap, Consumer<Breach> report) {
        List<Polynomial> pushes = new ArrayList<>();
        List<Polynomial> noises = new ArrayList<>();
        for (int i : gap.variables()) {
            pushes.add(gap.derivative(i).times(equations.drift(i)));
            for (int j : gap.variables()) {
                Polynomial covariance = equations.covariance(i, j);
                pushes.add(gap.derivative(i).derivative(j).times(covariance).times(0.5));
                noises.add(gap.derivative(i).times(gap.derivative(j)).times(covariance));
            }
        }
        Polynomial push = Polynomial.cleanSum(pushes);
        Polynomial variance = Polynomial.cleanSum(noises);
        List<double[]> points = domain.where(gap).points(push);
        double ratio = Double.POSITIVE_INFINITY;
        for (double[] point : points) {
            boolean hasNoise = domain.isNegative(variance.times(-1), point);
            if (hasNoise || domain.isNegative(push, point)) {
                report.accept(new Breach(gap, hasNoise, Doubles.asList(point)));
            }
            ratio = Math.min(ratio, ratioAt(point, gap, push, variance));
        }
        List<List<Double>> kept = points.stream()
                .map(point -> List.copyOf(Doubles.asList(point)))
                .distinct()
                .limit(POINTS_KEPT)
                .toList();
        return points.isEmpty() ? Optional.empty() : Optional.of(new Face(gap, ratio, kept));
    }

    /** Near the side, p moves as a square-root factor with the inflow Gp and the variance σ²p, whose ratio is 2 Gp / σ². */
    private double ratioAt(double[] point, Polynomial gap, Polynomial push, Polynomial variance) {
        Polynomial rise = Polynomial.cleanSum(gap.variables().stream()
                .map(k -> variance.derivative(k).times(gap.derivative(k)))
                .toList());
        if (!domain.isNegative(rise.times(-1), point)) {
            return Double.POSITIVE_INFINITY;
        }
        double squaredSlope = gap.variables().stream()
                .mapToDouble(k -> gap.derivative(k).power(2).at(point))
                .sum();
        return domain.isNegative(push.times(-1), point) ? 2 * push.at(point) * squaredSlope / rise.at(point) : 0;
    }
}
