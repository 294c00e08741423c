package dev.ballast.discount;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.primitives.Doubles;
import dev.ballast.formula.internal.Operator;
import dev.ballast.formula.internal.Range;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Transform;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * The log of a model's own bond price on a day, with the state at its start, as a function of the bond's maturity. It is NaN if the
 * model has no formula for it.
 *
 * @param dynamics with the short rate as its interest
 */
record LogBond(Dynamics dynamics, double day) implements Operator {
    /** The function is smooth, so this many points and a margin give its range. */
    private static final int POINTS = 32;

    private static final Cache<List<Object>, Double> KNOWN =
            CacheBuilder.newBuilder().maximumSize(100_000).build();

    @Override
    public String name() {
        return "log of a bond";
    }

    @Override
    public void apply(double[] out, double[][] arguments) {
        double[] time = arguments[0];
        for (int i = 0; i < out.length; i++) {
            double maturity = time[i];
            out[i] = i > 0 && maturity == time[i - 1]
                    ? out[i - 1]
                    : KNOWN.asMap().computeIfAbsent(List.of(this, maturity), key -> until(maturity));
        }
    }

    private double until(double maturity) {
        if (dynamics.interest().isEmpty() || maturity <= day) {
            return dynamics.interest().isEmpty() ? Double.NaN : 0;
        }
        return new Transform(dynamics.after(day))
                .logMean(Map.of(new Transform.Term(dynamics.variables(), maturity - day, false), new Complex(-1)))
                .map(Complex::getReal)
                .orElse(Double.NaN);
    }

    @Override
    public Range range(List<Range> arguments) {
        Range span = arguments.get(0);
        if (Double.isInfinite(span.width())) {
            return Range.ALL;
        }
        double[] values = IntStream.rangeClosed(0, POINTS)
                .mapToDouble(i -> at(span.low() + span.width() * i / POINTS))
                .toArray();
        double margin = (Doubles.max(values) - Doubles.min(values)) / POINTS;
        return new Range(Doubles.min(values) - margin, Doubles.max(values) + margin);
    }

    @Override
    public boolean jumps() {
        return false;
    }
}
