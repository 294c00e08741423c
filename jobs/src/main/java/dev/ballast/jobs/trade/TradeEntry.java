package dev.ballast.jobs.trade;

import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.Trade;
import dev.ballast.refusal.InputException;
import java.util.List;
import java.util.Optional;

/**
 * A trade as it was read.
 *
 * @param where the file and line
 * @param trade empty if there is a {@code verdict}: an estimate without a value, whose note says where and why, or the 0 of an expired trade
 * @param warnings on how its fields were read
 */
public record TradeEntry(
        String id, String where, Optional<Trade> trade, Optional<Estimate> verdict, List<String> warnings) {

    /** Whether the trade ended before the valuation date, and so is worth 0. */
    public boolean isExpired() {
        return verdict.filter(Estimate::hasValue).isPresent();
    }

    /**
     * The trade.
     *
     * @throws InputException if it has expired, or could not be read
     */
    public Trade tradeOrThrow() {
        return trade.orElseThrow(() -> new InputException(
                isExpired() ? where : "", verdict.orElseThrow().notes().get(0)));
    }
}
