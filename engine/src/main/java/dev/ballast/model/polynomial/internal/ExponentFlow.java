package dev.ballast.model.polynomial.internal;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.primitives.Doubles;
import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.algebra.internal.Monomial;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Exponent;
import dev.ballast.model.internal.Generator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * The Riccati equations of a block. E[exp(ψ(X_T) + ∫ rates·X dt) | X] is exp(ψ) for a polynomial ψ that follows
 * ψ' = Gψ + ½ ∇ψ·a∇ψ + rates·x, as long as its monomials stay few. They stay linear in an affine model, and quadratic where Gaussian
 * factors drive an asset, as in Stein and Stein's. The equations are quadratic, so their Taylor series follows from a recurrence.
 */
final class ExponentFlow {
    /** A step then spans about four reversion times, and its terms cancel no more than one digit. */
    private static final int ORDER = 30;

    private static final double ACCURACY = 1e-16;
    /** A solution that needs more steps is so stiff that simulation is the quicker. */
    private static final int MOST_STEPS = 3000;
    /** Steps shrink without end before a pole. One this much shorter than the whole time counts as that. */
    private static final double LEAST_STEP = 1e-11;

    private static final Cache<List<Object>, Optional<ExponentFlow>> KNOWN =
            CacheBuilder.newBuilder().maximumSize(512).build();

    private final int dimension;
    /** Entry 0 is the constant. */
    private final List<Monomial> basis;
    /** The terms of the equations. A linear one has -1 for its second factor. */
    private final List<Term> terms;

    @SuppressWarnings("ArrayRecordComponent") // Read in an inner loop, and never compared.
    private record Term(int first, int second, int[] targets, double[] weights) {}

    private ExponentFlow(int dimension, List<Monomial> basis, List<Term> terms) {
        this.dimension = dimension;
        this.basis = basis;
        this.terms = terms;
    }

    /** Empty if the monomials of this exponent lead to one of degree 3. */
    static Optional<ExponentFlow> of(PolynomialBlock block, Exponent end, List<Complex> rates) {
        Set<Monomial> seeds = new LinkedHashSet<>(List.of(Monomial.ONE));
        for (int k = 0; k < rates.size(); k++) {
            if (!Exponent.isZero(end.slopes().get(k)) || !Exponent.isZero(rates.get(k))) {
                seeds.add(Monomial.of(k));
            }
        }
        for (int i = 0; i < end.rest().size(); i++) {
            if (!Exponent.isZero(end.rest().get(i))) {
                seeds.add(Monomial.of(i / rates.size(), i % rates.size()));
            }
        }
        return KNOWN.asMap()
                .computeIfAbsent(List.of(block, List.copyOf(seeds)), key -> close(block, new ArrayList<>(seeds)));
    }

    private static Optional<ExponentFlow> close(PolynomialBlock block, List<Monomial> basis) {
        Generator generator = new Generator(Dynamics.of(List.of(block)));
        List<Term> terms = new ArrayList<>();
        for (int i = 1; i < basis.size(); i++) {
            for (int j = -1; j <= i; j++) {
                Polynomial own = Polynomial.term(1, basis.get(i));
                Polynomial image = j < 0
                        ? generator.apply(own)
                        : covariation(block, own, Polynomial.term(j == i ? 0.5 : 1, basis.get(j)));
                if (image.degree() > 2) {
                    return Optional.empty();
                } else if (!image.isZero()) {
                    image.terms().keySet().stream()
                            .filter(monomial -> !basis.contains(monomial))
                            .toList()
                            .forEach(basis::add);
                    terms.add(new Term(
                            i,
                            j,
                            image.terms().keySet().stream()
                                    .mapToInt(basis::indexOf)
                                    .toArray(),
                            Doubles.toArray(image.terms().values())));
                }
            }
        }
        return Optional.of(new ExponentFlow(block.dimension(), basis, terms));
    }

    private static Polynomial covariation(Block block, Polynomial one, Polynomial other) {
        return Polynomial.sum(one.variables().stream()
                .flatMap(i -> other.variables().stream()
                        .map(j -> one.derivative(i).times(other.derivative(j)).times(block.covariance(i, j))))
                .toList());
    }

    /** The {@link Exponent#rest} has the coefficient of x[i] x[j], for i ≤ j, in the place i × dimension + j. */
    static Complex quadraticAt(List<Complex> rest, double[] point) {
        Complex sum = Complex.ZERO;
        for (int i = 0; i < rest.size(); i++) {
            sum = sum.add(rest.get(i).multiply(point[i / point.length] * point[i % point.length]));
        }
        return sum;
    }

    /** See {@link Block#transform}. Empty if the exponent becomes infinite on the way. */
    Optional<Exponent> back(Exponent end, List<Complex> rates, double years) {
        Series series = new Series();
        for (int i = 1; i < basis.size(); i++) {
            Monomial own = basis.get(i);
            boolean isLinear = own.degree() == 1;
            Complex value = isLinear
                    ? end.slopes().get(own.factor(0))
                    : end.rest().isEmpty() ? Complex.ZERO : end.rest().get(placeInRest(own));
            series.set(i, value, isLinear ? rates.get(own.factor(0)) : Complex.ZERO);
        }
        if (!series.advance(years)) {
            return Optional.empty();
        }
        List<Complex> slopes = new ArrayList<>(Collections.nCopies(dimension, Complex.ZERO));
        List<Complex> rest = new ArrayList<>(Collections.nCopies(
                basis.stream().anyMatch(own -> own.degree() == 2) ? dimension * dimension : 0, Complex.ZERO));
        for (int i = 1; i < basis.size(); i++) {
            Monomial own = basis.get(i);
            (own.degree() == 1 ? slopes : rest)
                    .set(own.degree() == 1 ? own.factor(0) : placeInRest(own), series.value(i));
        }
        return Optional.of(new Exponent(end.constant().add(series.value(0)), slopes, rest));
    }

    private int placeInRest(Monomial quadratic) {
        return quadratic.factor(0) * dimension + quadratic.factor(1);
    }

    /** For each monomial, the terms of its coefficient's Taylor series over one step. */
    private final class Series {
        private final double[][] real = new double[basis.size()][ORDER + 1];
        private final double[][] imaginary = new double[basis.size()][ORDER + 1];
        private final Complex[] rates =
                Collections.nCopies(basis.size(), Complex.ZERO).toArray(Complex[]::new);

        void set(int i, Complex value, Complex rate) {
            real[i][0] = value.getReal();
            imaginary[i][0] = value.getImaginary();
            rates[i] = rate;
        }

        Complex value(int i) {
            return new Complex(real[i][0], imaginary[i][0]);
        }

        boolean advance(double years) {
            double left = years;
            double h = years;
            for (int step = 0; step < MOST_STEPS && left > 0 && h > LEAST_STEP * years; step++) {
                Cancellation.checkAt(step);
                h = Math.min(h, left);
                expand(h);
                if (isAtRest()) {
                    set(0, value(0).add(new Complex(real[0][1], imaginary[0][1]).multiply(left / h)), Complex.ZERO);
                    return true;
                }
                double share = 1;
                while (share > 1e-3 && !converges(share)) {
                    share *= 0.7;
                }
                if (converges(share)) {
                    sum(share);
                    left -= share * h;
                }
                h *= share == 1 ? 2 : 1.2 * share;
            }
            return left <= 0;
        }

        private void expand(double h) {
            for (int n = 0; n < ORDER; n++) {
                for (int i = 0; i < real.length; i++) {
                    real[i][n + 1] = n == 0 ? h * rates[i].getReal() : 0;
                    imaginary[i][n + 1] = n == 0 ? h * rates[i].getImaginary() : 0;
                }
                for (Term term : terms) {
                    add(term, n, h / (n + 1));
                }
            }
        }

        private void add(Term term, int n, double scale) {
            double[] re = real[term.first];
            double[] im = imaginary[term.first];
            double x = term.second < 0 ? re[n] : 0;
            double y = term.second < 0 ? im[n] : 0;
            for (int k = 0; k <= n && term.second >= 0; k++) {
                x += re[k] * real[term.second][n - k] - im[k] * imaginary[term.second][n - k];
                y += re[k] * imaginary[term.second][n - k] + im[k] * real[term.second][n - k];
            }
            for (int t = 0; t < term.targets.length; t++) {
                real[term.targets[t]][n + 1] += scale * term.weights[t] * x;
                imaginary[term.targets[t]][n + 1] += scale * term.weights[t] * y;
            }
        }

        private double size(int i, int n) {
            return Math.abs(real[i][n]) + Math.abs(imaginary[i][n]);
        }

        /** Whether only the constant still moves, and so in a straight line. */
        private boolean isAtRest() {
            return IntStream.range(1, real.length)
                    .allMatch(i -> size(i, 1) <= 100 * ACCURACY * size(i, 0) && Double.isFinite(size(i, 0)));
        }

        /** Whether, over this share of the step, the last two terms of each series are negligible beside its first few. */
        private boolean converges(double share) {
            double last = StrictMath.pow(share, ORDER - 1);
            for (int i = 0; i < real.length; i++) {
                double leading = i == 0 ? 1 : 0;
                double power = 1;
                for (int n = 0; n < ORDER / 3; n++, power *= share) {
                    leading += power * size(i, n);
                }
                if (!(last * (size(i, ORDER - 1) + size(i, ORDER)) <= ACCURACY * leading && Double.isFinite(leading))) {
                    return false;
                }
            }
            return true;
        }

        private void sum(double share) {
            for (int i = 0; i < real.length; i++) {
                for (int n = ORDER - 1; n >= 0; n--) {
                    real[i][n] += share * real[i][n + 1];
                    imaginary[i][n] += share * imaginary[i][n + 1];
                }
            }
        }
    }
}
