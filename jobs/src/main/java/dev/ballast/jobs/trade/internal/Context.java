package dev.ballast.jobs.trade.internal;

import dev.ballast.formula.internal.StateSpace;
import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.jobs.market.internal.CreditFormat;
import dev.ballast.jobs.market.internal.Outlook;
import dev.ballast.jobs.market.internal.PastFixings;
import dev.ballast.jobs.market.internal.Underlyings;
import java.util.List;
import java.util.Optional;

/**
 * What a job says that its trades are read against.
 *
 * @param countsInterest whether discounting follows a day count that is not the model's clock
 * @param warnings those that hold for every trade
 */
public record Context(
        StateSpace space,
        Outlook outlook,
        Timeline timeline,
        Underlyings underlyings,
        PastFixings history,
        Optional<CreditFormat.Located> credit,
        boolean countsInterest,
        List<String> warnings) {}
