package dev.ballast.jobs.table.internal;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.Multimap;
import dev.ballast.calibration.Quote;
import dev.ballast.calibration.QuoteFitter;
import dev.ballast.jobs.document.internal.Faults;
import dev.ballast.jobs.document.internal.Fields;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.trade.TradeEntry;
import dev.ballast.pricing.Pricer;
import dev.ballast.pricing.Trade;
import dev.ballast.refusal.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Turns the rows of a table into quotes. A fit that left out a row would be another fit, so each bad or empty row is named. */
public record QuoteRows(Book table, Pricer pricer, QuoteFitter fitter, List<String> notes) {
    static final String NORMAL = "normal_volatility";
    static final List<String> LEVELS =
            List.of("quote", "bid", "ask", "volatility", "bid_volatility", "ask_volatility", NORMAL);
    public static final List<String> COLUMNS =
            Stream.concat(LEVELS.stream(), Stream.of("weight")).toList();

    /** No market quotes a fraction above this, nor a percentage below it. */
    private static final double HIGH_VOLATILITY = 3;

    /** Downloads fill in a tiny volatility where they have none. Even a pegged currency's is above this. */
    private static final double LOW_VOLATILITY = 1e-3;

    /** As a fraction, no market's normal volatility is above this. */
    private static final double HIGH_NORMAL = 0.06;

    /** Nor is any below this in basis points, or above it in percent. */
    private static final double LEAST_POINTS = 6;

    /** Any real chain has a few stale quotes. More than one in this many points to a wrong spot, curve or unit. */
    private static final int QUOTES_PER_STALE = 10;

    /** A row's quote, with the gap from bid to ask if it has them. */
    private record Level(double value, Kind kind, OptionalDouble spread) {
        boolean isVolatility() {
            return kind == Kind.BLACK;
        }
    }

    private enum Kind {
        PRICE,
        BLACK,
        NORMAL
    }

    public List<Quote> quotes(List<TradeEntry> selected) {
        List<String> ids = table.entries().stream().map(TradeEntry::id).toList();
        List<String> faults = new ArrayList<>();
        Map<TradeEntry, Level> levels = new LinkedHashMap<>();
        List<String> leftOut = new ArrayList<>();
        for (TradeEntry entry : selected) {
            try {
                Fields row = table.extras().get(ids.indexOf(entry.id()));
                boolean isBlank = LEVELS.stream().noneMatch(row.values()::containsKey);
                if (table.isChain() && (isBlank || entry.isExpired())) {
                    leftOut.add(entry.where() + (isBlank ? ": it has no live quote" : ": it has expired"));
                    continue;
                }
                entry.tradeOrThrow();
                Level level = level(row);
                if (isPlaceholder(level)) {
                    leftOut.add(entry.where() + ": " + level.value + " is a placeholder, and no quote");
                } else {
                    levels.put(entry, level);
                }
            } catch (InputException e) {
                faults.add(e.getMessage());
            }
        }
        List<String> impossible = new ArrayList<>();
        List<Quote> quotes = quotes(levels, ids, impossible::add);
        boolean areFewStale = table.isChain() && impossible.size() * QUOTES_PER_STALE <= levels.size();
        (areFewStale ? leftOut : faults).addAll(impossible);
        if (!faults.isEmpty() || quotes.isEmpty()) {
            throw new InputException("", String.join("\n", Faults.once(faults.isEmpty() ? leftOut : faults)));
        }
        Faults.once(leftOut).forEach(reason -> notes.add("A quote is left out of the fit. " + reason + "."));
        return quotes;
    }

    private boolean isPlaceholder(Level level) {
        boolean isTiny = level.isVolatility() && level.value > 0 && level.value < LOW_VOLATILITY;
        return isTiny || (table.isChain() && level.value == 0);
    }

    private List<Quote> quotes(Map<TradeEntry, Level> levels, List<String> ids, Consumer<String> refuse) {
        boolean isPercent = !levels.isEmpty()
                && levels.values().stream().allMatch(level -> level.isVolatility() && level.value > HIGH_VOLATILITY);
        if (isPercent) {
            notes.add("The volatilities are all above 3, and are read as percentages.");
        }
        boolean isInPoints = !levels.isEmpty()
                && levels.values().stream().allMatch(level -> level.kind == Kind.NORMAL && level.value >= LEAST_POINTS);
        if (isInPoints) {
            notes.add("The normal volatilities are read as basis points.");
        }
        double[] spreads = levels.values().stream()
                .flatMapToDouble(level -> level.spread.stream())
                .filter(spread -> spread > 0)
                .sorted()
                .toArray();
        List<Quote> quotes = new ArrayList<>();
        Multimap<String, String> idsByWarning = LinkedHashMultimap.create();
        levels.forEach((entry, level) -> {
            try {
                entry.warnings().forEach(warning -> idsByWarning.put(warning, entry.id()));
                double weight = table.extras()
                        .get(ids.indexOf(entry.id()))
                        .find("weight")
                        .map(Value::number)
                        .orElseGet(() -> weight(level, spreads));
                quotes.add(InputException.locating(
                        entry.where(),
                        () -> fitter.checked(
                                level.kind == Kind.NORMAL
                                        ? normalQuote(
                                                entry.tradeOrThrow(),
                                                isInPoints ? level.value / 1e4 : level.value,
                                                weight)
                                        : quote(entry.tradeOrThrow(), level, isPercent, weight))));
            } catch (InputException e) {
                refuse.accept(String.valueOf(e.getMessage()));
            }
        });
        // A warning on the job comes with each of its trades.
        idsByWarning
                .asMap()
                .forEach((warning, own) -> notes.add(own.iterator().next()
                        + (own.size() > 1 ? " and " + (own.size() - 1) + " more: " : ": ")
                        + warning));
        return quotes;
    }

    private Quote normalQuote(Trade trade, double volatility, double weight) {
        require(
                volatility < HIGH_NORMAL,
                "normal_volatility is %s, which is too high for a rate's; give fractions such as 0.009, basis points such as 90, or add the sign %%. Black's volatilities of rates are not read",
                volatility);
        return Quote.ofNormalVolatility(pricer, trade, volatility, weight);
    }

    private Quote quote(Trade trade, Level level, boolean isPercent, double weight) {
        if (!level.isVolatility()) {
            return new Quote(trade, level.value, weight);
        }
        require(
                isPercent || level.value <= 2 * HIGH_VOLATILITY,
                "volatility is %s, though others are fractions; if percent was meant, add its sign",
                level.value);
        return Quote.ofVolatility(pricer, trade, isPercent ? level.value / 100 : level.value, weight);
    }

    /** A residual counts in spreads, and the median spread has weight 1. */
    private static double weight(Level level, double[] spreads) {
        double ratio = level.spread.isEmpty() || spreads.length == 0
                ? 1
                : spreads[spreads.length / 2] / Math.max(spreads[0], level.spread.getAsDouble());
        return ratio * ratio;
    }

    /** A price goes before a volatility, and a single value before a bid and an ask. */
    private static Level level(Fields row) {
        for (List<String> names : Lists.partition(COLUMNS.subList(0, 6), 3)) {
            Kind kind = names.contains("volatility") ? Kind.BLACK : Kind.PRICE;
            if (row.find(names.get(0)).isPresent()) {
                return new Level(row.number(names.get(0)), kind, OptionalDouble.empty());
            }
            if (row.find(names.get(1)).or(() -> row.find(names.get(2))).isPresent()) {
                double bid = row.number(names.get(1));
                double ask = row.number(names.get(2));
                if (bid > ask) {
                    throw row.get(names.get(1)).error("the bid " + bid + " is above the ask " + ask);
                }
                return new Level((bid + ask) / 2, kind, OptionalDouble.of(ask - bid));
            }
        }
        return row.find(NORMAL)
                .map(cell -> new Level(cell.number(), Kind.NORMAL, OptionalDouble.empty()))
                .orElseThrow(
                        () -> row.owner()
                                .error(
                                        "the row needs 'quote', which is missing; or else 'volatility', 'normal_volatility', or 'bid' and 'ask'"));
    }
}
