package dev.ballast.formula.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RangeTest {
    private static Range around(SplittableRandom random, double point) {
        double below = random.nextInt(5) == 0 ? Double.POSITIVE_INFINITY : random.nextDouble(3);
        return new Range(point - below, point + (random.nextInt(5) == 0 ? 0 : random.nextDouble(3)));
    }

    private static void assertHolds(Range range, double value) {
        assertThat(value).isBetween(range.low(), range.high());
    }

    @Test
    void everyOperationHoldsItsValues() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 2000; trial++) {
            double x = random.nextDouble(-4, 4);
            double y = random.nextDouble(-4, 4);
            Range a = around(random, x);
            Range b = around(random, y);
            assertHolds(a.plus(b.negated()), x - y);
            assertHolds(a.times(b), x * y);
            assertHolds(a.reciprocal(), 1 / x);
            assertHolds(a.size(), Math.abs(x));
            assertHolds(a.hull(b), y);
        }
    }

    @Test
    void boundsAreTight() {
        assertThat(new Range(-2, 3).times(new Range(-5, 1))).isEqualTo(new Range(-15, 10));
        assertThat(new Range(2, 4).reciprocal()).isEqualTo(new Range(0.25, 0.5));
        assertThat(Range.of(0).times(Range.ALL).width()).isZero();
        assertThat(Range.of(Double.NaN)).isEqualTo(Range.ALL);
    }
}
