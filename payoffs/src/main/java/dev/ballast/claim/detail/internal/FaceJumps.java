package dev.ballast.claim.detail.internal;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.primitives.Doubles;
import dev.ballast.formula.internal.Crossings;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Range;
import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Face;
import dev.ballast.model.internal.Piece;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Finds the jumps of a payoff that run along a side of a block's domain, by looking inwards from a few points of that side. A step puts
 * on the side the paths that end within a step's move of it, so they would be seen on the wrong side of a jump that is nearer.
 *
 * @param functions of the state, which jump where the payoff does
 */
record FaceJumps(Piece.Placed placed, List<Node> functions) {
    /** How far inwards a point lies, in the side's own gap. */
    private static final Node DEPTH = new Node.Coordinate(-2);
    /** A jump within this share of the depth that is searched lies on the side itself. */
    private static final double ROUNDING = 1e-12;

    double longestStep() {
        return placed.block().faces().stream()
                .mapToDouble(face -> {
                    double step = face.points().stream()
                            .mapToDouble(point -> from(face, Doubles.toArray(point)))
                            .max()
                            .orElseThrow();
                    require(step > 0, PayoffResolution.ON_THE_EDGE, "of a barrier or a comparison");
                    return face.ratio() < PayoffResolution.LIGHT_EDGE ? step : Double.POSITIVE_INFINITY;
                })
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** The step over which a path moves from the point to the nearest jump; 0 if a jump is at the point. */
    private double from(Face face, double[] point) {
        Block block = placed.block();
        double[] normal = new double[point.length];
        Arrays.setAll(normal, k -> face.gap().derivative(k).at(point));
        double squared = Arrays.stream(normal).map(slope -> slope * slope).sum();
        if (squared == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double deepest = 10 * Math.max(1, face.gap().at(block.start()));
        Crossings crossings = new Crossings(DEPTH, new Range(-ROUNDING * deepest, deepest));
        UnaryOperator<Node> inwards = leaf -> leaf instanceof Node.Coordinate own && placed.has(own.index())
                ? Nodes.plus(
                        Nodes.constant(point[own.index() - placed.first()]),
                        Nodes.times(normal[own.index() - placed.first()] / squared, DEPTH))
                : leaf;
        double depth = functions.stream()
                .flatMap(function -> crossings.jumps(Graph.replaceLeaves(function, inwards)).stream())
                .reduce(deepest, Math::min);
        double[] there = new double[point.length];
        Arrays.setAll(there, k -> point[k] + depth * normal[k] / squared);
        double variance = 0;
        for (int i : face.gap().variables()) {
            for (int j : face.gap().variables()) {
                variance += normal[i] * normal[j] * block.covariance(i, j).at(there);
            }
        }
        return depth <= ROUNDING * deepest
                ? 0
                : depth < deepest && variance > 0 ? depth * depth / variance : Double.POSITIVE_INFINITY;
    }
}
