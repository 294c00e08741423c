package dev.ballast.model.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.algebra.internal.Polynomial;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** Means of exponentials of what is linear in the state and in its integrals, by each block's closed form, piece by piece. */
public final class Transform {
    private final Dynamics dynamics;
    private final double[] origin;

    public Transform(Dynamics dynamics) {
        this.dynamics = dynamics;
        this.origin = dynamics.origin();
    }

    /** A coordinate, in the model's own units, at a time; or its integral over time until then. */
    public record Term(int coordinate, double time, boolean isIntegral) {}

    /** The log of the mean of exp(Σ weight × term), if it is known and finite. */
    public Optional<Complex> logMean(Map<Term, Complex> weights) {
        return back(weights, 0, false).map(this::atStart);
    }

    /** An upper bound on {@link #logMean} for real weights; infinite if none is known. */
    public double logBound(Map<Term, Complex> weights) {
        return back(weights, 0, true)
                .map(exponent -> atStart(exponent).getReal())
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** As {@link #logMean}, but given the state at a time, from which integrals then run. */
    public Optional<Exponent> from(double time, Map<Term, Complex> weights) {
        return back(weights, time, false)
                .filter(found -> found.rests().stream().allMatch(List::isEmpty))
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
    private record Whole(Complex constant, List<Complex> slopes, List<List<Complex>> rests) {}

    private Complex atStart(Whole exponent) {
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
        NavigableSet<Double> times = new TreeSet<>(List.of(from));
        weights.keySet().forEach(term -> times.add(term.time()));
        times.addAll(dynamics.changes(times.last()));
        Complex constant = Complex.ZERO;
        List<Complex> slopes = new ArrayList<>(Collections.nCopies(origin.length, Complex.ZERO));
        List<Complex> integrands = new ArrayList<>(slopes);
        List<List<Complex>> rests =
                new ArrayList<>(Collections.nCopies(dynamics.today().blocks().size(), List.of()));
        for (double time : times.tailSet(from, true).descendingSet()) {
            weights.forEach((term, weight) -> {
                if (term.time() == time) {
                    List<Complex> sums = term.isIntegral() ? integrands : slopes;
                    sums.set(term.coordinate(), sums.get(term.coordinate()).add(weight));
                }
            });
            if (time == from) {
                break;
            }
            Cancellation.check();
            double before = requireNonNull(times.lower(time));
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
                        && own.stream().allMatch(Exponent::isZero)
                        && rates.stream().allMatch(Exponent::isZero);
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
        return Optional.of(new Whole(constant, slopes, rests));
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
