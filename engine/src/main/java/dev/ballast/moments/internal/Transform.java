package dev.ballast.moments.internal;

import static java.util.Objects.requireNonNull;

import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Exponent;
import dev.ballast.model.internal.Interval;
import dev.ballast.model.internal.Piece;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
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
        return back(weights, time, false);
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

    private Complex atStart(Exponent exponent) {
        Complex sum = exponent.constant();
        for (int k = 0; k < origin.length; k++) {
            sum = sum.add(exponent.slopes().get(k).multiply(origin[k]));
        }
        return sum;
    }

    private Optional<Exponent> back(Map<Term, Complex> weights, double from, boolean mayBound) {
        NavigableSet<Double> times = new TreeSet<>(List.of(from));
        weights.keySet().forEach(term -> times.add(term.time()));
        times.addAll(dynamics.changes(times.last()));
        Complex constant = Complex.ZERO;
        List<Complex> slopes = new ArrayList<>(Collections.nCopies(origin.length, Complex.ZERO));
        List<Complex> rates = new ArrayList<>(slopes);
        for (double time : times.tailSet(from, true).descendingSet()) {
            weights.forEach((term, weight) -> {
                if (term.time() == time) {
                    List<Complex> sums = term.isIntegral() ? rates : slopes;
                    sums.set(term.coordinate(), sums.get(term.coordinate()).add(weight));
                }
            });
            Cancellation.check();
            double before = time == from ? from : requireNonNull(times.lower(time));
            for (Piece.Placed placed : dynamics.pieceAt(before).blocks()) {
                int end = placed.first() + placed.block().dimension();
                List<Complex> own = slopes.subList(placed.first(), end);
                List<Complex> ownRates = rates.subList(placed.first(), end);
                if (time == from
                        || Stream.concat(own.stream(), ownRates.stream()).allMatch(Exponent::isZero)) {
                    continue;
                }
                Exponent last = new Exponent(constant, List.copyOf(own));
                Optional<Exponent> earlier = mayBound
                        ? placed.block().envelope(last, ownRates, time - before)
                        : placed.block().transform(last, ownRates, time - before);
                if (earlier.isEmpty()) {
                    return earlier;
                }
                constant = earlier.get().constant();
                Collections.copy(own, earlier.get().slopes());
            }
        }
        return Optional.of(new Exponent(constant, slopes));
    }
}
