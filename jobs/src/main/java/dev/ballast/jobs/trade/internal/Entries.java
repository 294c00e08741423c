package dev.ballast.jobs.trade.internal;

import dev.ballast.jobs.trade.TradeEntry;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.Trade;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Makes the entries that differ from a trade as it was written. */
public final class Entries {
    private Entries() {}

    public static TradeEntry failed(String id, String where, Estimate.Status status, String reason) {
        return new TradeEntry(id, where, Optional.empty(), Optional.of(Estimate.missing(status, reason)), List.of());
    }

    static TradeEntry expired(String id, String where, String maturity) {
        Estimate nothing = Estimate.exact(0).withNotes(List.of("The trade expired on " + maturity + "."));
        return new TradeEntry(id, where, Optional.empty(), Optional.of(nothing), List.of());
    }

    /** To be priced to the job's tolerance. */
    public static TradeEntry withoutTolerance(TradeEntry entry) {
        Optional<Trade> trade =
                entry.trade().map(own -> new Trade(entry.id(), own.product(), own.notional(), OptionalDouble.empty()));
        return new TradeEntry(entry.id(), entry.where(), trade, entry.verdict(), entry.warnings());
    }
}
