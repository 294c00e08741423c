package dev.ballast.cli.report;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.ballast.cli.input.Arguments;
import dev.ballast.jobs.trade.TradeEntry;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.Price;
import dev.ballast.scheme.Convergence;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A trade's line in the results.
 *
 * @param price empty if the trade could not be read
 */
public record Outcome(TradeEntry entry, Optional<Price> price) {
    /** Pairs entries with the prices of those that were read. */
    public static List<Outcome> of(List<TradeEntry> entries, List<Price> prices) {
        Iterator<Price> next = prices.iterator();
        return entries.stream()
                .map(entry -> new Outcome(entry, entry.trade().map(trade -> next.next())))
                .toList();
    }

    public Estimate estimate() {
        return price.map(Price::estimate).or(entry::verdict).orElseThrow();
    }

    public String status() {
        return entry.isExpired() ? "expired" : status(estimate());
    }

    static String status(Estimate estimate) {
        return estimate.hasValue() ? Arguments.nameOf(estimate.status()) : "failed";
    }

    /** The price, if it has a value. */
    Optional<Price> valued() {
        return price.filter(some -> some.estimate().hasValue());
    }

    double value() {
        return price.map(Price::value).orElse(estimate().value());
    }

    Map<String, Estimate> greeks() {
        return price.map(Price::greeks).orElse(Map.of());
    }

    /** Where and why the trade has no price. */
    public Optional<String> error() {
        return estimate().hasValue()
                ? Optional.empty()
                : Optional.of((price.isPresent() ? entry.where() + ": " : "")
                        + String.join(" ", estimate().notes()));
    }

    public List<String> warnings() {
        return Stream.concat(
                        entry.warnings().stream(), estimate().hasValue() ? estimate().notes().stream() : Stream.empty())
                .toList();
    }

    /** The warnings that a reader may need to act on. */
    List<String> notes() {
        return warnings().stream().filter(Outcome::needsAttention).toList();
    }

    /** Nearly every fitted model is outside the theorems, so only JSON and a study say so. */
    static boolean needsAttention(String warning) {
        return !warning.equals(Convergence.UNPROVED);
    }

    Map<String, Estimate> greeksInMoney() {
        return price.map(some -> Maps.transformValues(
                        some.greeks(),
                        greek -> requireNonNull(greek).times(some.trade().notional())))
                .orElse(Map.of());
    }
}
