package dev.ballast.pricing;

import static java.util.Objects.requireNonNull;

import dev.ballast.claim.internal.Counted;
import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import dev.ballast.mlmc.Estimate;
import dev.ballast.product.Cashflows;
import dev.ballast.product.CreditSwap;
import dev.ballast.product.Payment;
import dev.ballast.product.Periods;
import dev.ballast.product.Product;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a trade pays on one date, per unit of notional.
 *
 * @param time in years. A credit swap's payments at default count at the end of their period.
 * @param value today's value of the payment
 * @param chanceOfEnding present if the trade can end early, and may end on this date
 */
public record PaymentValue(double time, Estimate value, Optional<Estimate> chanceOfEnding) {
    /** Prices each date of each trade, to the trade's tolerance. A trade that cannot be priced, or has exercise dates, gets an empty list. */
    public static List<List<PaymentValue>> of(Pricer pricer, List<Trade> trades) {
        Market market = pricer.discount().on(pricer.model(), 1);
        List<List<Parts>> partsByTrade =
                trades.stream().map(trade -> parts(trade.product(), market)).toList();
        List<Trade> all = new ArrayList<>();
        for (int k = 0; k < trades.size(); k++) {
            Trade trade = trades.get(k);
            partsByTrade.get(k).stream()
                    .flatMap(parts -> Stream.concat(Stream.of(parts.paid()), parts.ending().stream()))
                    .forEach(part -> all.add(new Trade(
                            "part " + all.size(), Counted.like(trade.product(), part), 1, trade.tolerance())));
        }
        Iterator<Price> prices = all.isEmpty()
                ? Collections.emptyIterator()
                : pricer.forParts().price(all).prices().iterator();
        return partsByTrade.stream()
                .map(own -> own.stream()
                        .map(parts -> new PaymentValue(
                                parts.time(),
                                prices.next().estimate(),
                                parts.ending().map(any -> prices.next().estimate())))
                        .toList())
                .toList();
    }

    /** Products whose prices are one date's value and its chance of ending. */
    private record Parts(double time, Product paid, Optional<Product> ending) {}

    private static List<Parts> parts(Product whole, Market market) {
        Product product = Counted.plain(whole);
        NavigableSet<Double> dates = new TreeSet<>();
        try {
            (product instanceof CreditSwap swap
                            ? swap.periods().toCome().stream().map(Periods.Period::to)
                            : product.payments(market).stream().map(Payment::time))
                    .forEach(dates::add);
        } catch (IllegalArgumentException toldWithItsPrice) {
            return List.of();
        }
        Map<Double, Formula> endings = product instanceof Cashflows flows ? flows.endings() : Map.of();
        // All the dates are priced on one market, so the trade's payments are made once.
        IdentityHashMap<Market, Map<Double, List<Payment>>> byMarket = new IdentityHashMap<>();
        Function<Market, Map<Double, List<Payment>>> byDate = own -> byMarket.computeIfAbsent(
                own,
                key -> product.payments(own).stream()
                        .collect(Collectors.groupingBy(payment -> requireNonNull(dates.ceiling(payment.time())))));
        return dates.stream()
                .map(date -> new Parts(
                        date,
                        own -> byDate.apply(own).getOrDefault(date, List.of()),
                        Optional.ofNullable(endings.get(date))
                                .map(ends -> own -> Payment.single(date, ends.over(own.deflator(date))))))
                .toList();
    }
}
