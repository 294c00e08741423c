package dev.ballast.algebra.internal;

import com.google.common.primitives.Ints;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A product of powers of numbered variables. */
public final class Monomial implements Serializable {
    public static final Monomial ONE = new Monomial(new int[0]);

    /** Each variable as often as its power, in rising order. */
    private final int[] factors;

    private final int hash;

    private Monomial(int[] factors) {
        this.factors = factors;
        int mixed = factors.length;
        for (int factor : factors) {
            mixed = Integer.rotateLeft((mixed + factor) * 0x9E3779B1, 13);
        }
        this.hash = mixed;
    }

    /** The product of these variables, which may repeat. */
    public static Monomial of(int... variables) {
        int[] sorted = variables.clone();
        Arrays.sort(sorted);
        return new Monomial(sorted);
    }

    public int degree() {
        return factors.length;
    }

    /** The variable of the index-th factor; a variable's factors are adjacent. */
    public int factor(int index) {
        return factors[index];
    }

    public int power(int variable) {
        int power = 0;
        for (int factor : factors) {
            power += factor == variable ? 1 : 0;
        }
        return power;
    }

    /** The variables that occur, once each, in rising order. */
    public int[] variables() {
        int[] distinct = new int[factors.length];
        int count = 0;
        for (int factor : factors) {
            if (count == 0 || distinct[count - 1] != factor) {
                distinct[count++] = factor;
            }
        }
        return Arrays.copyOf(distinct, count);
    }

    public Monomial times(Monomial other) {
        return of(Ints.concat(factors, other.factors));
    }

    /** This monomial less one factor of a variable that it has. */
    public Monomial without(int variable) {
        int at = Ints.indexOf(factors, variable);
        int[] rest = Arrays.copyOf(factors, factors.length - 1);
        System.arraycopy(factors, at + 1, rest, at, rest.length - at);
        return new Monomial(rest);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Monomial monomial && Arrays.equals(factors, monomial.factors);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
