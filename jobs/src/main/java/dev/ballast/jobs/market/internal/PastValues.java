package dev.ballast.jobs.market.internal;

import dev.ballast.jobs.date.internal.Time;
import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.jobs.document.internal.Counts;
import dev.ballast.jobs.document.internal.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** An underlying's values up to today. */
public final class PastValues {
    private static final double SAME_TIME = 1e-6;

    private final NavigableMap<Double, Double> byYears = new TreeMap<>();

    /** Reads values by date. Those after today are passed over, with a note. */
    public static PastValues read(Value values, Timeline timeline, Consumer<String> note) {
        PastValues past = new PastValues();
        List<String> later = new ArrayList<>();
        for (Value value : values.fields().values().values()) {
            Time time = timeline.time(Value.of("a date of past_fixings", value.where(), value.name()));
            if (timeline.today().isBefore(time)) {
                later.add(time.name());
            } else if (past.at(time.years()).orElse(value.number()) != value.number()) {
                throw value.error("past_fixings has two values for " + time.name() + "; keep one");
            } else {
                past.put(time.years(), value.number());
            }
        }
        if (!later.isEmpty()) {
            note.accept("past_fixings has " + Counts.of(later.size(), "value", "values")
                    + " after the valuation date, which cannot be known yet and will not be used; the first is for "
                    + later.get(0) + ".");
        }
        return past;
    }

    /** A later value for the same time replaces an earlier one. */
    public void put(double years, double value) {
        near(years).clear();
        byYears.put(years, value);
    }

    public OptionalDouble at(double years) {
        return near(years).values().stream().mapToDouble(value -> value).findFirst();
    }

    private SortedMap<Double, Double> near(double years) {
        return byYears.subMap(years - SAME_TIME, years + SAME_TIME);
    }

    /** The values from a time on. */
    public SortedMap<Double, Double> since(double years) {
        return byYears.tailMap(years - SAME_TIME);
    }

    public SortedMap<Double, Double> all() {
        return byYears;
    }
}
