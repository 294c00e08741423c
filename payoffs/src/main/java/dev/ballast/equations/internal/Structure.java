package dev.ballast.equations.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import com.google.common.primitives.Doubles;
import dev.ballast.algebra.internal.Monomial;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.model.Parameter;
import dev.ballast.model.internal.BallBlock;
import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Layout;
import dev.ballast.model.internal.Piece;
import dev.ballast.model.polynomial.internal.Coefficients;
import dev.ballast.model.polynomial.internal.PolynomialBlock;
import dev.ballast.model.polynomial.internal.Recognition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.RealVector;

/**
 * What the equations are whatever their values: the assets, the blocks and the form of each. It is found at values that are moved a
 * little, so that no accident such as a correlation of 0 shows in it. A Greek or a fit then meets the same blocks at every value.
 */
public final class Structure {
    /** Far above rounding, and too small to change the sign of anything that is not on an edge. */
    private static final double NUDGE = 1e-4;
    /** Any rate that is not 0. */
    private static final double SOME_RATE = 0.0317;

    private final Equations equations;
    private final Polynomial shortRate;
    private final Map<String, Double> generic;
    private final Expansion expansion;
    private final List<Cluster> clusters = new ArrayList<>();
    private final List<PolynomialBlock> general = new ArrayList<>();
    private final List<Block> forms = new ArrayList<>();
    private final Layout layout;

    /** The short rate is a polynomial in the variables, which joins those that it reads to those that have {@code rate}. */
    public Structure(Equations equations, Map<String, Double> values, double[] start, Polynomial shortRate) {
        this.equations = equations;
        this.shortRate = shortRate;
        Expansion actual = new Expansion(equations, values, start);
        this.generic = nudged(values, start);
        this.expansion = new Expansion(equations, generic, start);
        Map<Integer, Double> shares = new TreeMap<>();
        IntStream.range(0, start.length).filter(this::isAsset).forEach(k -> shares.put(k, rateShare(k, actual)));
        List<Integer> readers = IntStream.range(0, start.length)
                .filter(k -> readsRate(k, shares.getOrDefault(k, 0.0)))
                .boxed()
                .toList();
        for (int k : shortRate.variables()) {
            if (readers.contains(k)) {
                throw expansion
                        .term(k, false)
                        .slip("the short rate depends on this variable, so write it out here in place of rate");
            }
        }
        split(shares, readers);
        List<Integer> order = clusters.stream()
                .flatMap(cluster -> cluster.variables().stream())
                .toList();
        layout = new Layout(
                IntStream.range(0, start.length).mapToObj(order::indexOf).toList(),
                IntStream.range(0, start.length)
                        .mapToObj(k -> shares.getOrDefault(k, 0.0))
                        .toList(),
                !readers.isEmpty());
        for (Cluster cluster : clusters) {
            Coefficients own = coefficients(cluster, expansion);
            cluster.checkIsPolynomial(expansion, own);
            general.add(cluster.block(expansion, own, ignored -> {}));
            forms.add(Recognition.of(general.get(general.size() - 1)));
        }
    }

    /** Each value moves by a share of its own. A move that the start forbids is tried the other way, and is else left out. */
    private Map<String, Double> nudged(Map<String, Double> values, double[] start) {
        Set<String> exponents = equations.exponents();
        List<String> free = equations.parameters.stream()
                .filter(name -> !exponents.contains(name))
                .toList();
        Map<String, Double> moved = new HashMap<>(values);
        free.forEach(name -> moved.put(name, nudge(name, values, -1)));
        if (tryAt(moved, start).isPresent()) {
            return moved;
        }
        moved.putAll(values);
        free.forEach(name -> withMoved(name, moved, start).ifPresent(moved::putAll));
        return moved;
    }

    private double nudge(String name, Map<String, Double> values, int direction) {
        double value = requireNonNull(values.get(name));
        double share = direction * NUDGE * (1 + Math.sqrt(2.0 + equations.parameters.indexOf(name)) / Math.PI);
        return value == 0 ? -share : value * (1 + share);
    }

    private Optional<Map<String, Double>> withMoved(String name, Map<String, Double> values, double[] start) {
        return Stream.of(-1, 1)
                .<Map<String, Double>>map(direction -> {
                    Map<String, Double> moved = new HashMap<>(values);
                    moved.put(name, nudge(name, values, direction));
                    return moved;
                })
                .filter(moved -> tryAt(moved, start).isPresent())
                .findFirst();
    }

    private Optional<Expansion> tryAt(Map<String, Double> values, double[] start) {
        try {
            return Optional.of(new Expansion(equations, values, start));
        } catch (Slip inadmissible) {
            return Optional.empty();
        }
    }

    /** An asset is positive, its whole increment is proportional to it, and nothing else reads it. A plain decay is none. */
    private boolean isAsset(int k) {
        Algebra algebra = expansion.algebra;
        boolean isProportional = expansion
                .coefficients(k)
                .allMatch(own -> Factors.isMultiple(own, k)
                        && !algebra.reads(Factors.divided(own, k)).contains(k));
        boolean isRead = IntStream.range(0, expansion.start.length)
                        .filter(other -> other != k)
                        .boxed()
                        .flatMap(expansion::coefficients)
                        .anyMatch(own -> algebra.reads(own).contains(k))
                || expansion.sides.stream()
                        .anyMatch(side -> side.gap().variables().contains(k)
                                && !side.gap().equals(Polynomial.variable(k)));
        boolean isRandom = expansion.drifts.get(k).degree() > 1
                || expansion.loadings.get(k).stream().anyMatch(own -> !own.isZero());
        return expansion.start[k] > 0
                && isProportional
                && !isRead
                && isRandom
                && !shortRate.variables().contains(k);
    }

    /** 0 if it depends on a parameter. The rate then counts as part of the equation. */
    private double rateShare(int asset, Expansion actual) {
        double share = actual.drifts.get(asset).coefficient(asset, actual.algebra.rate);
        return share == expansion.drifts.get(asset).coefficient(asset, actual.algebra.rate) ? share : 0;
    }

    private boolean readsRate(int k, double share) {
        int rate = expansion.algebra.rate;
        Polynomial drift = expansion.drifts.get(k).minus(Polynomial.term(share, Monomial.of(k, rate)));
        return Stream.concat(Stream.of(drift), expansion.loadings.get(k).stream())
                .anyMatch(own -> own.variables().contains(rate));
    }

    /** The graph's nodes are the variables, and after them the Brownian motions. */
    private void split(Map<Integer, Double> shares, List<Integer> readers) {
        int size = expansion.start.length;
        MutableGraph<Integer> links =
                GraphBuilder.undirected().allowsSelfLoops(true).build();
        equations.correlations.forEach(line -> links.putEdge(size + line.first(), size + line.second()));
        expansion.sides.forEach(side -> side.gap()
                .variables()
                .forEach(k -> links.putEdge(k, side.gap().variables().get(0))));
        readers.forEach(k -> shortRate.variables().forEach(other -> links.putEdge(k, other)));
        equations.increments.forEach((k, line) -> {
            links.addNode(k);
            expansion
                    .coefficients(k)
                    .forEach(own -> expansion.algebra.reads(own).forEach(other -> links.putEdge(k, other)));
            line.place().tokens().stream()
                    .map(token -> equations.noises.indexOf(token.text()))
                    .filter(j -> j >= 0)
                    .forEach(j -> links.putEdge(k, size + j));
        });
        Set<Integer> placed = new HashSet<>();
        for (int k = 0; k < size; k++) {
            SortedSet<Integer> linked = new TreeSet<>(Graphs.reachableNodes(links, k));
            if (placed.addAll(linked)) {
                List<Integer> variables = linked.headSet(size).stream()
                        .sorted(Comparator.comparing(own -> !shares.containsKey(own)))
                        .toList();
                clusters.add(new Cluster(
                        variables,
                        variables.stream()
                                .filter(shares::containsKey)
                                .map(shares::get)
                                .toList(),
                        linked.tailSet(size).stream().map(j -> j - size).toList()));
            }
        }
    }

    private Coefficients coefficients(Cluster cluster, Expansion values) {
        return cluster.coefficients(values, shortRate.plus(Polynomial.constant(SOME_RATE)));
    }

    public Layout layout() {
        return layout;
    }

    /**
     * The blocks at these values, with a piece for each forward rate if the equations have {@code rate} in them.
     *
     * @throws Slip if the values are not admissible
     */
    public Dynamics dynamics(Map<String, Double> values, double[] start, Map<Double, Double> forwards) {
        Expansion actual = new Expansion(equations, values, start);
        actual.checkCorrelations();
        List<Piece> pieces = new ArrayList<>();
        forwards.forEach((end, forward) -> pieces.add(Piece.of(
                end,
                IntStream.range(0, clusters.size())
                        .mapToObj(b -> block(b, actual, forward))
                        .toList())));
        return new Dynamics(List.copyOf(pieces), layout);
    }

    private Block block(int index, Expansion actual, double forward) {
        Cluster cluster = clusters.get(index);
        for (int asset : cluster.variables().subList(0, cluster.assets())) {
            if (!(actual.start[asset] > 0)) {
                throw new Slip(
                        Equations.START,
                        asset,
                        equations.variables.get(asset) + " starts at " + actual.start[asset]
                                + "; an asset must start above 0");
            }
        }
        Coefficients own = cluster.coefficients(actual, shortRate.plus(Polynomial.constant(forward)));
        PolynomialBlock block = cluster.block(actual, own, slip -> {
            throw slip;
        });
        if (forms.get(index) instanceof PolynomialBlock form) {
            return form.shape() == block.shape() ? block : new PolynomialBlock(own, block.faces(), form.shape());
        }
        Block known = Recognition.of(block);
        // Trial points could miss a narrow breach on the sphere, whose worst point can be solved for.
        if (known instanceof BallBlock ball && ball.inwardDrift(0).value() < -1e3 * ball.rounding()) {
            RealVector worst = ball.inwardDrift(0).point();
            throw actual.term(cluster.variables().get(0), false)
                    .slip("the drift leaves the ball at "
                            + actual.point(
                                    cluster.variables(),
                                    k -> worst.getEntry(cluster.variables().indexOf(k))));
        }
        return known;
    }

    /** The start of each variable, and then each parameter. A parameter's role is told by what changes when it moves. */
    public List<Parameter> describe() {
        Roles roles = new Roles(equations, clusters, general, this::coefficients);
        return roles.describe(
                Doubles.asList(expansion.start),
                name -> withMoved(name, generic, expansion.start).flatMap(moved -> tryAt(moved, expansion.start)));
    }
}
