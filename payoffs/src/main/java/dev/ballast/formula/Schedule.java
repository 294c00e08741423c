package dev.ballast.formula;

import static dev.ballast.refusal.RefusalException.require;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;

/**
 * When a path is read: on fixing dates, or continuously. Times are in years.
 *
 * @param fixings in order, none after the maturity; empty for continuous monitoring. A repeated date counts twice.
 * @param past what a running trade has observed before these
 * @param start when the schedule begins, if that is after today; else 0
 */
public record Schedule(double maturity, List<Double> fixings, Optional<Past> past, double start) {
    private static final int MOST_FIXINGS = 100_000;
    private static final double MOST_YEARS = 1e4;
    private static final MathContext DATE_DIGITS = new MathContext(13);

    private static final AtomicReferenceArray<Rounded> ROUNDED = new AtomicReferenceArray<>(1 << 12);

    private record Rounded(double given, double time) {}

    /** Sorts and checks the fixings. */
    public Schedule {
        maturity = time("maturity", maturity);
        start = time("start", start);
        require(
                start == 0 || (start < maturity && past.isEmpty()),
                "start is %s; it must be before the end %s",
                start,
                maturity);
        checkCount(Math.max(1, fixings.size()));
        fixings =
                fixings.stream().map(fixing -> time("fixings", fixing)).sorted().toList();
        for (double fixing : fixings) {
            require(
                    fixing <= maturity,
                    "fixings has %s, after the maturity %s; each must be from 0 to the maturity",
                    fixing,
                    maturity);
            require(fixing >= start, "fixings has %s, before the start %s", fixing, start);
        }
    }

    /** The schedule of a trade that starts today, or has started. */
    public Schedule(double maturity, List<Double> fixings, Optional<Past> past) {
        this(maturity, fixings, past, 0);
    }

    /** The schedule of a trade that starts today. */
    public Schedule(double maturity, List<Double> fixings) {
        this(maturity, fixings, Optional.empty());
    }

    /** Continuous monitoring from 0 to the maturity. */
    public static Schedule continuous(double maturity) {
        return new Schedule(maturity, List.of());
    }

    /** The fixings T/n, 2T/n, .., T. */
    public static Schedule evenly(int count, double maturity) {
        checkCount(count);
        return new Schedule(
                maturity,
                IntStream.rangeClosed(1, count)
                        .mapToObj(i -> i == count ? maturity : maturity * i / count)
                        .toList());
    }

    private static void checkCount(int count) {
        require(
                count >= 1 && count <= MOST_FIXINGS,
                "fixings counts %s; it must be from 1 to the limit of %s",
                count,
                MOST_FIXINGS);
    }

    /** Checks a time, and keeps 13 digits of it, so that 0.1 + 0.2 is the date 0.3. */
    public static double time(String name, double years) {
        require(
                years >= 0 && years <= MOST_YEARS,
                "%s is %s; it must be a time in years, from 0 to 10000",
                name,
                years);
        // Decimal rounding is slow, and a book asks for the same few times again and again.
        int slot = Double.hashCode(years * Math.PI) & (ROUNDED.length() - 1);
        Rounded known = ROUNDED.get(slot);
        if (known == null || known.given() != years) {
            known = new Rounded(years, new BigDecimal(years).round(DATE_DIGITS).doubleValue());
            ROUNDED.set(slot, known);
        }
        return known.time();
    }

    /** Whether there are no fixings, past or to come. */
    public boolean isContinuous() {
        return fixings.isEmpty() && past.filter(Past::onFixings).isEmpty();
    }

    /** The years from the trade's start to its maturity. */
    public double life() {
        return maturity - start + past.map(Past::years).orElse(0.0);
    }
}
