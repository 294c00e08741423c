package dev.ballast.product;

import dev.ballast.formula.Formula;
import dev.ballast.product.ProductType.Field;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The trade types that come with Ballast, as a plugin like any other. */
public final class BuiltInProducts implements ProductPlugin {
    private static final Field UNDERLYING = Field.required("underlying", "U, a formula of the state");
    private static final Field STRIKE = Field.required("strike", "K");
    private static final Field OPTION = Field.required("option", "call or put");
    private static final Field FIXINGS =
            Field.optional("fixings", "a list of times, a count or a frequency; continuous if left out");
    private static final Field LOWER = Field.optional("lower", "the lower level");
    private static final Field UPPER = Field.optional("upper", "the upper level");
    private static final Field HIT = Field.optional("barrier_hit", "true if a barrier has been touched already");
    private static final List<Field> TOUCH = monitored(UNDERLYING, LOWER, UPPER, HIT);

    @Override
    public List<ProductType> types() {
        return Stream.of(onTheLastState(), onThePath(), onRates())
                .flatMap(List::stream)
                .toList();
    }

    private static List<ProductType> onTheLastState() {
        return List.of(
                new ProductType(
                        "formula",
                        "the formula",
                        monitored(
                                Field.required("payoff", "a formula of the state or the path"),
                                Field.optional("underlying", "U, if there are past_fixings"),
                                ProductType.EXERCISE),
                        terms -> new Payoff(terms.payoff("payoff"), terms.maturity())),
                new ProductType(
                        "call",
                        "max(U - K, 0)",
                        List.of(UNDERLYING, STRIKE, ProductType.EXERCISE),
                        terms -> new Vanilla(Option.CALL, underlying(terms), strike(terms), terms.maturity())),
                new ProductType(
                        "put",
                        "max(K - U, 0)",
                        List.of(UNDERLYING, STRIKE, ProductType.EXERCISE),
                        terms -> new Vanilla(Option.PUT, underlying(terms), strike(terms), terms.maturity())),
                new ProductType(
                        "digital",
                        "1 if in the money",
                        List.of(UNDERLYING, STRIKE, OPTION),
                        terms -> new Digital(option(terms), underlying(terms), strike(terms), terms.maturity())));
    }

    private static List<ProductType> onThePath() {
        return List.of(
                new ProductType(
                        "asian",
                        "the option on U's average",
                        monitored(UNDERLYING, STRIKE, OPTION),
                        terms -> new Asian(option(terms), underlying(terms), strike(terms), terms.schedule())),
                new ProductType(
                        "lookback",
                        "the option on U's highest (call) or lowest (put); with no strike, U - lowest or highest - U",
                        monitored(UNDERLYING, Field.optional("strike", "K"), OPTION),
                        terms -> new Lookback(
                                option(terms),
                                underlying(terms),
                                terms.has("strike") ? OptionalDouble.of(strike(terms)) : OptionalDouble.empty(),
                                terms.schedule())),
                new ProductType(
                        "barrier",
                        "the option, if a barrier was (in) or was not (out) touched",
                        monitored(UNDERLYING, STRIKE, OPTION, Field.required("knock", "in or out"), LOWER, UPPER, HIT),
                        BuiltInProducts::barrier),
                new ProductType("touch", "1 if a barrier was touched", TOUCH, terms -> touch(terms, Knock.IN)),
                new ProductType("no-touch", "1 if no barrier was touched", TOUCH, terms -> touch(terms, Knock.OUT)),
                new ProductType(
                        "range-accrual",
                        "the share of fixings, or of time, with lower <= U <= upper",
                        monitored(UNDERLYING, LOWER, UPPER),
                        terms -> new RangeAccrual(underlying(terms), corridor(terms), terms.schedule())),
                new ProductType(
                        "variance-swap",
                        "the sum of U's squared changes per year, less K",
                        monitored(UNDERLYING, STRIKE),
                        terms -> new VarianceSwap(underlying(terms), strike(terms), terms.schedule())));
    }

    private static List<ProductType> onRates() {
        return List.of(
                new ProductType("bond", "1", List.of(), terms -> new Bond(terms.maturity())),
                new ProductType(
                        "bond-option",
                        "the option on a zero-coupon bond",
                        List.of(OPTION, STRIKE, Field.required("bond_maturity", "when the bond pays 1")),
                        terms -> new BondOption(
                                option(terms), strike(terms), terms.maturity(), terms.time("bond_maturity"))),
                new ProductType(
                        "swaption",
                        "the option on a swap that starts at maturity",
                        List.of(
                                Field.required("side", "payer or receiver"),
                                Field.required("fixed_rate", "per year"),
                                Field.required(
                                        "payments", "the times of the fixed leg, or a frequency such as 6M until 5Y"),
                                ProductType.EXERCISE),
                        terms -> new Swaption(
                                terms.choice("side", Swaption.Side.class),
                                terms.number("fixed_rate"),
                                terms.maturity(),
                                terms.times("payments"),
                                terms.accruals("payments"))));
    }

    private static List<Field> monitored(Field... own) {
        return Stream.of(List.of(own), List.of(FIXINGS), ProductType.RUNNING)
                .flatMap(List::stream)
                .toList();
    }

    private static Product barrier(Terms terms) {
        Knock knock = terms.choice("knock", Knock.class);
        if (terms.isTrue("barrier_hit")) {
            return onceHit(
                    knock, new Vanilla(option(terms), underlying(terms), strike(terms), terms.maturity()), terms);
        }
        return new Barrier(option(terms), underlying(terms), strike(terms), knock, corridor(terms), terms.schedule());
    }

    private static Product touch(Terms terms, Knock knock) {
        return terms.isTrue("barrier_hit")
                ? onceHit(knock, new Bond(terms.maturity()), terms)
                : new Touch(underlying(terms), knock, corridor(terms), terms.schedule());
    }

    private static Product onceHit(Knock knock, Product knockedIn, Terms terms) {
        return knock == Knock.IN ? knockedIn : new Payoff(Formula.of(0), terms.maturity());
    }

    private static Formula underlying(Terms terms) {
        return terms.formula("underlying");
    }

    private static double strike(Terms terms) {
        return terms.number("strike");
    }

    private static Option option(Terms terms) {
        return terms.choice("option", Option.class);
    }

    private static Corridor corridor(Terms terms) {
        return new Corridor(
                terms.number("lower", Double.NEGATIVE_INFINITY), terms.number("upper", Double.POSITIVE_INFINITY));
    }
}
