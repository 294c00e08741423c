package dev.ballast.product;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.formula.internal.Node;
import dev.ballast.product.ProductType.Field;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The trade types that come with Ballast, as a plugin like any other. */
public final class BuiltInProducts implements ProductPlugin {
    static final Field UNDERLYING = Field.required("underlying", "U, a formula of the state");
    static final Field STRIKE = Field.required("strike", "K");
    static final Field OPTION = Field.required("option", "call or put");
    private static final Field FIXINGS =
            Field.optional("fixings", "a list of times, a count or a frequency; continuous if left out");
    private static final Field LOWER = Field.optional("lower", "the lower level");
    private static final Field UPPER = Field.optional("upper", "the upper level");
    private static final Field HIT = Field.optional("barrier_hit", "true if a barrier has been touched already");
    private static final Field FROM = Field.optional("window_start", "when the barriers begin to be watched");
    private static final Field UNTIL = Field.optional("window_end", "when they cease to be");
    private static final Field PAY_AT = Field.optional("pay_at", "maturity or hit: when what a touch earns is paid");
    private static final Field REBATE =
            Field.optional("rebate", "paid per unit if the option is knocked out, or never in");
    private static final List<Field> VANILLA = List.of(
            UNDERLYING,
            STRIKE,
            ProductType.EXERCISE,
            Field.optional("strike_date", "for a forward start: the strike is then K times U on this date"));

    @Override
    public List<ProductType> types() {
        return Stream.of(onTheLastState(), onThePath(), NoteTypes.all(), RateTypes.all())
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
                new ProductType("call", "max(U - K, 0)", VANILLA, terms -> vanilla(Option.CALL, terms)),
                new ProductType("put", "max(K - U, 0)", VANILLA, terms -> vanilla(Option.PUT, terms)),
                new ProductType(
                        "forward",
                        "U - K",
                        List.of(UNDERLYING, STRIKE),
                        terms -> new Payoff(underlying(terms).minus(Formula.of(strike(terms))), terms.maturity())),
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
                        monitored(
                                UNDERLYING,
                                STRIKE,
                                OPTION,
                                Field.optional("past_average", "U's average over time since the start")),
                        BuiltInProducts::asian),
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
                        monitored(
                                UNDERLYING,
                                STRIKE,
                                OPTION,
                                Field.required("knock", "in or out"),
                                LOWER,
                                UPPER,
                                HIT,
                                FROM,
                                UNTIL,
                                REBATE,
                                PAY_AT),
                        BuiltInProducts::barrier),
                new ProductType(
                        "touch",
                        "1 if a barrier was touched",
                        monitored(UNDERLYING, LOWER, UPPER, HIT, FROM, UNTIL, PAY_AT),
                        terms -> touch(terms, Knock.IN)),
                new ProductType(
                        "no-touch",
                        "1 if no barrier was touched",
                        monitored(UNDERLYING, LOWER, UPPER, HIT, FROM, UNTIL),
                        terms -> touch(terms, Knock.OUT)),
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

    static List<Field> monitored(Field... own) {
        return Stream.of(List.of(own), List.of(FIXINGS), ProductType.RUNNING)
                .flatMap(List::stream)
                .toList();
    }

    private enum PayAt {
        MATURITY,
        HIT
    }

    private static Product vanilla(Option option, Terms terms) {
        if (!terms.has("strike_date")) {
            return new Vanilla(option, underlying(terms), strike(terms), terms.maturity());
        }
        Formula fixed = terms.fixing("underlying", "strike_date").times(strike(terms));
        return fixed.node() instanceof Node.Constant known
                ? new Vanilla(option, underlying(terms), known.value(), terms.maturity())
                : new Payoff(option.gain(underlying(terms), fixed).max(Formula.of(0)), terms.maturity());
    }

    private static Product asian(Terms terms) {
        Schedule schedule = terms.schedule();
        if (!terms.has("past_average")) {
            return new Asian(option(terms), underlying(terms), strike(terms), schedule);
        }
        require(
                schedule.isContinuous() && schedule.past().isPresent(),
                "past_average is for an average over time, without fixings, whose start has passed");
        Formula sum = underlying(terms)
                .integral(schedule.maturity())
                .plus(Formula.of(
                        terms.number("past_average") * schedule.past().get().years()));
        return new Payoff(
                option(terms).payoff(sum.over(Formula.of(schedule.life())), strike(terms)), schedule.maturity());
    }

    private static Product barrier(Terms terms) {
        Knock knock = terms.choice("knock", Knock.class);
        require(
                knock == Knock.OUT || !isPaidAtHit(terms),
                "pay_at is hit, but a knock-in pays its rebate at maturity, if there was no hit");
        if (knock == Knock.IN && terms.isTrue("barrier_hit")) {
            return vanilla(option(terms), terms);
        }
        return isPlain(terms)
                ? new Barrier(option(terms), underlying(terms), strike(terms), knock, corridor(terms), terms.schedule())
                : knockable(
                        terms,
                        knock,
                        option(terms).payoff(underlying(terms), strike(terms)),
                        Formula.of(terms.number("rebate", 0)));
    }

    private static Product touch(Terms terms, Knock knock) {
        return isPlain(terms)
                ? new Touch(underlying(terms), knock, corridor(terms), terms.schedule())
                : knockable(terms, knock, Formula.of(1), Formula.of(0));
    }

    private static boolean isPlain(Terms terms) {
        return !terms.isTrue("barrier_hit")
                && Stream.of(UNTIL, REBATE, PAY_AT).map(Field::name).noneMatch(terms::has);
    }

    private static boolean isPaidAtHit(Terms terms) {
        return terms.has("pay_at") && terms.choice("pay_at", PayAt.class) == PayAt.HIT;
    }

    private static Product knockable(Terms terms, Knock knock, Formula payoff, Formula rebate) {
        Formula onTouch = knock == Knock.IN ? payoff : rebate;
        if (terms.isTrue("barrier_hit")) {
            return new Payoff(isPaidAtHit(terms) ? Formula.of(0) : onTouch, terms.maturity());
        }
        return new Knockable(
                underlying(terms),
                corridor(terms),
                terms.schedule(),
                terms.maturity(),
                onTouch,
                knock == Knock.IN ? rebate : payoff,
                isPaidAtHit(terms));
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
