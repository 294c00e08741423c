package dev.ballast.compatibility;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A release's terms with its users, a line each. {@code SUBJECT offers X} is what they may rely on, and {@code SUBJECT
 * demands X} is what they must supply. A later release may offer more, and may not demand more of a subject that existed.
 */
record Terms(SortedSet<String> lines) {
    private static final String OFFERS = " offers ";
    private static final String DEMANDS = " demands ";

    static Terms of(Collection<String> lines) {
        return new Terms(new TreeSet<>(lines));
    }

    static String offer(String subject, String what) {
        return subject + OFFERS + what;
    }

    static String demand(String subject, String what) {
        return subject + DEMANDS + what;
    }

    List<String> brokenBy(Terms later) {
        Set<String> subjects = lines.stream().map(Terms::subject).collect(Collectors.toSet());
        return Stream.concat(
                        lines.stream()
                                .filter(line -> line.contains(OFFERS) && !later.lines.contains(line))
                                .map(line -> "gone: " + line),
                        later.lines.stream()
                                .filter(line -> line.contains(DEMANDS)
                                        && subjects.contains(subject(line))
                                        && !lines.contains(line))
                                .map(line -> "new: " + line))
                .toList();
    }

    private static String subject(String line) {
        return line.substring(0, line.indexOf(line.contains(OFFERS) ? OFFERS : DEMANDS));
    }
}
