package dev.ballast.model.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import dev.ballast.algebra.internal.Monomial;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.algebra.internal.SparseMatrix;
import dev.ballast.algebra.internal.TooLargeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A model's generator, G p = drift·∇p + ½ tr(σσᵀ ∇²p), which takes a polynomial to finitely many monomials. So E[p(Z_t) | z] =
 * exp(tG) p is a matrix exponential, on just the monomials that p reaches.
 *
 * <p>Variables below the dimension are the standard coordinates. The others stand still, unless they are given a rate:
 * that is how time and time integrals are carried. An instance serves one thread.
 */
public final class Generator {
    private static final long MOST_ENTRIES = 6_000_000;

    private final Dynamics dynamics;
    private final @Nullable Generator later;
    private final Piece piece;
    private final List<Polynomial> drift = new ArrayList<>();
    private final Map<Monomial, Polynomial> covariances = new HashMap<>();

    private final List<Units> view;

    public Generator(Dynamics dynamics) {
        this(dynamics, List.of(), 0);
    }

    /** The view is empty, or has for each standard coordinate the units of a variable that takes its place. */
    private Generator(Dynamics dynamics, List<Units> view, int index) {
        this.dynamics = dynamics;
        this.view = view;
        this.piece = dynamics.pieces().get(index);
        this.later = index + 1 < dynamics.pieces().size() ? new Generator(dynamics, view, index + 1) : null;
        for (int k = 0; k < dynamics.dimension(); k++) {
            drift.add(inView(piece.drift(k), k));
        }
    }

    /** In variables u with z = start + scale × u, whose high moments neither cancel nor underflow. */
    static Generator fromStart(Dynamics dynamics, double[] scales) {
        double[] start = dynamics.start();
        return new Generator(
                dynamics,
                IntStream.range(0, scales.length)
                        .mapToObj(k -> new Units(start[k], scales[k]))
                        .toList(),
                0);
    }

    private Polynomial inView(Polynomial coefficient, int... rows) {
        if (view.isEmpty()) {
            return coefficient;
        }
        Polynomial moved = coefficient.substitute(Maps.toMap(
                coefficient.variables(),
                k -> Polynomial.variable(k)
                        .times(view.get(k).radius())
                        .plus(Polynomial.constant(view.get(k).centre()))));
        return moved.times(
                Arrays.stream(rows).mapToDouble(k -> 1 / view.get(k).radius()).reduce(1, (a, b) -> a * b));
    }

    public Dynamics dynamics() {
        return dynamics;
    }

    /** A coordinate in the model's own units. */
    public Polynomial coordinate(int index) {
        return piece.inOwnUnits(index);
    }

    /** The rate at which the quadratic variation of p grows just before a time: G(p²) - 2p Gp. */
    public Polynomial localVariance(Polynomial p, double time) {
        if (later != null && time > piece.end()) {
            return later.localVariance(p, time);
        }
        return apply(p.times(p)).minus(apply(p).times(p).times(2));
    }

    /** G p, on the first piece. */
    public Polynomial apply(Polynomial p) {
        Map<Monomial, Double> sum = new LinkedHashMap<>();
        p.terms().forEach((monomial, coefficient) -> addImage(sum, monomial, coefficient, Map.of()));
        return Polynomial.of(sum);
    }

    private void addImage(Map<Monomial, Double> sum, Monomial monomial, double weight, Map<Integer, Polynomial> rates) {
        for (int i : monomial.variables()) {
            Monomial once = monomial.without(i);
            double slope = weight * monomial.power(i);
            if (i >= drift.size()) {
                rates.getOrDefault(i, Polynomial.ZERO).addTo(sum, once, slope);
                continue;
            }
            drift.get(i).addTo(sum, once, slope);
            for (int j : once.variables()) {
                if (j < drift.size()) {
                    covariances
                            .computeIfAbsent(
                                    Monomial.of(i, j),
                                    pair -> inView(piece.covariance(pair.factor(0), pair.factor(1)), i, j))
                            .addTo(sum, once.without(j), 0.5 * slope * once.power(j));
                }
            }
        }
    }

    /**
     * The expectation of p at one time, as a polynomial in the variables at an earlier one.
     *
     * @param rates the time derivative of each further variable that moves
     * @throws TooLargeException if p reaches too many monomials
     */
    public Polynomial expectation(Polynomial last, double from, double to, Map<Integer, Polynomial> rates) {
        Polynomial p = later == null || to <= piece.end()
                ? last
                : later.expectation(last, Math.max(from, piece.end()), to, rates);
        double time = Math.min(to, piece.end()) - from;
        if (time <= 0) {
            return p;
        }
        Closure closure = close(p.terms().keySet(), rates, false);
        double[] before = Arrays.copyOf(
                Doubles.toArray(p.terms().values()), closure.basis().size());
        return Polynomial.of(closure.byMonomial(closure.matrix().flow(time, before)));
    }

    /** The expectations of these monomials, and of all that they reach, at a time after the model's start. */
    public Map<Monomial, Double> moments(Collection<Monomial> monomials, double time) {
        double[] start = view.isEmpty() ? dynamics.start() : new double[0];
        return moments(
                monomials,
                0,
                time,
                reached ->
                        Maps.toMap(reached, m -> Polynomial.of(Map.of(m, 1.0)).at(start)));
    }

    private Map<Monomial, Double> moments(
            Collection<Monomial> monomials,
            double from,
            double to,
            Function<List<Monomial>, Map<Monomial, Double>> atFrom) {
        if (later != null && to > piece.end()) {
            return later.moments(monomials, piece.end(), to, reached -> moments(reached, from, piece.end(), atFrom));
        }
        Closure closure = close(monomials, Map.of(), true);
        Map<Monomial, Double> known = atFrom.apply(closure.basis());
        double[] before = closure.basis().stream()
                .mapToDouble(monomial -> requireNonNull(known.get(monomial)))
                .toArray();
        return closure.byMonomial(closure.matrix().flow(to - from, before));
    }

    private record Closure(List<Monomial> basis, SparseMatrix matrix) {
        Map<Monomial, Double> byMonomial(double[] values) {
            Map<Monomial, Double> map = new LinkedHashMap<>();
            for (int i = 0; i < values.length; i++) {
                map.put(basis.get(i), values[i]);
            }
            return map;
        }
    }

    private Closure close(Collection<Monomial> seeds, Map<Integer, Polynomial> rates, boolean transposed) {
        List<Monomial> basis = new ArrayList<>(seeds);
        Map<Monomial, Integer> index = new HashMap<>();
        basis.forEach(monomial -> index.put(monomial, index.size()));
        SparseMatrix matrix = new SparseMatrix();
        long entries = 0;
        for (int column = 0; column < basis.size(); column++) {
            Map<Monomial, Double> image = new LinkedHashMap<>();
            addImage(image, basis.get(column), 1, rates);
            int[] rows = image.keySet().stream()
                    .mapToInt(monomial -> index.computeIfAbsent(monomial, reached -> {
                        basis.add(reached);
                        return basis.size() - 1;
                    }))
                    .toArray();
            matrix.addColumn(rows, Doubles.toArray(image.values()));
            Polynomial.checkTerms(basis.size());
            entries += rows.length;
            if (entries > MOST_ENTRIES) {
                throw new TooLargeException(
                        "the degree and dimension give a matrix beyond the limit of " + MOST_ENTRIES + " entries");
            }
        }
        return new Closure(basis, transposed ? matrix.transpose() : matrix);
    }
}
