package dev.ballast.cli.report;

import com.google.common.base.CharMatcher;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** An axis laid between two places of a drawing. Its ends are in logarithms if its scale is. */
record Ruler(Chart.Scale scale, double low, double high, double from, double to) {
    /** More labels than this would touch. */
    private static final int MOST_TICKS = 8;

    /** A round value. A minor one has no label. */
    record Tick(double value, String label) {}

    static Ruler over(Chart.Scale scale, DoubleStream values, double from, double to) {
        DoubleSummaryStatistics range =
                values.map(value -> scaled(scale, value)).summaryStatistics();
        double width = range.getMax() - range.getMin();
        double margin = width > 1e-9 ? 0.06 * width : 0.5;
        return new Ruler(scale, range.getMin() - margin, range.getMax() + margin, from, to);
    }

    private static double scaled(Chart.Scale scale, double value) {
        return switch (scale) {
            case LOG -> StrictMath.log10(value);
            case LOG2 -> StrictMath.log(value) / StrictMath.log(2);
            default -> value;
        };
    }

    double place(double value) {
        return from + (to - from) * (scaled(scale, value) - low) / (high - low);
    }

    List<Tick> ticks() {
        double width = high - low;
        if (scale == Chart.Scale.LINEAR) {
            return evenlySpaced(low, high);
        } else if (scale == Chart.Scale.LOG && width < 0.8) {
            return evenlySpaced(StrictMath.pow(10, low), StrictMath.pow(10, high));
        }
        int base = scale == Chart.Scale.LOG ? 10 : 2;
        int every = (int) Math.ceil(width / MOST_TICKS);
        return IntStream.rangeClosed((int) Math.floor(low), (int) Math.floor(high))
                .boxed()
                .flatMap(power -> IntStream.range(1, every > 1 ? 2 : base).mapToObj(digit -> {
                    boolean isLabelled = digit == 1 ? power % every == 0 : width < 2.2 && (digit == 2 || digit == 5);
                    double value = digit * StrictMath.pow(base, power);
                    return new Tick(value, isLabelled ? label(value, digit, base, power) : "");
                }))
                .filter(tick -> scaled(scale, tick.value) >= low && scaled(scale, tick.value) <= high)
                .toList();
    }

    private String label(double value, int digit, int base, int power) {
        if (base == 2 ? high < 14 : low > -2 && high < 3) {
            return Cell.number(value, 6).shown();
        }
        StringBuilder raised = new StringBuilder();
        Integer.toString(power).chars().forEach(c -> raised.append("⁻⁰¹²³⁴⁵⁶⁷⁸⁹".charAt("-0123456789".indexOf(c))));
        return (digit == 1 ? "" : digit + "×") + base + raised;
    }

    private static List<Tick> evenlySpaced(double low, double high) {
        double least = (high - low) / MOST_TICKS;
        double unit = StrictMath.pow(10, Math.floor(StrictMath.log10(least)));
        double step = unit
                * DoubleStream.of(1, 2, 5)
                        .filter(digit -> digit * unit >= least)
                        .findFirst()
                        .orElse(10);
        return IntStream.rangeClosed(0, MOST_TICKS)
                .mapToDouble(k -> (Math.ceil(low / step) + k) * step)
                .filter(value -> value <= high)
                .mapToObj(value -> new Tick(
                        value,
                        CharMatcher.is('-').replaceFrom(Cell.number(value, 5).shown(), '−')))
                .toList();
    }
}
