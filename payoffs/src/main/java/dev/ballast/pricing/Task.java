package dev.ballast.pricing;

import dev.ballast.mlmc.Forecasts;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** The pricing of some of a portfolio's trades. Exact, simulated and exercisable trades all go through these steps. */
interface Task {
    /** The places of its trades in the portfolio. */
    List<Integer> places();

    /** Takes the estimates further, with this share of the time and the work that are left. */
    void takeTurn(double share, BooleanSupplier stop);

    /** Predicts the work from a pilot, unless a limit leaves the pilot out. */
    Optional<Forecasts> forecast(double share);

    /** Finds any Greeks, and reports the prices. A trade that no turn has reached may be left out. */
    void finish(Results results);
}
