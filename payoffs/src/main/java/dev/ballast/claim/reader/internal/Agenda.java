package dev.ballast.claim.reader.internal;

import dev.ballast.path.internal.GridPoint;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;

/** Visits each reader only at the points of the grid that matter to it, so that a step's cost does not grow with a book's trades. */
final class Agenda {
    private final List<Entry> all = new ArrayList<>();
    private final List<Entry> awake = new ArrayList<>();
    private final PriorityQueue<Entry> asleep = new PriorityQueue<>((one, other) -> Double.compare(one.due, other.due));

    private static final class Entry {
        private final Reader reader;
        private double due;

        Entry(Reader reader) {
            this.reader = reader;
        }
    }

    void add(Reader reader) {
        all.add(new Entry(reader));
    }

    /** See {@link Reader#due}. */
    double due() {
        return !awake.isEmpty() ? 0 : asleep.isEmpty() ? Double.POSITIVE_INFINITY : asleep.element().due;
    }

    void visit(GridPoint point) {
        if (all.isEmpty()) {
            return;
        }
        double time = point.time();
        double next = point.nextTime();
        if (time == 0) {
            asleep.clear();
            awake.clear();
            awake.addAll(all);
        }
        while (!asleep.isEmpty() && asleep.element().due <= next) {
            awake.add(asleep.remove());
        }
        int kept = 0;
        for (int i = 0; i < awake.size(); i++) {
            Entry entry = awake.get(i);
            entry.reader.visit(point);
            entry.due = entry.reader.due(time);
            if (entry.due <= next) {
                awake.set(kept++, entry);
            } else if (entry.due < Double.POSITIVE_INFINITY) {
                asleep.add(entry);
            }
        }
        while (awake.size() > kept) {
            awake.remove(awake.size() - 1);
        }
    }
}
