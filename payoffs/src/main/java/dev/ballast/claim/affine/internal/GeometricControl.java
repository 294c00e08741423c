package dev.ballast.claim.affine.internal;

import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Derivative;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Linear;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.mlmc.internal.Tail;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * A control variate for an Asian option: subtracts the same payoff of the geometric average, and adds back the exact mean of
 * that.
 */
public record GeometricControl(StateSpace space) {
    /** With more dates than this, the closed form takes more time than the control variate saves. */
    private static final int MOST_DATES = 64;

    public Node apply(Node payoff) {
        Node proxy = Graph.replaceLeaves(
                payoff,
                leaf -> leaf instanceof Reading reading && isAverageOfAsset(reading) ? geometric(reading) : leaf);
        OptionalDouble mean = proxy.equals(payoff) ? OptionalDouble.empty() : ClosedForm.mean(proxy, space, 0);
        return mean.isPresent() ? Nodes.plus(Nodes.minus(payoff, proxy), Nodes.constant(mean.getAsDouble())) : payoff;
    }

    /**
     * Bounds on the norms of a payoff less its geometric twin; none if they are not known. With A and G the two averages of S, and d = log(S / G) on each
     * fixing, A - G is at most the mean of ½ d² max(S, G). The payoff's slope in A turns that into a bound on the difference.
     */
    public Tail residual(Node payoff) {
        List<Reading> averages =
                Graph.readings(payoff).stream().filter(this::isAverageOfAsset).toList();
        if (averages.size() != 1) {
            return Tail.NONE;
        }
        Reading sum = averages.get(0);
        Node free = new Node.Coordinate(space.dynamics().dimension());
        Range slope = space.range(
                Graph.replace(
                        Derivative.of(
                                Graph.replace(payoff, sum, free),
                                space.dynamics().dimension()),
                        free,
                        sum),
                0);
        List<Linear> logs = sum.dates().stream()
                .flatMap(date -> Linear.of(Nodes.apply(Builtin.LOG, Nodes.at(sum.argument(), date))).stream())
                .toList();
        boolean isBuiltIn = Graph.inOrder(payoff).stream()
                .noneMatch(node -> node instanceof Operation operation && !(operation.operator() instanceof Builtin));
        if (!isBuiltIn
                || !Double.isFinite(slope.width())
                || logs.size() < sum.dates().size()) {
            return Tail.NONE;
        }
        Linear mean = logs.stream().reduce(Linear::plus).orElseThrow().times(1.0 / logs.size());
        double[] ofMean = Tails.atEachOrder(order -> logMoment(mean, 2 * order));
        double[] norms = new double[ofMean.length];
        for (Linear log : logs) {
            DoubleUnaryOperator gap = logNorms(log.plus(mean.times(-1)));
            for (int place = 0; place < norms.length; place++) {
                // Hölder's inequality, with twice the order on each of the two factors.
                double order = 2 * Tail.order(place);
                double larger = (Math.max(logMoment(log, order), ofMean[place]) + StrictMath.log(2)) / order;
                norms[place] += 0.5 * StrictMath.exp(2 * gap.applyAsDouble(2 * order) + larger);
            }
        }
        return new Tail(Arrays.stream(norms)
                .mapToObj(norm -> StrictMath.log(Double.MIN_NORMAL + norm * Math.max(-slope.low(), slope.high())))
                .toList());
    }

    private double logMoment(Linear log, double order) {
        return order * log.constant()
                + space.transform().logBound(log.times(order).asComplex());
    }

    /** The log of a variable's norm by its order p, from |d|^p ≤ (p / eλ)^p (exp(λd) + exp(-λd)) for the best of several λ. */
    private DoubleUnaryOperator logNorms(Linear variable) {
        Map<Double, Double> logMeans = new TreeMap<>();
        for (double rate = 0.5; rate < 5e3; rate *= 1.5) {
            logMeans.put(rate, Math.max(logMoment(variable, rate), logMoment(variable, -rate)) + StrictMath.log(2));
        }
        return order -> logMeans.entrySet().stream()
                .mapToDouble(own -> StrictMath.log(order / own.getKey()) - 1 + own.getValue() / order)
                .min()
                .orElseThrow();
    }

    private boolean isAverageOfAsset(Reading reading) {
        return reading.statistic() == Reading.Statistic.SUM
                && reading.dates().size() > 1
                && reading.dates().size() <= MOST_DATES
                && space.readsAsset(reading);
    }

    private static Node geometric(Reading sum) {
        int count = sum.dates().size();
        return Nodes.times(
                count,
                Nodes.apply(
                        Builtin.EXP,
                        Nodes.times(1.0 / count, sum.withArgument(Nodes.apply(Builtin.LOG, sum.argument())))));
    }
}
