package dev.ballast.formula.internal;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Helps with a name that is not known. */
public final class Spelling {
    private static final int MOST_COMPARED = 60;
    private static final int MOST_LISTED = 40;

    private Spelling() {}

    /** The valid names, after the nearest if one is near enough to be what was meant. */
    public static String suggest(String name, Collection<String> valid) {
        if (valid.isEmpty()) {
            return "nothing is accepted here";
        }
        String typed = Ascii.truncate(name, MOST_COMPARED, "").toLowerCase(Locale.ROOT);
        String nearest = Collections.min(valid, Comparator.comparingInt(other -> distance(typed, other)));
        String known = nearest.toLowerCase(Locale.ROOT);
        boolean isNear = 3 * distance(typed, known) <= Math.max(typed.length(), known.length()) + 1
                || (Math.min(typed.length(), known.length()) > 2
                        && (known.startsWith(typed) || typed.startsWith(known)));
        return (isNear ? "did you mean '" + nearest + "'? Accepted: " : "accepted: ")
                + valid.stream().limit(MOST_LISTED).collect(joining(", "));
    }

    private static int distance(String typed, String valid) {
        return LevenshteinDistance.getDefaultInstance().apply(typed, valid.toLowerCase(Locale.ROOT));
    }
}
