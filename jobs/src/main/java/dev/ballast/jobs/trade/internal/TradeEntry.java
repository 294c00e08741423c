package dev.ballast.jobs.trade.internal;

import dev.ballast.jobs.document.internal.InputException;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.Trade;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A trade as it was read.
 *
 * @param trade empty if there is a {@code verdict}: an estimate without a value, whose note says where and why, or the 0 of an expired trade
 * @param warnings on how its fields were read
 */
public record TradeEntry(
        String id, String where, Optional<Trade> trade, Optional<Estimate> verdict, List<String> warnings) {
    public static TradeEntry failed(String id, String where, Estimate.Status status, String reason) {
        return new TradeEntry(id, where, Optional.empty(), Optional.of(Estimate.missing(status, reason)), List.of());
    }

    static TradeEntry expired(String id, String where, String maturity) {
        return new TradeEntry(
                id,
                where,
                Optional.empty(),
                Optional.of(Estimate.exact(0).withNotes(List.of("The trade expired on " + maturity + "."))),
                List.of());
    }

    public static List<Trade> trades(List<TradeEntry> entries) {
        return entries.stream().flatMap(entry -> entry.trade.stream()).toList();
    }

    /** Priced to the job's tolerance. */
    public TradeEntry withoutTolerance() {
        return new TradeEntry(
                id,
                where,
                trade.map(own -> new Trade(id, own.product(), own.notional(), OptionalDouble.empty())),
                verdict,
                warnings);
    }

    public boolean isExpired() {
        return verdict.filter(Estimate::hasValue).isPresent();
    }

    public Trade tradeOrThrow() {
        return trade.orElseThrow(() -> new InputException(
                isExpired() ? where : "", verdict.orElseThrow().notes().get(0)));
    }
}
