package dev.ballast.jobs.document.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells a fault once, however many rows of a table have it. */
public final class Faults {
    private static final Pattern PLACED = Pattern.compile("(?s).*?\\.\\w+:(?<line>\\d+)(?<problem>[,:] .*)");

    /** What differs between rows that have the same fault. */
    private static final Pattern OWN_VALUE =
            Pattern.compile("(?<=is |: )'[^']*'|(?<=quote of ).*?(?= is )|-?\\d[\\d.E-]*");

    private static final int MOST_LINES = 10;

    private Faults() {}

    /** The first message of each kind, with the lines of the others. */
    public static List<String> once(List<String> messages) {
        Map<String, List<String>> byKind = new LinkedHashMap<>();
        for (String message : messages) {
            Matcher parts = PLACED.matcher(message);
            String kind =
                    parts.matches() ? OWN_VALUE.matcher(parts.group("problem")).replaceAll("") : message;
            byKind.computeIfAbsent(kind, any -> new ArrayList<>()).add(message);
        }
        return byKind.values().stream().flatMap(Faults::told).toList();
    }

    private static Stream<String> told(List<String> alike) {
        // A count of one other would be no shorter than the other itself.
        if (alike.size() <= 2 || !PLACED.matcher(alike.get(0)).matches()) {
            return alike.stream().distinct();
        }
        List<String> lines = alike.stream()
                .skip(1)
                .map(message -> PLACED.matcher(message).replaceFirst("${line}"))
                .distinct()
                .toList();
        return Stream.of(alike.get(0) + " (and " + (alike.size() - 1) + " more like it, on "
                + (lines.size() == 1 ? "line " : "lines ")
                + lines.stream().limit(MOST_LINES).collect(Collectors.joining(", "))
                + (lines.size() > MOST_LINES ? ", ...)" : ")"));
    }
}
