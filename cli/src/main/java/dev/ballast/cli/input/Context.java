package dev.ballast.cli.input;

import dev.ballast.formula.internal.StateSpace;
import java.util.List;

/**
 * What a job says that its trades are read against.
 *
 * @param countsInterest whether discounting follows a day count that is not the model's clock
 * @param warnings those that hold for every trade
 */
record Context(
        StateSpace space,
        Outlook outlook,
        Timeline timeline,
        Underlyings underlyings,
        PastFixings history,
        boolean countsInterest,
        List<String> warnings) {}
