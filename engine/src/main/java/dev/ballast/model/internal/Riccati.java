package dev.ballast.model.internal;

import java.util.Optional;
import org.apache.commons.math3.complex.Complex;

/** The equation B' = a0 + a1 B + a2 B², solved in a form that keeps its digits as a2 vanishes. */
record Riccati(Complex a0, Complex a1, double a2) {

    /** Bounds the time spent on a solution that keeps circling its pole. */
    private static final int MOST_STRETCHES = 2000;

    /** A solution this large counts as infinite, since rounding could otherwise carry it past its pole. */
    private static final double NEAR_A_POLE = 1e8;

    /** B after some time, and its integral until then. */
    record Flow(Complex value, Complex integral) {}

    /** Empty if B becomes infinite on the way. */
    Optional<Flow> solve(Complex start, double years) {
        Complex d = a1.multiply(a1).subtract(a0.multiply(4 * a2)).sqrt();
        if (Exponent.isZero(d)
                && (a2 == 0 || Exponent.isZero(start.multiply(2 * a2).add(a1)))) {
            Complex slope = slope(start);
            return Optional.of(new Flow(
                    start.add(slope.multiply(years)),
                    start.add(slope.multiply(years / 2)).multiply(years)));
        }
        Complex rest = restingPoint(d);
        Complex value = start;
        Complex integral = Complex.ZERO;
        double left = years;
        for (int i = 0; i < MOST_STRETCHES && left > 0; i++) {
            Complex pull = value.subtract(rest).multiply(a2);
            // Over such a stretch the logarithm below stays on its principal branch.
            double time = pull.abs() < 0.999 * d.subtract(pull).abs() ? left : Math.min(left, 0.5 / pull.abs());
            if (time < left && pull.abs() * years > NEAR_A_POLE) {
                return Optional.empty();
            }
            Complex memory = meanDecay(d.multiply(time)).multiply(time);
            Complex share = pull.multiply(memory);
            integral = integral.add(rest.multiply(time))
                    .add(value.subtract(rest).multiply(memory).multiply(logRatio(share)));
            value = value.add(slope(value).multiply(memory).divide(Complex.ONE.subtract(share)));
            left -= time;
        }
        return left > 0 || value.isNaN() ? Optional.empty() : Optional.of(new Flow(value, integral));
    }

    private Complex slope(Complex value) {
        return a0.add(value.multiply(a1.add(value.multiply(a2))));
    }

    /** The stable root of a0 + a1 B + a2 B², by whichever form of the quadratic formula does not cancel. */
    private Complex restingPoint(Complex d) {
        Complex difference = d.subtract(a1);
        Complex sum = d.add(a1);
        return difference.abs() > sum.abs() ? a0.multiply(2).divide(difference) : sum.divide(-2 * a2);
    }

    /** (1 - exp(-x)) / x. */
    private static Complex meanDecay(Complex x) {
        if (x.abs() > 0.01) {
            return Complex.ONE.subtract(x.negate().exp()).divide(x);
        }
        Complex sum = Complex.ONE;
        for (int k = 7; k >= 2; k--) {
            sum = Complex.ONE.subtract(sum.multiply(x).divide(k));
        }
        return sum;
    }

    /** -log(1 - x) / x. */
    private static Complex logRatio(Complex x) {
        if (x.abs() > 0.01) {
            return Complex.ONE.subtract(x).log().divide(x.negate());
        }
        Complex sum = Complex.ZERO;
        for (int k = 8; k >= 1; k--) {
            sum = sum.multiply(x).add(1.0 / k);
        }
        return sum;
    }
}
