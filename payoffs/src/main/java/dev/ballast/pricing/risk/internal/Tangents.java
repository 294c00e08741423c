package dev.ballast.pricing.risk.internal;

import static java.util.Objects.requireNonNull;

import dev.ballast.claim.internal.Claim;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Operator;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.internal.Piece;
import dev.ballast.pricing.portfolio.internal.Holding;
import dev.ballast.pricing.portfolio.internal.Position;
import dev.ballast.scheme.internal.Discretisation;
import java.util.List;
import java.util.Map;

/** Decides where a pathwise derivative is sound: its mean is the Greek, and no rare path has a slope far beyond the usual ones. */
final class Tangents {
    /** A path's tangent has a term in 1 / (distance to the edge). From this edge ratio on, that has a variance under every scheme. */
    private static final double LEAST_EDGE_RATIO = 2;

    /**
     * A natural move shifts a path by about a sixteenth of its range. A payoff whose slope times that range is at most this many of its own
     * ranges then has tangents within the allowance for unseen outcomes.
     */
    private static final double MOST_STEEPNESS = 16;

    /** An asset's log return has a range of 16 deviations. An exponent that is wider than this changes markedly within one. */
    private static final double WIDEST_EXPONENT = 32;

    private Tangents() {}

    /** Whether the trade is the same in every world, up to its horizon, so that its Greek is 0. */
    static boolean movesNothing(Difference tangent, Holding holding, double horizon) {
        List<Shift.World> worlds = tangent.contrast().worlds();
        return haveSamePaths(worlds, horizon)
                && worlds.get(0).payoff(holding).equals(worlds.get(1).payoff(holding));
    }

    static boolean suit(Difference tangent, Position.Simulated position, Discretisation scheme, MovedClaims claims) {
        List<Shift.World> worlds = tangent.contrast().worlds();
        Claim here = claims.of(worlds.get(0), position.holding());
        Claim there = claims.of(worlds.get(1), position.holding());
        if (haveSamePaths(worlds, here.horizon()) && movesOnlyWeights(here.payoff(), there.payoff())) {
            return true;
        }
        StateSpace space = worlds.get(0).space();
        // The chi-square step jumps as its inputs move.
        return scheme.sumsIncrements()
                && space.dynamics().edgeRatio() >= LEAST_EDGE_RATIO
                && swing(here.payoff(), space, here.horizon())
                        <= MOST_STEEPNESS
                                * Math.min(
                                        Double.MAX_VALUE / MOST_STEEPNESS,
                                        here.output().range());
    }

    private static boolean haveSamePaths(List<Shift.World> worlds, double horizon) {
        List<List<Piece>> used = worlds.stream()
                .map(world -> world.space().dynamics().piecesUntil(horizon))
                .toList();
        return worlds.get(1).shift().elapsed() == 0 && used.get(0).equals(used.get(1));
    }

    /** Whether two payoffs are sums of the same terms, as they are when only the discounting moves. */
    private static boolean movesOnlyWeights(Node here, Node there) {
        return Nodes.terms(here).keySet().equals(Nodes.terms(there).keySet());
    }

    /** A bound on a formula's slope in the state, times the state's range. It is infinite where there may be a jump or a cusp. */
    private static double swing(Node formula, StateSpace space, double horizon) {
        Map<Node, Range> ranges = space.likelyRanges(formula, horizon);
        return Graph.<Double>fold(formula, (node, swings) -> {
            if (node instanceof Operation operation) {
                List<Range> arguments =
                        operation.arguments().stream().map(ranges::get).toList();
                return swings.stream().allMatch(own -> own == 0)
                                && !operation.operator().jumps()
                        ? 0
                        : swing(operation.operator(), arguments, swings);
            } else if (node instanceof Reading reading) {
                double own = swing(reading.argument(), space, reading.end());
                return switch (reading.statistic()) {
                    case SUM ->
                        own
                                * (reading.isContinuous()
                                        ? reading.end()
                                        : reading.dates().size());
                    case HIGHEST -> own;
                    default -> Double.POSITIVE_INFINITY;
                };
            }
            return node == Node.Symbol.TIME
                    ? 0
                    : requireNonNull(ranges.get(node)).width();
        });
    }

    private static double swing(Operator operator, List<Range> ranges, List<Double> swings) {
        if (!(operator instanceof Builtin builtin)) {
            return Double.POSITIVE_INFINITY;
        }
        Range a = ranges.get(0);
        Range b = ranges.get(ranges.size() - 1);
        double first = swings.get(0);
        double last = swings.get(swings.size() - 1);
        double least = Math.max(0, Math.max(b.low(), -b.high()));
        return switch (builtin) {
            case ADD, SUBTRACT -> first + last;
            case MULTIPLY, SQUARE -> first * largest(b) + last * largest(a);
            case DIVIDE -> first / least + last * largest(a) / (least * least);
            case MAX, MIN, ABS -> Math.max(first, last);
            case EXP -> first * StrictMath.exp(a.high()) / Math.max(1, Math.min(WIDEST_EXPONENT, a.width()));
            default -> Double.POSITIVE_INFINITY;
        };
    }

    private static double largest(Range range) {
        return Math.max(-range.low(), range.high());
    }
}
