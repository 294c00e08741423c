package dev.ballast.jobs.table.internal;

import com.google.common.base.CharMatcher;
import dev.ballast.refusal.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Collects the rows of a file, within the limits. */
final class Lines {
    static final int MOST_CELLS = 1_000_000;
    private static final CharMatcher PADDING = CharMatcher.whitespace().or(CharMatcher.anyOf("\u200B\uFEFF"));

    private final String file;
    private final List<Line> lines = new ArrayList<>();
    private long cells;

    Lines(String file) {
        this.file = file;
    }

    void count(int more) {
        cells += more;
        if (cells > MOST_CELLS) {
            throw new InputException(file, "the table has more than the limit of " + MOST_CELLS + " cells");
        }
    }

    void add(long number, List<String> texts, Set<Integer> typed) {
        count(texts.size());
        Line line = new Line((int) number, texts.stream().map(PADDING::trimFrom).toList(), Set.copyOf(typed));
        if (line.filled() > 0) {
            lines.add(line);
        }
    }

    List<Line> toList() {
        return lines;
    }
}
