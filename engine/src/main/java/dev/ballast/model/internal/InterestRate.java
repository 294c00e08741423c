package dev.ballast.model.internal;

import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.Maps;
import dev.ballast.algebra.internal.Polynomial;
import java.io.Serializable;

/**
 * The instantaneous interest rate that a model's equations see: a part that is known in advance, plus a function of the state.
 *
 * @param forwards the known part, by the time in years until which it holds. The last time is infinite.
 * @param ofState a polynomial in the model's variables
 */
public record InterestRate(ImmutableSortedMap<Double, Double> forwards, Polynomial ofState) implements Serializable {
    public static final InterestRate NONE = ofState(Polynomial.ZERO);

    public static InterestRate ofState(Polynomial rate) {
        return new InterestRate(ImmutableSortedMap.of(Double.POSITIVE_INFINITY, 0.0), rate);
    }

    public InterestRate plus(double spread) {
        return new InterestRate(
                ImmutableSortedMap.copyOfSorted(Maps.transformValues(forwards, rate -> rate + spread)), ofState);
    }
}
