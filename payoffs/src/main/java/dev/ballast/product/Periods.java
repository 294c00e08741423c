package dev.ballast.product;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Periods that follow each other, each with a payment at its end. Times are in years from today, and negative if they have passed.
 *
 * @param accruals the years of interest in each period
 * @param pastRates the simple rates that have been fixed, by the time at which their periods began
 */
public record Periods(double start, List<Double> ends, List<Double> accruals, Map<Double, Double> pastRates) {
    /** In years. Times that differ by less are one date, written in two ways. */
    static final double SAME_TIME = 1e-9;

    /** Checks the order of the times. */
    public Periods {
        start = time("start", start);
        ends = ends.stream().map(end -> time("payments", end)).toList();
        accruals = List.copyOf(accruals);
        pastRates = pastRates.entrySet().stream()
                .collect(
                        Collectors.toUnmodifiableMap(rate -> time("past_fixings", rate.getKey()), Map.Entry::getValue));
        require(!ends.isEmpty(), "payments is empty; it needs at least one time");
        for (int k = 0; k < ends.size(); k++) {
            double before = k == 0 ? start : ends.get(k - 1);
            require(
                    ends.get(k) > before,
                    "payments has %s, which is not after %s; each must be after the start and after the one before",
                    ends.get(k),
                    before);
        }
        require(
                accruals.size() == ends.size()
                        && accruals.stream().allMatch(years -> years >= 0 && Double.isFinite(years)),
                "accruals is %s; it must give years, 0 or more, for each of the payments",
                accruals);
    }

    /** Each period accrues over its length. */
    public static Periods of(double start, List<Double> ends) {
        return new Periods(
                start,
                ends,
                IntStream.range(0, ends.size())
                        .mapToObj(k -> Math.max(0, ends.get(k) - (k == 0 ? start : ends.get(k - 1))))
                        .toList(),
                Map.of());
    }

    /** So many equal periods. */
    public static Periods evenly(double start, double end, int count) {
        return of(
                start,
                IntStream.rangeClosed(1, count)
                        .mapToObj(k -> k == count ? end : start + (end - start) * k / count)
                        .toList());
    }

    /** As {@link Schedule#time}, for a time that may have passed. */
    static double time(String name, double years) {
        return years < 0 ? -Schedule.time(name, -years) : Schedule.time(name, years);
    }

    /** The periods that are still to be paid, today's included. */
    public List<Period> toCome() {
        return IntStream.range(0, ends.size())
                .filter(k -> ends.get(k) >= 0)
                .mapToObj(k -> {
                    double from = k == 0 ? start : ends.get(k - 1);
                    Double rate = from <= 0 ? pastRates.get(from) : null;
                    return new Period(
                            from,
                            ends.get(k),
                            accruals.get(k),
                            rate == null ? OptionalDouble.empty() : OptionalDouble.of(rate));
                })
                .toList();
    }

    /** One period, with its floating rate if that has been fixed. */
    public record Period(double from, double to, double accrual, OptionalDouble fixedAt) {
        /** The price at the period's beginning of 1 at its end, which is 1 / (1 + accrual × the floating rate). */
        Formula bond() {
            require(
                    fixedAt.isPresent() || from >= 0,
                    "the period that began at %s has had its rate fixed, and past_fixings has no value for it",
                    from);
            return fixedAt.isPresent()
                    ? Formula.of(1 / (1 + accrual * fixedAt.getAsDouble()))
                    : Formula.bond(to).at(from);
        }

        Cashflows.Flow paying(Formula amount) {
            return Cashflows.Flow.of(List.of(to), amount);
        }
    }
}
