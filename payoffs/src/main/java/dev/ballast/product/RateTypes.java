package dev.ballast.product;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.product.ProductType.Field;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The trade types on interest rates and on credit. */
final class RateTypes {
    private static final Field START = Field.optional("start", "when the first period begins, if not today");
    private static final Field PAYMENTS =
            Field.optional("payments", "the ends of the periods: a list of times, a count or a frequency");
    private static final Field LATER_PAYMENTS =
            Field.optional("payments", "the times of the fixed leg, or a frequency such as 6M until 5Y");
    private static final Field PAST_RATES =
            Field.optional("past_fixings", "the floating rate, by the date on which its period began");
    private static final Field PAYER = Field.required("side", "payer or receiver");
    private static final Field FIXED_RATE = Field.required("fixed_rate", "per year, or ATM for the forward swap rate");
    private static final Field STRIKE_RATE =
            Field.required("strike", "K, a rate per year, or ATM for the forward swap rate");
    private static final Field BUYER = Field.required("side", "buyer or seller, of protection");
    private static final Field SPREAD = Field.required("spread", "the premium per year");
    private static final Field RECOVERY = Field.required("recovery", "the share that is not lost at default");

    private RateTypes() {}

    static List<ProductType> all() {
        return List.of(
                new ProductType(
                        "bond",
                        "1, and any coupon at each period's end",
                        scheduled(Field.optional("coupon", "per year"), PAYMENTS, START),
                        RateTypes::bond),
                new ProductType(
                        "bond-option",
                        "the option on a zero-coupon bond",
                        List.of(
                                BuiltInProducts.OPTION,
                                BuiltInProducts.STRIKE,
                                Field.required("bond_maturity", "when the bond pays 1")),
                        terms -> new BondOption(
                                terms.choice("option", Option.class),
                                terms.number("strike"),
                                terms.maturity(),
                                terms.time("bond_maturity"))),
                new ProductType(
                        "swap",
                        "the floating rate less the fixed one, to the payer, for each period",
                        scheduled(PAYER, FIXED_RATE, PAYMENTS, START, PAST_RATES),
                        terms -> new Swap(
                                terms.choice("side", Swaption.Side.class),
                                terms.number("fixed_rate"),
                                terms.periods("payments"))),
                new ProductType(
                        "cap",
                        "the floating rate's excess over K, for each period",
                        scheduled(STRIKE_RATE, PAYMENTS, START, PAST_RATES),
                        terms -> new Cap(Option.CALL, terms.number("strike"), terms.periods("payments"))),
                new ProductType(
                        "floor",
                        "K's excess over the floating rate, for each period",
                        scheduled(STRIKE_RATE, PAYMENTS, START, PAST_RATES),
                        terms -> new Cap(Option.PUT, terms.number("strike"), terms.periods("payments"))),
                new ProductType(
                        "swaption",
                        "the option on a swap that starts at maturity",
                        scheduled(PAYER, FIXED_RATE, LATER_PAYMENTS, ProductType.EXERCISE),
                        terms -> new Swaption(
                                terms.choice("side", Swaption.Side.class),
                                terms.number("fixed_rate"),
                                terms.maturity(),
                                terms.times("payments"),
                                terms.accruals("payments"))),
                new ProductType(
                        "cds",
                        "1 - recovery at default, to the buyer, less the spread until then",
                        scheduled(BUYER, SPREAD, RECOVERY, PAYMENTS, START),
                        terms -> creditSwap(terms, terms.periods("payments"))),
                new ProductType(
                        "cds-option",
                        "the option on a cds that starts at maturity, if there has been no default",
                        scheduled(BUYER, SPREAD, RECOVERY, LATER_PAYMENTS),
                        terms -> new CreditOption(creditSwap(
                                terms,
                                new Periods(
                                        terms.maturity(),
                                        terms.times("payments"),
                                        terms.accruals("payments"),
                                        Map.of())))));
    }

    private static List<Field> scheduled(Field... own) {
        return Stream.concat(Stream.of(own), ProductType.TENOR_AND_FREQUENCY.stream())
                .toList();
    }

    private static Product bond(Terms terms) {
        require(terms.has("coupon") || !terms.has("payments"), "the bond has payments but no coupon; give one, or 0");
        return terms.number("coupon", 0) == 0
                ? new Bond(terms.maturity())
                : new CouponBond(terms.number("coupon"), terms.periods("payments"), terms.maturity());
    }

    private static CreditSwap creditSwap(Terms terms, Periods periods) {
        return new CreditSwap(
                terms.choice("side", CreditSwap.Side.class),
                terms.number("spread"),
                terms.number("recovery"),
                periods,
                terms.credit());
    }
}
