package dev.ballast.discount.internal;

import dev.ballast.formula.internal.Operator;
import dev.ballast.formula.internal.Range;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/** Zero rate × time, as a function of time in formulas: linear between the points, and at a flat rate outside them. */
public record Accrual(List<Double> times, List<Double> rates) implements Operator {
    @Override
    public String name() {
        return "interest";
    }

    @Override
    public void apply(double[] out, double[][] arguments) {
        double[] time = arguments[0];
        for (int i = 0; i < out.length; i++) {
            out[i] = i > 0 && time[i] == time[i - 1] ? out[i - 1] : until(time[i]);
        }
    }

    public double until(double time) {
        int found = Collections.binarySearch(times, time);
        int after = found >= 0 ? found + 1 : -found - 1;
        if (after == 0 || after == times.size()) {
            return time * rates.get(Math.max(0, after - 1));
        }
        double share = (time - times.get(after - 1)) / (times.get(after) - times.get(after - 1));
        return (1 - share) * times.get(after - 1) * rates.get(after - 1) + share * times.get(after) * rates.get(after);
    }

    @Override
    public Range range(List<Range> arguments) {
        Range span = arguments.get(0);
        DoubleSummaryStatistics values = Stream.concat(
                        Stream.of(span.low(), span.high()),
                        times.stream().filter(time -> time > span.low() && time < span.high()))
                .mapToDouble(this::until)
                .summaryStatistics();
        return new Range(values.getMin(), values.getMax());
    }

    @Override
    public boolean jumps() {
        return false;
    }
}
