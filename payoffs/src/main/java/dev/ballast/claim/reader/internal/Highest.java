package dev.ballast.claim.reader.internal;

import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import java.util.Arrays;

/** The highest value so far. A bridge from a to b with variance v peaks at (a + b + √((b - a)² - 2v log U)) / 2. */
final class Highest implements Watch {
    private final double ceiling;
    private final double[] highest = new double[NormalStream.WIDTH];
    private final double[] peak = new double[NormalStream.WIDTH];

    Highest(double ceiling) {
        this.ceiling = ceiling;
    }

    @Override
    public void reset() {
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
    }

    @Override
    public void point(double[] values) {
        Rows.max(highest, highest, values);
    }

    @Override
    public void bridge(Span span) {
        peaks(peak, span.from(), span.to(), span.variance(), span.excursion());
        raise(highest, peak, span.shortfall(), ceiling);
    }

    private static void peaks(double[] peak, double[] a, double[] b, double[] variance, double[] excursion) {
        for (int i = 0; i < peak.length; i++) {
            double rise = b[i] - a[i];
            peak[i] = 0.5 * (a[i] + b[i] + Math.sqrt(rise * rise + variance[i] * excursion[i]));
        }
    }

    private static void raise(double[] highest, double[] peak, double[] shortfall, double ceiling) {
        for (int i = 0; i < highest.length; i++) {
            highest[i] = Math.max(highest[i], Math.min(ceiling, peak[i] - shortfall[i]));
        }
    }

    @Override
    public double[] value() {
        return highest;
    }
}
