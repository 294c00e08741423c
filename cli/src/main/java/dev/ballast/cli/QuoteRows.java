package dev.ballast.cli;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import dev.ballast.calibration.Quote;
import dev.ballast.calibration.QuoteFitter;
import dev.ballast.cli.input.Fields;
import dev.ballast.cli.input.InputException;
import dev.ballast.cli.input.TradeEntry;
import dev.ballast.cli.input.Value;
import dev.ballast.cli.table.Book;
import dev.ballast.pricing.Pricer;
import dev.ballast.pricing.Trade;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Turns the rows of a table into quotes. A fit that left out a bad row would be another fit, so every bad row is named. */
record QuoteRows(Book table, Pricer pricer, QuoteFitter fitter, List<String> notes) {
    static final List<String> COLUMNS =
            List.of("quote", "bid", "ask", "volatility", "bid_volatility", "ask_volatility", "weight");

    /** No market quotes a fraction above this, nor a percentage below it. */
    private static final double HIGH_VOLATILITY = 3;

    /** A row's quote, with the gap from bid to ask if it has them. */
    private record Level(double value, boolean isVolatility, OptionalDouble spread) {}

    List<Quote> quotes(List<TradeEntry> selected) {
        List<String> ids = table.entries().stream().map(TradeEntry::id).toList();
        List<String> faults = new ArrayList<>();
        Map<TradeEntry, Level> levels = new LinkedHashMap<>();
        for (TradeEntry entry : selected) {
            try {
                entry.tradeOrThrow();
                levels.put(entry, level(table.extras().get(ids.indexOf(entry.id()))));
            } catch (InputException e) {
                faults.add(e.getMessage());
            }
        }
        boolean isPercent = !levels.isEmpty()
                && levels.values().stream().allMatch(level -> level.isVolatility && level.value > HIGH_VOLATILITY);
        if (isPercent) {
            notes.add("The volatilities are all above 3, and are read as percentages.");
        }
        double[] spreads = levels.values().stream()
                .flatMapToDouble(level -> level.spread.stream())
                .filter(spread -> spread > 0)
                .sorted()
                .toArray();
        List<Quote> quotes = new ArrayList<>();
        levels.forEach((entry, level) -> {
            try {
                entry.warnings().forEach(warning -> notes.add(entry.id() + ": " + warning));
                double weight = table.extras()
                        .get(ids.indexOf(entry.id()))
                        .find("weight")
                        .map(Value::number)
                        .orElseGet(() -> weight(level, spreads));
                quotes.add(InputException.locating(
                        entry.where(), () -> fitter.checked(quote(entry.tradeOrThrow(), level, isPercent, weight))));
            } catch (InputException e) {
                faults.add(e.getMessage());
            }
        });
        if (!faults.isEmpty()) {
            throw new InputException("", String.join("\n", faults));
        }
        return quotes;
    }

    private Quote quote(Trade trade, Level level, boolean isPercent, double weight) {
        if (!level.isVolatility) {
            return new Quote(trade, level.value, weight);
        }
        checkArgument(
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
            boolean isVolatility = names.contains("volatility");
            if (row.find(names.get(0)).isPresent()) {
                return new Level(row.number(names.get(0)), isVolatility, OptionalDouble.empty());
            }
            if (row.find(names.get(1)).or(() -> row.find(names.get(2))).isPresent()) {
                double bid = row.number(names.get(1));
                double ask = row.number(names.get(2));
                if (bid > ask) {
                    throw row.get(names.get(1)).error("the bid " + bid + " is above the ask " + ask);
                }
                return new Level((bid + ask) / 2, isVolatility, OptionalDouble.of(ask - bid));
            }
        }
        throw row.owner().error("the row needs 'quote', which is missing; or else 'volatility', or 'bid' and 'ask'");
    }
}
