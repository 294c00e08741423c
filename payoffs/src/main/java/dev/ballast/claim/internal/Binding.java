package dev.ballast.claim.internal;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.claim.detail.internal.PayoffResolution;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Monotone;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.internal.Factor;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Fits a payoff to a model: settles the readings whose values are already known, and decides how the rest are bridged. */
public record Binding(StateSpace space) {

    /** A level this near the start, or the end of the range, is taken to be on it. */
    private static final double ROUNDING = 1e-14;

    /** Stands for every degree above 1. */
    private static final int NOT_AFFINE = 2;

    public Node bind(Node payoff) {
        Node settled = new Ties(space, 0)
                .settle(space.narrow(
                        Graph.replaceLeaves(payoff, leaf -> leaf instanceof Reading reading ? settle(reading) : leaf),
                        0));
        List<Reading> bridged =
                Graph.readings(settled).stream().filter(Reading::isBridged).toList();
        if (bridged.stream().map(reading -> reading.until(List.of())).distinct().count() == 1
                && (bridged.get(0).statistic() == Reading.Statistic.HIGHEST || isAffine(settled, bridged))) {
            return Graph.replaceLeaves(
                    settled, leaf -> leaf instanceof Reading reading && reading.isBridged() ? reading.asAlone() : leaf);
        }
        // A chance of survival can stand for survival itself only where the payoff is affine in it.
        return Graph.replaceLeaves(
                settled,
                leaf -> leaf instanceof Reading reading
                                && reading.isBridged()
                                && reading.statistic() == Reading.Statistic.SURVIVAL
                        ? byExtremes(reading)
                        : leaf);
    }

    private Node settle(Reading unbound) {
        int today = Collections.frequency(unbound.dates(), 0.0);
        if (unbound.statistic() == Reading.Statistic.SUM && today > 0 && unbound.end() > 0) {
            // Today's value is known to the last bit, which a scheme's own copy of the start is not.
            return Nodes.plus(
                    settle(onDates(unbound, unbound.dates().subList(0, today))),
                    settle(onDates(
                            unbound,
                            unbound.dates().subList(today, unbound.dates().size()))));
        }
        Node resolved = space.resolve(unbound.argument(), unbound.end());
        if (unbound.isOneFixing() && unbound.end() > 0 && space.readsAsset(resolved)) {
            // Reading the log return itself lets closed forms see the exponential.
            return Nodes.at(resolved, unbound.end());
        }
        boolean ignoresInstants = unbound.isContinuous()
                ? unbound.statistic() == Reading.Statistic.SUM && unbound.end() > 0
                : unbound.dates().get(0) > 0 && unbound.statistic() != Reading.Statistic.VARIATION;
        Node argument = ignoresInstants ? new Ties(space, unbound.end()).settle(resolved) : resolved;
        Reading reading = unbound.withArgument(argument);
        boolean isKnown = reading.end() == 0 || argument instanceof Node.Constant;
        double start = space.atStart(argument);
        require(!isKnown || Double.isFinite(start), "the underlying is %s at the start", start);
        return switch (reading.statistic()) {
            case SUM ->
                isKnown
                        ? Nodes.constant(start
                                * (reading.isContinuous()
                                        ? reading.end()
                                        : reading.dates().size()))
                        : reading;
            case HIGHEST -> isKnown ? Nodes.constant(start) : highestOfInner(reading);
            case SURVIVAL -> survivalOfInner(settleSurvival(reading, start, isKnown));
            case CHANCE, PEAK, OPEN_MEAN, OPEN_VARIANCE -> reading;
            case VARIATION -> {
                require(
                        !reading.isContinuous() || !Graph.jumps(argument),
                        "an underlying that jumps has no finite quadratic variation; give fixings, or write it with max and min");
                yield isKnown ? Node.ZERO : reading;
            }
        };
    }

    private static Reading onDates(Reading reading, List<Double> dates) {
        return Reading.of(reading.statistic(), reading.argument(), List.copyOf(dates), reading.end());
    }

    /**
     * For a monotone function of something, takes the extreme of that something. A bridge freezes the variance of what it
     * follows, and the inner function's variance is the steadier.
     */
    private Node highestOfInner(Reading reading) {
        Monotone outer = Monotone.of(reading.argument(), space, reading.end());
        Node signed = Nodes.times(outer.sign(), outer.inner());
        if (!reading.isBridged() || signed.equals(reading.argument())) {
            return settleHighest(reading, space.atStart(reading.argument()));
        }
        return outer.at(Nodes.times(outer.sign(), settleHighest(reading.withArgument(signed), space.atStart(signed))));
    }

    private Node survivalOfInner(Node settled) {
        if (!(settled instanceof Reading reading) || !reading.isBridged()) {
            return settled;
        }
        Monotone outer = Monotone.of(reading.argument(), space, reading.end());
        if (outer.inner().equals(reading.argument())) {
            return reading;
        }
        return outer.preimage(reading.bounds(), space.range(outer.inner(), reading.end()))
                .map(corridor -> settleSurvival(
                        reading.withArgument(outer.inner()).withBounds(corridor), space.atStart(outer.inner()), false))
                .orElse(Node.ZERO);
    }

    private Node settleHighest(Reading reading, double start) {
        Range range = space.range(reading.argument(), reading.end());
        if (!reading.readsToday() || !Double.isFinite(start)) {
            return reading.withBounds(range);
        }
        return start >= range.high() - ROUNDING * Math.abs(start)
                ? Nodes.constant(range.high())
                : reading.withBounds(new Range(start, range.high()));
    }

    private Node settleSurvival(Reading reading, double start, boolean isKnown) {
        Range corridor = reading.bounds();
        double allowance = ROUNDING * Math.abs(start);
        boolean startCounts = isKnown || reading.readsToday();
        if (startCounts && (start <= corridor.low() + allowance || start >= corridor.high() - allowance)) {
            return Node.ZERO;
        }
        if (isKnown) {
            return Node.ONE;
        }
        Range range = space.range(reading.argument(), reading.end());
        Range reachable = new Range(
                isReachable(reading, corridor.low(), corridor.low() - range.low())
                        ? corridor.low()
                        : Double.NEGATIVE_INFINITY,
                isReachable(reading, corridor.high(), range.high() - corridor.high())
                        ? corridor.high()
                        : Double.POSITIVE_INFINITY);
        return reachable.equals(Range.ALL) ? Node.ONE : reading.withBounds(reachable);
    }

    /** Simulated paths touch the edge of the state space when true ones do not, so a barrier there is decided here. */
    private boolean isReachable(Reading reading, double level, double depthInsideRange) {
        if (Double.isInfinite(level)) {
            return false;
        }
        if (Math.abs(depthInsideRange) > ROUNDING * Math.max(1, Math.abs(level))) {
            return depthInsideRange > 0;
        }
        Node argument = reading.argument();
        Node squared = Nodes.apply(Builtin.SQUARE, argument);
        Optional<Factor> edge = space.blockOf(argument)
                .or(() -> space.blockOf(squared))
                .filter(block -> level > 0 || argument instanceof Node.Coordinate);
        boolean isDecided = reading.isContinuous()
                ? edge.filter(block -> block.edgeRatio() >= 1 - 1e-9 && !block.mayStayOnBoundary())
                        .isPresent()
                : edge.filter(Factor::mayStayOnBoundary).isEmpty();
        require(isDecided, PayoffResolution.ON_THE_EDGE, level);
        return edge.isEmpty();
    }

    /** Whether the payoff is affine in these parts, so that they may be replaced by conditional means. */
    private static boolean isAffine(Node payoff, List<Reading> parts) {
        return degree(payoff, Set.copyOf(parts)) < NOT_AFFINE;
    }

    private static int degree(Node payoff, Set<Node> parts) {
        return Graph.<Integer>fold(payoff, (node, degrees) -> {
            if (parts.contains(node)) {
                return 1;
            }
            if (!(node instanceof Operation operation)) {
                return 0;
            }
            int most = degrees.stream().max(Integer::compare).orElse(0);
            if (operation.operator() == Builtin.ADD || operation.operator() == Builtin.SUBTRACT) {
                return most;
            } else if (operation.operator() == Builtin.MULTIPLY) {
                return Math.min(NOT_AFFINE, degrees.get(0) + degrees.get(1));
            }
            return most == 0 || (operation.operator() == Builtin.DIVIDE && degrees.get(1) == 0) ? most : NOT_AFFINE;
        });
    }

    /** A survival as 0 or 1, from extremes that are drawn. */
    public Node byExtremes(Reading survival) {
        return Nodes.times(
                staysBelow(survival, survival.argument(), survival.bounds().high()),
                staysBelow(
                        survival,
                        Nodes.times(-1, survival.argument()),
                        -survival.bounds().low()));
    }

    private Node staysBelow(Reading survival, Node argument, double level) {
        return Double.isInfinite(level)
                ? Node.ONE
                : Nodes.greater(Nodes.constant(level), settle(survival.alongside(Reading.Statistic.HIGHEST, argument)));
    }
}
