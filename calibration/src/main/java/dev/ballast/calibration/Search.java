package dev.ballast.calibration;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.model.Model;
import dev.ballast.moments.internal.ParameterNames;
import dev.ballast.pricing.FrozenPricer;
import dev.ballast.refusal.RefusalException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** One descent of Levenberg and Marquardt on frozen prices, inside the region where they hold. */
final class Search {
    private static final int MOST_ITERATIONS = 40;
    private static final int HALVINGS = 30;
    /** On the edge itself a slope may be 0, as that of σ is, and the descent could never leave. */
    private static final double SHARE_OF_THE_WAY_TO_AN_EDGE = 0.7;

    private final Model start;
    private final List<String> names;
    private final List<Quote> quotes;
    private final FrozenPricer pricer;
    private final Map<RealVector, RealVector> prices = new HashMap<>();
    private final Runnable evaluated;

    private Optional<RealMatrix> lastSlopes;
    private RealVector last;
    private boolean wasHeld;
    private boolean wasDeflected;

    Search(
            Model start,
            List<String> names,
            List<Quote> quotes,
            FrozenPricer pricer,
            Runnable evaluated,
            Optional<RealMatrix> earlierSlopes) {
        this.lastSlopes = earlierSlopes;

        this.quotes = quotes;
        this.start = start;
        this.names = names;
        this.pricer = pricer;
        this.evaluated = evaluated;
        this.last = new ArrayRealVector(names.stream()
                .mapToDouble(name ->
                        requireNonNull(start.parameters().get(start.aliases().getOrDefault(name, name))))
                .toArray());
    }

    /**
     * Where a descent ended.
     *
     * @param slopes of each price in each parameter, unless it was stopped before it had any
     * @param isSettled false if it ran out of time or of iterations, or out of the region of its frozen grid
     */
    record Ending(Model model, Optional<RealMatrix> slopes, boolean isSettled) {}

    /** Ends where it starts. */
    Ending stay(boolean isSettled) {
        return new Ending(start, Optional.of(slopes(last)), isSettled);
    }

    /** Descends until a step moves no price by more than the precision. Prices are in the units of their quotes. */
    Ending descend(double precision) {
        RealVector roots = new ArrayRealVector(
                quotes.stream().mapToDouble(quote -> Math.sqrt(quote.weight())).toArray());
        RealVector target =
                new ArrayRealVector(quotes.stream().mapToDouble(Quote::quoted).toArray());
        ToDoubleFunction<RealVector> cost =
                point -> prices(point).subtract(target).ebeMultiply(roots).getNorm();
        double firstCost = cost.applyAsDouble(last);
        try {
            int iterations = optimise(roots, target, precision);
            RealVector best = best(cost);
            // The optimiser takes a deflected step for a poor model of the prices, and may stop early.
            boolean mayGoOn = wasHeld || (wasDeflected && cost.applyAsDouble(best) < 0.95 * firstCost);
            return new Ending(
                    model(best).orElseThrow(), Optional.of(slopes(best)), !mayGoOn && iterations < MOST_ITERATIONS);
        } catch (Cancellation.Stopped stopped) {
            return new Ending(model(best(cost)).orElseThrow(), lastSlopes, false);
        }
    }

    /** Returns the number of iterations. */
    private int optimise(RealVector roots, RealVector target, double precision) {
        RealMatrix weighting = new DiagonalMatrix(roots.toArray());
        return new LevenbergMarquardtOptimizer()
                .withInitialStepBoundFactor(1)
                .withCostRelativeTolerance(1e-8)
                .withParameterRelativeTolerance(pricer.isExact() ? 1e-10 : 1e-5)
                .optimize(new LeastSquaresBuilder()
                        .start(last)
                        .target(target.ebeMultiply(roots))
                        .model(
                                point -> prices(new ArrayRealVector(point))
                                        .ebeMultiply(roots)
                                        .toArray(),
                                point -> weighting
                                        .multiply(slopes(new ArrayRealVector(point)))
                                        .getData())
                        .lazyEvaluation(true)
                        .parameterValidator(this::nearestAllowed)
                        .checker((iteration, before, now) -> iteration >= MOST_ITERATIONS
                                || prices(before.getPoint()).getLInfDistance(prices(now.getPoint())) < precision)
                        .maxEvaluations(Integer.MAX_VALUE)
                        .maxIterations(Integer.MAX_VALUE)
                        .build())
                .getIterations();
    }

    private RealVector best(ToDoubleFunction<RealVector> cost) {
        return Collections.min(
                prices.keySet().stream()
                        .sorted(Comparator.comparing(RealVector::toArray, Arrays::compare))
                        .toList(),
                Comparator.comparingDouble(cost));
    }

    private Optional<Model> model(RealVector point) {
        try {
            return Optional.of(start.with(Maps.toMap(names, name -> point.getEntry(names.indexOf(name)))));
        } catch (IllegalArgumentException inadmissible) {
            return Optional.empty();
        }
    }

    private boolean isAllowed(RealVector point) {
        return model(point).filter(pricer::suits).isPresent();
    }

    /** Moves one parameter at a time as far as it may go, so that the others can slide along an edge of the region. */
    private RealVector nearestAllowed(RealVector wanted) {
        RealVector point = isAllowed(wanted) ? wanted.copy() : last;
        for (int j = 0; j < names.size(); j++) {
            double step = wanted.getEntry(j) - point.getEntry(j);
            point = moved(
                    point,
                    j,
                    step == 0 || isAllowed(moved(point, j, step))
                            ? step
                            : SHARE_OF_THE_WAY_TO_AN_EDGE * wayToEdge(point, j, step));
        }
        last = point;
        return point.copy();
    }

    private double wayToEdge(RealVector point, int index, double tooFar) {
        double inside = 0;
        double outside = tooFar;
        for (int i = 0; i < HALVINGS; i++) {
            double middle = (inside + outside) / 2;
            boolean isAllowed = isAllowed(moved(point, index, middle));
            inside = isAllowed ? middle : inside;
            outside = isAllowed ? outside : middle;
        }
        wasDeflected = true;
        wasHeld |= model(moved(point, index, outside)).isPresent();
        return inside;
    }

    private static RealVector moved(RealVector point, int index, double step) {
        RealVector moved = point.copy();
        moved.addToEntry(index, step);
        return moved;
    }

    private RealVector prices(RealVector point) {
        return prices.computeIfAbsent(point.copy(), key -> {
            Cancellation.check();
            evaluated.run();
            try {
                double[] own = pricer.prices(model(key).orElseThrow());
                Arrays.setAll(own, i -> quotes.get(i).inUnits(own[i]));
                return new ArrayRealVector(own);
            } catch (RefusalException noPrice) {
                // A bold step may go where a closed form fails. It then counts as far worse, and is taken back.
                if (prices.isEmpty()) {
                    throw noPrice;
                }
                return new ArrayRealVector(quotes.stream()
                        .mapToDouble(quote -> 1e3 * (1 + Math.abs(quote.quoted())))
                        .toArray());
            }
        });
    }

    /** A simulated price has kinks, from each path that crosses a strike, which a longer step averages out. */
    private RealMatrix slopes(RealVector point) {
        RealVector here = prices(point);
        RealMatrix slopes = MatrixUtils.createRealMatrix(here.getDimension(), names.size());
        for (int j = 0; j < names.size(); j++) {
            double size = (pricer.isExact() ? 1e-5 : 1e-2)
                    * ParameterNames.scale(model(point).orElseThrow(), names.get(j), 1);
            int index = j;
            OptionalDouble step = DoubleStream.of(size, -size, size / 100, -size / 100)
                    .filter(each -> isAllowed(moved(point, index, each)))
                    .findFirst();
            if (step.isPresent()) {
                slopes.setColumnVector(
                        j,
                        prices(moved(point, j, step.getAsDouble()))
                                .subtract(here)
                                .mapDivide(step.getAsDouble()));
            }
        }
        lastSlopes = Optional.of(slopes);
        return slopes;
    }
}
