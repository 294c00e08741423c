package dev.ballast.path.internal;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.collect.Sets;
import com.google.common.math.LongMath;
import com.google.common.primitives.Doubles;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleSupplier;

/**
 * Nested grids on [0, horizon]: each level cuts every step of the level below in two.
 *
 * <p>A few dates are on every level. Many would force the coarse levels to be fine, so they join as the levels refine:
 * a step is cut at the date nearest its middle.
 */
final class TimeGrid implements Serializable {
    /** Up to this many dates are on every level, since so few cost little even on the coarsest. */
    static final int FEW_DATES = 16;

    /** Two dates a moment apart would otherwise call for a level with millions of steps. */
    private static final long MOST_STEPS_TO_RESOLVE_DATES = 1 << 16;

    /** On a grid for many horizons, a step may be about this many times the mean gap between dates. */
    private static final int UNEVENNESS = 4;

    /** A stretch of the coarsest grid: equal pieces, or one piece with dates inside. */
    private record Segment(double from, double to, long pieces, boolean hasDates) implements Serializable {}

    private final double[] dates;
    private final List<Segment> segments = new ArrayList<>();
    private long baseSteps;
    private double longestOverMean = 1;
    private int refinement = 2;
    private boolean isChosen;

    private TimeGrid(double[] dates) {
        this.dates = dates;
    }

    /** A grid whose coarsest steps are no longer than horizon / leastSteps, and pass through every change of parameters. */
    static TimeGrid atLeast(long leastSteps, double horizon, SortedSet<Double> allDates, Set<Double> changes) {
        double[] knots = knots(horizon, Sets.union(allDates, changes));
        TimeGrid grid = new TimeGrid(knots);
        boolean few = knots.length <= Math.max(FEW_DATES, leastSteps) + 1;
        double from = 0;
        for (int i = 1; i < knots.length; i++) {
            boolean last = i == knots.length - 1;
            if (few
                    || last
                    || changes.contains(knots[i])
                    || Math.max(knots[i] - knots[i - 1], knots[i + 1] - knots[i]) > horizon / FEW_DATES) {
                grid.cover(from, knots[i], horizon / leastSteps * (1 + 1e-12));
                from = knots[i];
            }
        }
        return grid;
    }

    /** A grid with all its dates on every level. Long gaps are cut, so that no step is far longer than the usual one. */
    static TimeGrid onEveryDate(long leastSteps, double horizon, SortedSet<Double> dates, Set<Double> changes) {
        TimeGrid grid =
                atLeast(Math.max(leastSteps, dates.size() / UNEVENNESS), horizon, dates, Sets.union(dates, changes));
        grid.longestOverMean = grid.segments.stream()
                        .mapToDouble(own -> (own.to() - own.from()) / own.pieces())
                        .max()
                        .orElseThrow()
                * grid.baseSteps
                / horizon;
        return grid;
    }

    /**
     * A grid without dates that is finer near the end: it has {@code leastSteps} steps after a time, and before it those of
     * {@link #atLeast}.
     */
    static TimeGrid finerFrom(double time, long leastSteps, double horizon) {
        TimeGrid grid = new TimeGrid(new double[] {0, horizon});
        grid.cover(0, time, horizon / leastSteps * (1 + 1e-12));
        grid.add(time, horizon, leastSteps);
        return grid;
    }

    /**
     * A grid of exactly this many steps, as equal as the dates allow. If there are more dates than steps, it ignores the dates.
     */
    static TimeGrid exactly(long steps, double horizon, SortedSet<Double> allDates, Set<Double> changes) {
        require(steps > changes.size(), "steps is %s; the parameters change %s times", steps, changes.size());
        double[] all = knots(horizon, Sets.union(allDates, changes));
        double[] knots = steps >= all.length - 1 ? all : knots(horizon, changes);
        TimeGrid grid = new TimeGrid(knots);
        for (int i = 1; i < knots.length; i++) {
            long wanted = Math.round(steps * (knots[i] / horizon));
            long end = Math.min(Math.max(wanted, grid.baseSteps + 1), steps - (knots.length - 1 - i));
            grid.add(knots[i - 1], knots[i], end - grid.baseSteps);
        }
        return grid;
    }

    /** A ladder that the user has chosen. Every date is on its first grid, and each level cuts every step into so many. */
    static TimeGrid chosen(long steps, int refinement, double horizon, SortedSet<Double> dates, Set<Double> changes) {
        int least = knots(horizon, Sets.union(dates, changes)).length - 1;
        require(
                steps >= least,
                "base_steps is %s; the trade's dates and the model's pieces need at least %s",
                steps,
                least);
        TimeGrid grid = exactly(steps, horizon, dates, changes);
        grid.refinement = refinement;
        grid.isChosen = true;
        return grid;
    }

    int refinement() {
        return refinement;
    }

    /** Whether the user chose the first grid, which may then be too coarse to be stable. */
    boolean isChosen() {
        return isChosen;
    }

    private long parts(int level) {
        return LongMath.saturatedPow(refinement, level);
    }

    private static double[] knots(double horizon, Set<Double> dates) {
        SortedSet<Double> knots = new TreeSet<>(dates);
        knots.addAll(List.of(0.0, horizon));
        return Doubles.toArray(knots);
    }

    private void cover(double from, double to, double longest) {
        if (to - from <= longest || !hasDateInside(from, to)) {
            add(from, to, (long) Math.ceil((to - from) / longest));
        } else {
            cover(from, cut(from, to), longest);
            cover(cut(from, to), to, longest);
        }
    }

    private void add(double from, double to, long pieces) {
        segments.add(new Segment(from, to, pieces, hasDateInside(from, to)));
        baseSteps += pieces;
    }

    private int firstAfter(double time) {
        int found = Arrays.binarySearch(dates, time);
        return found >= 0 ? found + 1 : -found - 1;
    }

    private boolean hasDateInside(double from, double to) {
        int next = firstAfter(from);
        return next < dates.length && dates[next] < to;
    }

    private double cut(double from, double to) {
        double middle = 0.5 * (from + to);
        int next = Math.min(firstAfter(middle), dates.length - 1);
        double nearest = middle - dates[next - 1] <= dates[next] - middle ? dates[next - 1] : dates[next];
        return Math.abs(nearest - middle) <= 0.25 * (to - from) ? nearest : middle;
    }

    double horizon() {
        return dates[dates.length - 1];
    }

    /** In years. On a grid for many horizons it is the longest, since an output's own steps may all be among those. */
    double stepLength(int level) {
        return longestOverMean * horizon() / steps(level);
    }

    long steps(int level) {
        return LongMath.saturatedMultiply(baseSteps, parts(level));
    }

    /** The first level that has every date. Dates so close that this would be out of reach are interpolated. */
    int levelWithEveryDate() {
        long most = Math.max(MOST_STEPS_TO_RESOLVE_DATES, 16L * dates.length);
        int levels = 0;
        while (steps(levels + 1) <= most) {
            levels++;
        }
        int deepest = 0;
        for (Segment segment : segments) {
            deepest = Math.max(deepest, cutsToEveryDate(segment.from(), segment.to(), levels));
        }
        return deepest;
    }

    /** The first level that has every date, or nothing if some dates are so close together that they are always interpolated. */
    OptionalInt levelOfEveryDate() {
        int level = levelWithEveryDate();
        return segments.stream().allMatch(segment -> cutsToEveryDate(segment.from(), segment.to(), level + 1) <= level)
                ? OptionalInt.of(level)
                : OptionalInt.empty();
    }

    private int cutsToEveryDate(double from, double to, int most) {
        if (most == 0 || !hasDateInside(from, to)) {
            return 0;
        }
        double cut = cut(from, to);
        return 1 + Math.max(cutsToEveryDate(from, cut, most - 1), cutsToEveryDate(cut, to, most - 1));
    }

    /** The times after 0, in order, and then the horizon for ever. */
    DoubleSupplier times(int level) {
        return new Cursor(level);
    }

    /** The same times once some years have passed: the stretch up to the first date shrinks, and the rest come sooner. */
    DoubleSupplier times(int level, double elapsed) {
        DoubleSupplier times = times(level);
        return elapsed == 0
                ? times
                : () -> {
                    double time = times.getAsDouble();
                    return time < dates[1] ? time * (1 - elapsed / dates[1]) : time - elapsed;
                };
    }

    /** Walks a level without storing it. */
    private final class Cursor implements DoubleSupplier {
        private final int level;
        private final double[] ends;
        private final int[] cutsLeft;
        private int pending;
        private int segment = -1;
        private long taken;
        private long equalSteps;
        private double time;

        Cursor(int level) {
            this.level = level;
            ends = new double[level + 1];
            cutsLeft = new int[level + 1];
        }

        @Override
        public double getAsDouble() {
            if (taken == equalSteps && pending == 0) {
                if (segment == segments.size() - 1) {
                    return time;
                }
                enter(segments.get(++segment));
            }
            time = pending > 0 ? nextCut() : nextEqual(segments.get(segment));
            return time;
        }

        private void enter(Segment next) {
            boolean uneven = next.hasDates();
            taken = 0;
            equalSteps = uneven ? 0 : next.pieces() * parts(level);
            pending = uneven ? 1 : 0;
            ends[0] = next.to();
            cutsLeft[0] = level;
        }

        private double nextEqual(Segment current) {
            return ++taken == equalSteps
                    ? current.to()
                    : current.from() + (current.to() - current.from()) * taken / equalSteps;
        }

        private double nextCut() {
            while (cutsLeft[pending - 1] > 0) {
                ends[pending] = cut(time, ends[pending - 1]);
                cutsLeft[pending] = --cutsLeft[pending - 1];
                pending++;
            }
            return ends[--pending];
        }
    }
}
