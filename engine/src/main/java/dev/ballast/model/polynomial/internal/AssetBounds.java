package dev.ballast.model.polynomial.internal;

import com.google.common.collect.Maps;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.model.internal.Exponent;
import dev.ballast.model.internal.Interval;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** What is known of the exponential moments of a block that has no Riccati equations for them. */
record AssetBounds(PolynomialBlock block) {
    /** The mean of one asset, if it grows at a constant rate and is a true martingale apart from that. */
    Optional<Exponent> forward(Exponent end, List<Complex> rates, double years) {
        List<Integer> read = IntStream.range(0, rates.size())
                .filter(k -> !Exponent.isZero(end.slopes().get(k)))
                .boxed()
                .toList();
        if (read.size() != 1 || !end.rest().isEmpty() || !rates.stream().allMatch(Exponent::isZero)) {
            return Optional.empty();
        }
        int asset = read.get(0);
        Polynomial trend = block.equations().trends().get(asset);
        boolean isKnown = asset < block.equations().assets()
                && end.slopes().get(asset).subtract(1).abs() == 0
                && trend.degree() == 0
                && isMartingale(asset);
        return isKnown
                ? Optional.of(new Exponent(end.constant().add(trend.coefficient() * years), end.slopes()))
                : Optional.empty();
    }

    /**
     * Under the measure that the asset weighs, each factor's drift gains its covariance with the asset. The asset is a martingale if
     * that cannot make a factor explode (Sin, 1998). It is enough that the gain is at most linear, or points inwards.
     */
    private boolean isMartingale(int asset) {
        return IntStream.range(block.equations().assets(), block.dimension()).allMatch(k -> {
            Polynomial curved = Polynomial.of(
                    Maps.filterKeys(block.covariance(asset, k).terms(), monomial -> monomial.degree() > 1));
            return Double.isFinite(block.extent(k).radius())
                    || Double.isFinite(most(curved.times(Polynomial.variable(k))));
        });
    }

    /** Takes each term of the exponent, and of its growth, at its largest over the domain. */
    Optional<Exponent> envelope(Exponent end, List<Complex> rates, double years) {
        int assets = block.equations().assets();
        List<Polynomial> growth = new ArrayList<>();
        List<Complex> slopes = new ArrayList<>(end.slopes());
        double atEnd = 0;
        for (int k = 0; k < block.dimension(); k++) {
            growth.add(Polynomial.variable(k).times(rates.get(k).getReal()));
            if (k >= assets) {
                atEnd += most(
                        Polynomial.variable(k).times(slopes.set(k, Complex.ZERO).getReal()));
            }
        }
        double[] orders = slopes.stream().mapToDouble(Complex::getReal).toArray();
        // A weighted geometric mean of assets is concave in them, so its noise only lowers its growth.
        boolean isConcave = Arrays.stream(orders).allMatch(order -> order >= 0)
                && Arrays.stream(orders).sum() <= 1;
        for (int i = 0; i < assets; i++) {
            growth.add(block.equations().trends().get(i).times(orders[i]));
            for (int j = 0; j < assets && !isConcave; j++) {
                growth.add(block.covariance(i, j).times(orders[i] * (orders[j] - (i == j ? 1 : 0)) / 2));
            }
        }
        double bound = atEnd + years * most(Polynomial.sum(growth));
        return Double.isFinite(bound) && end.rest().isEmpty()
                ? Optional.of(new Exponent(end.constant().add(bound), slopes))
                : Optional.empty();
    }

    private double most(Polynomial polynomial) {
        return Interval.holding(polynomial, block::extent).high();
    }
}
