package dev.ballast.model.internal;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.algebra.internal.Polynomial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Means of exponentials of what is linear in the state and in its integrals, by each block's closed form, piece by piece. */
public final class Transform {
    private final Dynamics dynamics;
    private final double[] origin;
    private final double[] changes;
    private final int hash;

    /** Present if this is correct only to first order. */
    private final Optional<Tangent.Change> change;

    public Transform(Dynamics dynamics) {
        this(dynamics, Optional.empty());
    }

    Transform(Dynamics dynamics, Optional<Tangent.Change> change) {
        this.change = change;
        this.dynamics = dynamics;
        this.origin = dynamics.origin();
        this.changes = Doubles.toArray(dynamics.changes(Double.POSITIVE_INFINITY));
        this.hash = dynamics.hashCode();
    }

    /** Equal dynamics have one transform, so worlds that differ only in their rates share what is worked out from it. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Transform that
                && hash == that.hash
                && change.equals(that.change)
                && dynamics.equals(that.dynamics);
    }

    @Override
    public int hashCode() {
        return hash;
    }

    /** A coordinate, in the model's own units, at a time; or its integral over time until then. */
    public record Term(int coordinate, double time, boolean isIntegral) {}

    /** The log of the mean of exp(Σ weight × term), if it is known and finite. */
    public Optional<Complex> logMean(Map<Term, Complex> weights) {
        return change.flatMap(own -> own.logMean(this, weights))
                .or(() -> back(weights, 0, false).map(this::atStart));
    }

    /** An upper bound on {@link #logMean} for real weights; infinite if none is known. */
    public double logBound(Map<Term, Complex> weights) {
        return change.flatMap(own -> own.logMean(this, weights))
                .or(() -> back(weights, 0, true).map(this::atStart))
                .map(Complex::getReal)
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** As {@link #logMean}, but given the state at a time, from which integrals then run. */
    public Optional<Exponent> from(double time, Map<Term, Complex> weights) {
        return back(weights, time, false)
                .filter(Whole::isLinear)
                .map(found -> new Exponent(found.constant(), found.slopes()));
    }

    /** See {@link Block#transformError}. */
    public double error() {
        return dynamics.blocks().mapToDouble(Block::transformError).sum();
    }

    /** Where an asset's log return lies at a time, but for a chance of exp(-rarity) on each side, by Chernoff's bound. */
    public Interval tails(int coordinate, double time, double rarity) {
        double[] ends = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        for (int side = 0; side < 2; side++) {
            for (double order = 0x1p-6; order < 0x1p16; order *= 2) {
                double log =
                        logBound(Map.of(new Term(coordinate, time, false), new Complex(side == 0 ? -order : order)));
                ends[side] = Math.min(ends[side], (rarity + log) / order);
            }
        }
        return new Interval(-ends[0], ends[1]);
    }

    /** The model's exponent, with a {@link Exponent#rest} for each block. */
    record Whole(Complex constant, List<Complex> slopes, List<Complex> integrands, List<List<Complex>> rests) {
        boolean isLinear() {
            return Iterables.all(rests, List::isEmpty);
        }
    }

    /** The exponent after the last term. */
    Whole nothing() {
        List<Complex> zeros = Collections.nCopies(origin.length, Complex.ZERO);
        return new Whole(
                Complex.ZERO,
                zeros,
                zeros,
                Collections.nCopies(dynamics.today().blocks().size(), List.of()));
    }

    List<Complex> start() {
        return Arrays.stream(origin).mapToObj(Complex::new).toList();
    }

    Complex atStart(Whole exponent) {
        Complex sum = exponent.constant();
        for (int k = 0; k < origin.length; k++) {
            sum = sum.add(exponent.slopes().get(k).multiply(origin[k]));
        }
        for (int b = 0; b < exponent.rests().size(); b++) {
            List<Complex> rest = exponent.rests().get(b);
            sum = rest.isEmpty()
                    ? sum
                    : sum.add(dynamics.today().blocks().get(b).block().restAtStart(rest));
        }
        return sum;
    }

    private Optional<Whole> back(Map<Term, Complex> weights, double from, boolean mayBound) {
        return back(weights, from, mayBound, nothing(), Double.POSITIVE_INFINITY);
    }

    /** Goes on from the exponent at a time, which has the terms from that time on. */
    Optional<Whole> back(Map<Term, Complex> weights, double from, boolean mayBound, Whole known, double at) {
        Complex constant = known.constant();
        List<Complex> slopes = new ArrayList<>(known.slopes());
        List<Complex> integrands = new ArrayList<>(known.integrands());
        List<List<Complex>> rests = new ArrayList<>(known.rests());
        double[] stops = stops(weights.keySet(), from, at);
        for (int stop = stops.length - 1; stop >= 0; stop--) {
            double time = stops[stop];
            for (Map.Entry<Term, Complex> weight : weights.entrySet()) {
                Term term = weight.getKey();
                if (term.time() == time && time < at) {
                    List<Complex> sums = term.isIntegral() ? integrands : slopes;
                    sums.set(term.coordinate(), sums.get(term.coordinate()).add(weight.getValue()));
                }
            }
            if (stop == 0) {
                break;
            }
            Cancellation.check();
            double before = stops[stop - 1];
            Optional<Exponent> integrand = withInterest(slopes, integrands, mayBound);
            if (integrand.isEmpty()) {
                return Optional.empty();
            }
            constant = constant.add(integrand.get().constant().multiply(time - before));
            List<Piece.Placed> blocks = dynamics.pieceAt(before).blocks();
            for (int b = 0; b < blocks.size(); b++) {
                Block block = blocks.get(b).block();
                int first = blocks.get(b).first();
                List<Complex> own = slopes.subList(first, first + block.dimension());
                List<Complex> rates = integrand.get().slopes().subList(first, first + block.dimension());
                boolean isUnread = rests.get(b).isEmpty()
                        && Iterables.all(own, Exponent::isZero)
                        && Iterables.all(rates, Exponent::isZero);
                if (isUnread || block instanceof InterestBlock) {
                    continue;
                }
                Exponent last = new Exponent(constant, List.copyOf(own), rests.get(b));
                Optional<Exponent> earlier = mayBound
                        ? block.envelope(last, rates, time - before)
                        : block.transform(last, rates, time - before);
                if (earlier.isEmpty()) {
                    return Optional.empty();
                }
                constant = earlier.get().constant();
                Collections.copy(own, earlier.get().slopes());
                rests.set(b, earlier.get().rest());
            }
        }
        return Optional.of(new Whole(constant, slopes, integrands, rests));
    }

    /** In order, a time and the later ones at which a term is read or the parameters change, up to the last term or to {@code at}. */
    private double[] stops(Set<Term> terms, double from, double at) {
        int first = dynamics.placeAt(from);
        int count = dynamics.placeAt(at) - first;
        double[] all = Arrays.copyOfRange(changes, first, first + count + terms.size() + 1);
        double last = from;
        for (Term term : terms) {
            all[count++] = term.time();
            last = Math.max(last, term.time());
        }
        all[count] = from;
        Arrays.sort(all);
        count = 0;
        for (double time : all) {
            if (time >= from && time <= Math.min(last, at) && (count == 0 || time > all[count - 1])) {
                all[count++] = time;
            }
        }
        return Arrays.copyOf(all, count);
    }

    /** What is integrated over time, where a slope in the accrued interest counts as that multiple of the short rate. */
    private Optional<Exponent> withInterest(List<Complex> slopes, List<Complex> integrands, boolean mayBound) {
        int last = dynamics.variables();
        if (last == origin.length) {
            return Optional.of(new Exponent(Complex.ZERO, integrands));
        }
        Complex weight = slopes.get(last);
        Polynomial rate = dynamics.interest().orElseThrow().rate();
        Polynomial curved = Polynomial.of(Maps.filterKeys(rate.terms(), monomial -> monomial.degree() > 1))
                .times(weight.abs() > 0 ? 1 : 0);
        double most = Interval.holding(
                        curved.times(weight.getReal()),
                        k -> dynamics.today().partOf(k).factor().domain().extent())
                .high();
        if (!Exponent.isZero(integrands.get(last)) || !(curved.isZero() || (mayBound && Double.isFinite(most)))) {
            return Optional.empty();
        }
        return Optional.of(new Exponent(
                weight.multiply(rate.coefficient()).add(most),
                IntStream.range(0, origin.length)
                        .mapToObj(k -> integrands.get(k).add(weight.multiply(rate.coefficient(k))))
                        .toList()));
    }
}
