package dev.ballast.cli.input;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;

/** An underlying's values up to today. Those with a date go by it, since 30/360 gives two days the same years. */
final class PastValues {
    private static final double SAME_TIME = 1e-6;

    private record Seen(Time time, double value) {}

    private final Map<LocalDate, Seen> dated = new TreeMap<>();
    private final NavigableMap<Double, Seen> undated = new TreeMap<>();
    private final NavigableMap<Double, Seen> byYears = new TreeMap<>();

    /** A later value for the same time replaces an earlier one. */
    void put(Time time, double value) {
        Seen seen = new Seen(time, value);
        byYears.put(time.years(), seen);
        undated.subMap(time.years() - SAME_TIME, time.years() + SAME_TIME).clear();
        time.date().ifPresentOrElse(date -> dated.put(date, seen), () -> undated.put(time.years(), seen));
    }

    OptionalDouble at(Time time) {
        return near(time.date().isPresent() ? undated : byYears, time)
                .or(() -> time.date().map(dated::get))
                .stream()
                .mapToDouble(Seen::value)
                .findFirst();
    }

    private static Optional<Seen> near(NavigableMap<Double, Seen> values, Time time) {
        return values.subMap(time.years() - SAME_TIME, time.years() + SAME_TIME).values().stream()
                .findFirst();
    }

    /** The values from a start on, or all of them. */
    List<Double> since(Optional<Time> start) {
        return Stream.concat(dated.values().stream(), undated.values().stream())
                .filter(seen -> start.filter(seen.time()::isBefore).isEmpty())
                .map(Seen::value)
                .toList();
    }
}
