package dev.ballast.mlmc;

import java.util.List;
import java.util.Optional;

/**
 * What a pilot predicts.
 *
 * @param multilevelWork the work of all outputs together on shared samples, and likewise {@code singleLevelWork}
 * @param pilotWork the path steps that the pilot took
 */
public record Forecasts(List<Output> outputs, double multilevelWork, double singleLevelWork, long pilotWork) {
    public Forecasts {
        outputs = List.copyOf(outputs);
    }

    /** One output's forecasts: both are present, or else the failure is. */
    public record Output(Optional<Forecast> multilevel, Optional<Forecast> singleLevel, Optional<String> failure) {}
}
