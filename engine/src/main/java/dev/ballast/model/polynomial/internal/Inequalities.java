package dev.ballast.model.polynomial.internal;

import com.google.common.primitives.Doubles;
import dev.ballast.algebra.internal.Monomial;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.model.internal.Interval;
import dev.ballast.model.internal.Spectrum;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NoFeasibleSolutionException;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.linear.UnboundedSolutionException;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * The set on which some polynomials are 0 or more.
 *
 * @param start a point of it, which also gives the size of each coordinate
 */
public record Inequalities(List<Polynomial> gaps, List<Double> start) implements Serializable {
    /** A value below this share of its terms' sizes is 0 but for rounding. */
    private static final double ROUNDING = 1e-11;
    /** A projection goes this share past a side, so that a payoff such as sqrt(1 - x - y) never sees a negative number. */
    private static final double INSIDE = 1e-15;

    private static final int MOST_SWEEPS = 100;
    /** Trial points lie at each of these distances from the start, in the sizes of the coordinates. */
    private static final List<Double> DISTANCES = List.of(0.1, 1.0, 10.0, 1000.0);

    private static final int TRIALS_PER_DISTANCE = 8;
    /** The size of a coordinate that starts at or near 0. */
    private static final double LEAST_SIZE = 0.01;

    /** The sum of the sizes of a polynomial's terms at a point, against which its value is judged. */
    public double size(Polynomial polynomial, double[] point) {
        double sum = 0;
        for (Map.Entry<Monomial, Double> term : polynomial.terms().entrySet()) {
            double product = Math.abs(term.getValue());
            for (int i = 0; i < term.getKey().degree(); i++) {
                int k = term.getKey().factor(i);
                product *= Math.max(Math.abs(point[k]), unit(k));
            }
            sum += product;
        }
        return sum;
    }

    private double unit(int coordinate) {
        return Math.max(LEAST_SIZE, Math.abs(start.get(coordinate)));
    }

    public boolean isNegative(Polynomial polynomial, double[] point) {
        return polynomial.at(point) < -ROUNDING * size(polynomial, point);
    }

    /** Moves a point into the set, by projecting it on each side that it has crossed in turn. */
    public double[] project(double[] point) {
        double[] moved = point.clone();
        boolean isInside = false;
        for (int sweep = 0; sweep < MOST_SWEEPS && !isInside; sweep++) {
            isInside = true;
            for (Polynomial gap : gaps) {
                double value = gap.at(moved);
                if (value < 0) {
                    isInside &= !isNegative(gap, moved);
                    newtonStep(gap, value - INSIDE * size(gap, moved), moved);
                }
            }
        }
        return moved;
    }

    private static void newtonStep(Polynomial gap, double excess, double[] point) {
        double[] slopes = new double[point.length];
        gap.terms().forEach((monomial, coefficient) -> {
            for (int i = 0; i < monomial.degree(); i++) {
                double others = coefficient;
                for (int j = 0; j < monomial.degree(); j++) {
                    others *= j == i ? 1 : point[monomial.factor(j)];
                }
                slopes[monomial.factor(i)] += others;
            }
        });
        double squared = MathArrays.linearCombination(slopes, slopes);
        for (int k = 0; k < point.length && squared > 0; k++) {
            point[k] -= excess * slopes[k] / squared;
        }
    }

    public Inequalities and(Polynomial... more) {
        return new Inequalities(Stream.concat(gaps.stream(), Stream.of(more)).toList(), start);
    }

    /** The part of the set on which a polynomial is 0. */
    public Inequalities where(Polynomial zero) {
        return and(zero, zero.times(-1));
    }

    /**
     * Points of the set, those near the start first; none if it seems to be empty. If all sides are flat, one of the points has the
     * least value of the objective's affine part, or a negative one if there is no least.
     */
    public List<double[]> points(Polynomial objective) {
        UniformRandomProvider random = new SplitMix64(1L);
        List<double[]> trials = new ArrayList<>(List.of(Doubles.toArray(start)));
        for (double distance : DISTANCES) {
            for (int i = 0; i < TRIALS_PER_DISTANCE; i++) {
                double[] trial = Doubles.toArray(start);
                Arrays.setAll(trial, k -> trial[k] + distance * unit(k) * random.nextDouble(-1, 1));
                trials.add(trial);
            }
        }
        if (objective.variables().stream().anyMatch(k -> objective.coefficient(k) != 0) && start.size() > 1) {
            double floor = objective.coefficient() + size(objective, Doubles.toArray(start));
            lowest(objective, floor).ifPresent(trials::add);
        }
        return trials.stream()
                .map(this::project)
                .filter(point -> Arrays.stream(point).allMatch(Double::isFinite)
                        && gaps.stream().noneMatch(gap -> isNegative(gap, point)))
                .toList();
    }

    /** The least of the objective's linear part over the flat sides, but not below minus the floor. Empty if they leave no point. */
    private Optional<double[]> lowest(Polynomial objective, double floor) {
        List<LinearConstraint> sides = new ArrayList<>();
        gaps.stream().filter(gap -> gap.degree() == 1).forEach(gap -> sides.add(side(gap, gap.coefficient())));
        if (Double.isFinite(floor)) {
            sides.add(side(objective, floor));
        }
        try {
            return Optional.of(new SimplexSolver(1e-10, 10, 1e-13)
                    .optimize(
                            new LinearObjectiveFunction(side(objective, 0).getCoefficients(), 0),
                            new LinearConstraintSet(sides),
                            GoalType.MINIMIZE,
                            PivotSelectionRule.BLAND)
                    .getPoint());
        } catch (NoFeasibleSolutionException | UnboundedSolutionException none) {
            return Optional.empty();
        }
    }

    /** Scaled to length 1, since the solver's thresholds are absolute. */
    private LinearConstraint side(Polynomial linear, double constant) {
        RealVector normal = new ArrayRealVector(IntStream.range(0, start.size())
                .mapToDouble(linear::coefficient)
                .toArray());
        return new LinearConstraint(normal.mapDivide(normal.getNorm()), Relationship.GEQ, -constant / normal.getNorm());
    }

    /** Holds the values that a coordinate takes in the set. It is tight if the sides are flat, or are one ellipsoid. */
    public Interval extent(int coordinate) {
        double[] ends = {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
        for (Polynomial gap : gaps) {
            if (gap.variables().equals(List.of(coordinate)) && gap.degree() == 1) {
                double edge = -gap.coefficient() / gap.coefficient(coordinate) + 0.0;
                narrow(
                        ends,
                        gap.coefficient(coordinate) > 0 ? edge : ends[0],
                        gap.coefficient(coordinate) < 0 ? edge : ends[1]);
            } else if (gap.variables().contains(coordinate) && gap.degree() == 1) {
                narrow(ends, end(coordinate, 1), end(coordinate, -1));
            } else if (gap.variables().contains(coordinate) && gap.degree() == 2) {
                narrowToEllipsoid(ends, gap, coordinate);
            }
        }
        return new Interval(ends[0], ends[1]);
    }

    private static void narrow(double[] ends, double low, double high) {
        ends[0] = Math.max(ends[0], low);
        ends[1] = Math.min(ends[1], high);
    }

    private double end(int coordinate, int direction) {
        return lowest(Polynomial.variable(coordinate).times(direction), Double.POSITIVE_INFINITY)
                .map(point -> tidy(point[coordinate]))
                .orElse(direction * Double.NEGATIVE_INFINITY);
    }

    /** Without the last digits, which a solver leaves wrong. */
    public static double tidy(double number) {
        return Math.abs(number) < 1e-14
                ? 0
                : new BigDecimal(number).round(new MathContext(13)).doubleValue();
    }

    private static void narrowToEllipsoid(double[] ends, Polynomial gap, int coordinate) {
        List<Integer> read = gap.variables();
        RealMatrix curvature = MatrixUtils.createRealMatrix(read.size(), read.size());
        for (int i = 0; i < read.size(); i++) {
            for (int j = 0; j < read.size(); j++) {
                curvature.setEntry(i, j, -gap.coefficient(read.get(i), read.get(j)) / (i == j ? 1 : 2));
            }
        }
        Spectrum spectrum = Spectrum.of(curvature);
        if (spectrum.smallest() > ROUNDING * Math.abs(spectrum.largest())) {
            RealMatrix inverse = new LUDecomposition(curvature, 0).getSolver().getInverse();
            RealVector slope = new ArrayRealVector(
                    read.stream().mapToDouble(k -> gap.coefficient(k) / 2).toArray());
            RealVector centre = inverse.operate(slope);
            int own = read.indexOf(coordinate);
            double radius =
                    Math.sqrt(Math.max(0, gap.coefficient() + slope.dotProduct(centre)) * inverse.getEntry(own, own));
            narrow(ends, tidy(centre.getEntry(own) - radius), tidy(centre.getEntry(own) + radius));
        }
    }
}
