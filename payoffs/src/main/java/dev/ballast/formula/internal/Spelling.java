package dev.ballast.formula.internal;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Helps with a name that is not known. */
public final class Spelling {
    private static final int MOST_COMPARED = 60;
    private static final int MOST_LISTED = 40;

    private Spelling() {}

    /** The nearest valid name, and the others. */
    public static String suggest(String name, Collection<String> valid) {
        String typed = Ascii.truncate(name, MOST_COMPARED, "").toLowerCase(Locale.ROOT);
        return valid.stream()
                .min(Comparator.comparingInt(
                        other -> LevenshteinDistance.getDefaultInstance().apply(typed, other.toLowerCase(Locale.ROOT))))
                .map(nearest -> "did you mean '" + nearest + "'? Accepted: "
                        + valid.stream().limit(MOST_LISTED).collect(joining(", ")))
                .orElse("nothing is accepted here");
    }
}
