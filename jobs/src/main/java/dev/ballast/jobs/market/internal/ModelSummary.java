package dev.ballast.jobs.market.internal;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Factor;
import dev.ballast.model.internal.Interval;
import dev.ballast.model.internal.Piece;
import dev.ballast.scheme.catalogue.internal.Schemes;
import dev.ballast.scheme.internal.BlockScheme;
import dev.ballast.scheme.internal.Scheme;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What Ballast has understood of a model, in the model's own units and as plain maps, lists, numbers and texts. */
public final class ModelSummary {
    private final Model model;
    private final Dynamics dynamics;

    private ModelSummary(Model model) {
        this.model = model;
        this.dynamics = model.dynamics();
    }

    /** An entry for each block on each piece of time. */
    public static List<Map<String, Object>> of(Model model, String scheme) {
        ModelSummary summary = new ModelSummary(model);
        List<List<BlockScheme>> stepped = Schemes.named(scheme).on(model).byPiece();
        Iterator<Scheme> schemes = Iterables.cycle(
                        Schemes.named(scheme).on(model).choice().schemes())
                .iterator();
        List<Map<String, Object>> blocks = new ArrayList<>();
        for (int p = 0; p < stepped.size(); p++) {
            Piece piece = summary.dynamics.pieces().get(p);
            for (Piece.Placed placed : piece.blocks().subList(0, stepped.get(p).size())) {
                blocks.add(summary.describe(piece, placed, schemes.next().name()));
            }
        }
        return blocks;
    }

    private Map<String, Object> describe(Piece piece, Piece.Placed placed, String scheme) {
        List<Integer> own = IntStream.range(0, placed.block().dimension())
                .mapToObj(k -> placed.first() + k)
                .toList();
        Map<String, Object> drifts = new LinkedHashMap<>();
        Map<String, Object> covariances = new LinkedHashMap<>();
        for (int i : own) {
            double share = dynamics.layout().rateShares().get(variable(i));
            drifts.put(
                    name(i),
                    show(piece.drift(i)
                            .times(radius(i))
                            .plus(Polynomial.variable(dynamics.dimension()).times(share))));
            own.stream()
                    .filter(j -> j >= i && !piece.covariance(i, j).isZero())
                    .forEach(j -> covariances.put(
                            name(i) + ", " + name(j),
                            show(piece.covariance(i, j).times(radius(i) * radius(j)))));
        }
        Map<String, Object> block = new LinkedHashMap<>();
        if (Double.isFinite(piece.end())) {
            block.put("until", piece.end());
        }
        block.put(
                "variables",
                own.stream().map(k -> model.variables().get(variable(k))).toList());
        block.put("scheme", scheme);
        block.put("drift", drifts);
        block.put("covariance", covariances);
        block.put("edges", edges(piece, placed));
        return block;
    }

    private List<Map<String, Object>> edges(Piece piece, Piece.Placed placed) {
        List<Map<String, Object>> edges = new ArrayList<>();
        placed.block()
                .faces()
                .forEach(face ->
                        edges.add(edge(face.gap().show(k -> name(placed.first() + k)) + " >= 0", face.ratio())));
        for (Piece.Part part : piece.parts()) {
            Factor factor = part.factor();
            Interval extent = factor.domain().extent();
            if (placed.has(part.first()) && factor.hasOwnEquation() && Double.isFinite(extent.low())) {
                String ball = Polynomial.squaredLength(factor.dimension()).show(k -> name(part.first() + k)) + " <= 1";
                String upper = factor.isBounded() ? " <= " + show(Polynomial.constant(extent.high())) : "";
                edges.add(edge(
                        factor.dimension() > 1
                                ? ball
                                : show(Polynomial.constant(extent.low())) + " <= " + name(part.first()) + upper,
                        factor.edgeRatio()));
            }
        }
        return edges;
    }

    /** An edge that no noise approaches has no ratio. */
    private static Map<String, Object> edge(String inequality, double ratio) {
        return Double.isFinite(ratio)
                ? ImmutableMap.of("domain", inequality, "edge_ratio", ratio)
                : Map.of("domain", inequality);
    }

    private int variable(int coordinate) {
        return dynamics.layout().coordinates().indexOf(coordinate);
    }

    private double radius(int coordinate) {
        return dynamics.units(coordinate).radius();
    }

    /** The number after the last coordinate stands for the interest rate. */
    private String name(int coordinate) {
        if (coordinate == dynamics.dimension()) {
            return "rate";
        }
        String name = model.variables().get(variable(coordinate));
        return dynamics.spot(coordinate).isPresent() ? "log(" + name + ")" : name;
    }

    private String show(Polynomial inStandard) {
        List<Integer> coordinates = inStandard.variables().stream()
                .filter(k -> k < dynamics.dimension())
                .toList();
        Map<Integer, Polynomial> standard = Maps.toMap(
                coordinates,
                k -> Polynomial.variable(k)
                        .minus(Polynomial.constant(dynamics.units(k).centre()))
                        .times(1 / radius(k)));
        return Polynomial.cleanSum(inStandard.terms().entrySet().stream()
                        .map(term ->
                                Polynomial.term(term.getValue(), term.getKey()).substitute(standard))
                        .toList())
                .show(this::name);
    }
}
