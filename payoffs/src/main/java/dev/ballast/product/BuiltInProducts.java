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
            Field.optional("fixings", "a list of times, or a count; continuous if left out");
    private static final Field LOWER = Field.optional("lower", "the lower level");
    private static final Field UPPER = Field.optional("upper", "the upper level");
    private static final List<Field> ON_CORRIDOR = List.of(UNDERLYING, LOWER, UPPER, FIXINGS);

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
                        List.of(Field.required("payoff", "a formula of the state or the path"), FIXINGS),
                        terms -> new Payoff(terms.payoff("payoff"), terms.maturity())),
                new ProductType(
                        "call",
                        "max(U - K, 0)",
                        List.of(UNDERLYING, STRIKE),
                        terms -> new Vanilla(Option.CALL, underlying(terms), strike(terms), terms.maturity())),
                new ProductType(
                        "put",
                        "max(K - U, 0)",
                        List.of(UNDERLYING, STRIKE),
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
                        List.of(UNDERLYING, STRIKE, OPTION, FIXINGS),
                        terms -> new Asian(option(terms), underlying(terms), strike(terms), terms.schedule())),
                new ProductType(
                        "lookback",
                        "the option on U's highest (call) or lowest (put); with no strike, U - lowest or highest - U",
                        List.of(UNDERLYING, Field.optional("strike", "K"), OPTION, FIXINGS),
                        terms -> new Lookback(
                                option(terms),
                                underlying(terms),
                                terms.has("strike") ? OptionalDouble.of(strike(terms)) : OptionalDouble.empty(),
                                terms.schedule())),
                new ProductType(
                        "barrier",
                        "the option, if a barrier was (in) or was not (out) touched",
                        List.of(
                                UNDERLYING,
                                STRIKE,
                                OPTION,
                                Field.required("knock", "in or out"),
                                LOWER,
                                UPPER,
                                FIXINGS),
                        terms -> new Barrier(
                                option(terms),
                                underlying(terms),
                                strike(terms),
                                terms.choice("knock", Knock.class),
                                corridor(terms),
                                terms.schedule())),
                new ProductType(
                        "touch",
                        "1 if a barrier was touched",
                        ON_CORRIDOR,
                        terms -> new Touch(underlying(terms), Knock.IN, corridor(terms), terms.schedule())),
                new ProductType(
                        "no-touch",
                        "1 if no barrier was touched",
                        ON_CORRIDOR,
                        terms -> new Touch(underlying(terms), Knock.OUT, corridor(terms), terms.schedule())),
                new ProductType(
                        "range-accrual",
                        "the share of fixings, or of time, with lower <= U <= upper",
                        ON_CORRIDOR,
                        terms -> new RangeAccrual(underlying(terms), corridor(terms), terms.schedule())),
                new ProductType(
                        "variance-swap",
                        "the sum of U's squared changes per year, less K",
                        List.of(UNDERLYING, STRIKE, FIXINGS),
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
                                Field.required("payments", "the times of the fixed leg")),
                        terms -> new Swaption(
                                terms.choice("side", Swaption.Side.class),
                                terms.number("fixed_rate"),
                                terms.maturity(),
                                terms.times("payments"))));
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
