package dev.ballast.model.internal;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Lists;
import dev.ballast.model.internal.Transform.Term;
import dev.ballast.model.internal.Transform.Whole;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.complex.Complex;

/**
 * Transforms of models that differ from a base on a few pieces of time, correct to first order in the difference. They serve for
 * first derivatives of prices, and for nothing else.
 *
 * <p>A transform is solved backwards. After the changed pieces it is the base's. Before them, a small change in the exponent acts on
 * the result through an adjoint, which is found once for all pieces. So the derivatives in n pieces cost O(n) steps, and not O(n²).
 */
public final class Tangent {
    /** The adjoints cost about as much as the four moved prices of one piece, so with fewer pieces there is little to gain. */
    private static final int LEAST_PIECES = 8;

    /** The relative step at which a central difference's truncation and rounding are both about 1e-10. */
    private static final double STEP = 1e-5;

    private final Transform base;
    private final List<Piece> pieces;
    private final Cache<Map<Term, Complex>, Optional<Trail>> trails =
            CacheBuilder.newBuilder().softValues().build();

    /** The base's log mean, and at the end of each piece before the last term, its exponent and the result's derivatives in its slopes. */
    private record Trail(Complex result, List<Whole> exponents, List<List<Complex>> adjoints) {}

    /** The first and the last of the pieces on which a model differs from the base. */
    record Change(Tangent tangent, int first, int last) {
        /** Empty if the transform must be solved in full. */
        Optional<Complex> logMean(Transform moved, Map<Term, Complex> weights) {
            return tangent.trails
                    .asMap()
                    .computeIfAbsent(weights, tangent::trail)
                    .flatMap(trail -> tangent.logMean(moved, weights, trail, this));
        }
    }

    public Tangent(Dynamics base) {
        this.base = new Transform(base);
        this.pieces = base.pieces();
    }

    /** The transform of other dynamics: to first order if that saves work, and otherwise in full. */
    public Transform of(Dynamics moved) {
        if (pieces.size() < LEAST_PIECES || moved.pieces().size() != pieces.size()) {
            return new Transform(moved);
        }
        int first = pieces.size();
        int last = -1;
        for (int k = 0; k < pieces.size(); k++) {
            if (moved.pieces().get(k).end() != pieces.get(k).end()) {
                return new Transform(moved);
            } else if (!moved.pieces().get(k).equals(pieces.get(k))) {
                first = Math.min(first, k);
                last = k;
            }
        }
        return first == 0 || last < 0
                ? new Transform(moved)
                : new Transform(moved, Optional.of(new Change(this, first, last)));
    }

    private Optional<Complex> logMean(Transform moved, Map<Term, Complex> weights, Trail trail, Change change) {
        int count = trail.exponents.size();
        if (change.first > count) {
            return Optional.of(trail.result);
        }
        boolean isLast = change.last >= count;
        Whole before = trail.exponents.get(change.first - 1);
        return moved.back(
                        weights,
                        end(change.first - 1),
                        false,
                        isLast ? base.nothing() : trail.exponents.get(change.last),
                        isLast ? Double.POSITIVE_INFINITY : end(change.last))
                .filter(Whole::isLinear)
                .map(own -> trail.result.add(effect(own, before, trail.adjoints.get(change.first - 1))))
                .filter(log -> !log.isNaN());
    }

    private double end(int piece) {
        return piece < 0 ? 0 : pieces.get(piece).end();
    }

    private Optional<Trail> trail(Map<Term, Complex> weights) {
        double horizon = weights.keySet().stream().mapToDouble(Term::time).max().orElse(0);
        int count = (int) pieces.stream().filter(piece -> piece.end() < horizon).count();
        List<Whole> backwards = new ArrayList<>();
        Whole exponent = base.nothing();
        for (int k = count - 1; k >= -1; k--) {
            Optional<Whole> earlier =
                    base.back(weights, end(k), false, exponent, k == count - 1 ? Double.POSITIVE_INFINITY : end(k + 1));
            if (earlier.filter(Whole::isLinear).isEmpty()) {
                return Optional.empty();
            }
            exponent = earlier.orElseThrow();
            backwards.add(exponent);
        }
        List<Whole> exponents = Lists.reverse(backwards.subList(0, count));
        List<List<Complex>> adjoints = new ArrayList<>();
        List<Complex> adjoint = base.start();
        for (int k = 0; k < count; k++) {
            adjoint = atEnd(k, weights, exponents.get(k), adjoint);
            adjoints.add(adjoint);
        }
        return Optional.of(new Trail(base.atStart(exponent), exponents, adjoints));
    }

    /** Carries the adjoint from a piece's beginning to its end. It is NaN for a slope that the transform cannot take. */
    private List<Complex> atEnd(int piece, Map<Term, Complex> weights, Whole exponent, List<Complex> adjoint) {
        List<Complex> later = new ArrayList<>();
        for (int k = 0; k < adjoint.size(); k++) {
            double step = STEP * (1 + exponent.slopes().get(k).abs());
            Optional<Whole> up = across(piece, weights, exponent, k, step);
            Optional<Whole> down = across(piece, weights, exponent, k, -step);
            later.add(
                    up.isPresent() && down.isPresent()
                            ? effect(up.get(), down.get(), adjoint).divide(2 * step)
                            : Complex.NaN);
        }
        return later;
    }

    private Optional<Whole> across(int piece, Map<Term, Complex> weights, Whole exponent, int slope, double move) {
        List<Complex> slopes = new ArrayList<>(exponent.slopes());
        slopes.set(slope, slopes.get(slope).add(move));
        return base.back(
                        weights,
                        end(piece - 1),
                        false,
                        new Whole(Complex.ZERO, slopes, exponent.integrands(), exponent.rests()),
                        end(piece))
                .filter(Whole::isLinear);
    }

    /** On the result, of having one exponent in the place of another. */
    private static Complex effect(Whole one, Whole other, List<Complex> adjoint) {
        Complex sum = one.constant().subtract(other.constant());
        for (int k = 0; k < adjoint.size(); k++) {
            Complex change = one.slopes().get(k).subtract(other.slopes().get(k));
            sum = Exponent.isZero(change) ? sum : sum.add(change.multiply(adjoint.get(k)));
        }
        return sum;
    }
}
