package dev.ballast.product;

import dev.ballast.product.ProductType.Field;
import java.util.List;
import java.util.stream.Stream;

/** The trade types of structured notes. */
final class NoteTypes {
    private NoteTypes() {}

    static List<ProductType> all() {
        return List.of(
                new ProductType(
                        "volatility-swap",
                        "the root of the sum of log U's squared changes per year, less K",
                        BuiltInProducts.monitored(BuiltInProducts.UNDERLYING, BuiltInProducts.STRIKE),
                        terms -> new VolatilitySwap(
                                terms.formula("underlying"), terms.number("strike"), terms.schedule())),
                new ProductType(
                        "autocallable",
                        "coupons, and 1 as soon as U reaches the trigger; else at maturity 1, or U / K below the knock-in",
                        Stream.concat(
                                        Stream.of(
                                                BuiltInProducts.UNDERLYING,
                                                BuiltInProducts.STRIKE,
                                                Field.required("fixings", "a list of times, a count or a frequency"),
                                                Field.required("trigger", "the level from which the note ends early"),
                                                Field.required("coupon", "paid at each fixing, and not per year"),
                                                Field.required(
                                                        "coupon_barrier", "the level from which the coupon is paid"),
                                                Field.required(
                                                        "knock_in",
                                                        "the level below which the holder takes the loss at maturity")),
                                        ProductType.RUNNING.stream())
                                .toList(),
                        NoteTypes::autocallable),
                new ProductType(
                        "cashflows",
                        "each flow's formula, on each of its dates",
                        BuiltInProducts.monitored(
                                Field.required("flows", "a list of {dates, pays, when, ends}"),
                                Field.optional("underlying", "U, if there are past_fixings")),
                        terms -> checked(terms.cashflows("flows"))));
    }

    private static Product autocallable(Terms terms) {
        return checked(new Autocall(
                        terms.formula("underlying"),
                        terms.number("strike"),
                        terms.number("trigger"),
                        terms.number("coupon"),
                        terms.number("coupon_barrier"),
                        terms.number("knock_in"))
                .on(terms.periods("fixings"), terms.maturity(), terms.history()));
    }

    /** A missing past value is then told with the trade's place. */
    private static Cashflows checked(Cashflows trade) {
        trade.events();
        return trade;
    }
}
