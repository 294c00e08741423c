package dev.ballast.mlmc;

import java.util.List;

/**
 * What a run to the tolerance is expected to need, for one output.
 *
 * @param levels the base level, then the corrections
 * @param work in path steps
 */
public record Forecast(List<Level> levels, double work, double bias, Rates rates) {
    public Forecast {
        levels = List.copyOf(levels);
    }

    /** The steps of a level's fine path, and its samples. Both are doubles, since a forecast may be beyond any count. */
    public record Level(double steps, double samples) {}
}
