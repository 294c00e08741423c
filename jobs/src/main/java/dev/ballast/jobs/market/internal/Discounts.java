package dev.ballast.jobs.market.internal;

import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.jobs.date.internal.Time;
import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.jobs.document.internal.Fields;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.refusal.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Reads a job's {@code discount}.
 *
 * @param tables reads a curve from the file that a job names
 */
public record Discounts(
        Timeline timeline,
        Underlyings underlyings,
        StateSpace space,
        Consumer<String> warn,
        BiFunction<String, CurveTable.Stated, CurveTable> tables) {
    public static final List<String> RULES = List.of("rate", "curve", "short_rate", "state_price_density");
    public static final String FIT = "fit_curve";
    private static final List<String> DESCRIPTION = List.of("table", "holds", "frequency", "unit");

    private static final double LONGEST_YEARS = 100;

    public Discount read(Value section) {
        Fields fields = section.fields()
                .allowOnly(Stream.concat(RULES.stream(), Stream.of(FIT)).toList());
        List<Value> rules = fields.values().values().stream()
                .filter(value -> !value.name().equals(FIT))
                .toList();
        if (rules.size() != 1) {
            throw section.error("discount has " + fields.values().keySet() + "; it must have exactly one of "
                    + String.join(", ", RULES));
        }
        Discount rule = InputException.locating(rules.get(0).where(), () -> rule(rules.get(0)));
        return fields.find(FIT)
                .map(curve -> InputException.locating(curve.where(), () -> rule.fittedTo(zeroRates(curve))))
                .orElse(rule);
    }

    private Discount rule(Value value) {
        return switch (value.name()) {
            case "rate" -> Discount.rate(rate(value, warn));
            case "curve" -> Discount.curve(zeroRates(value));
            case "short_rate" -> {
                Formula rate = underlyings.formula(value);
                Slips.ofShortRate(space.atStart(space.resolve(rate.node(), 0))).ifPresent(warn);
                yield Discount.shortRate(rate);
            }
            default -> Discount.statePriceDensity(underlyings.formula(value));
        };
    }

    /** Either {time: rate, ..}, [[time, rate], ..] or the name of a table. */
    private CurveTable points(Value curve, CurveTable.Stated stated) {
        if (curve.content() instanceof Value.Text text && text.text().matches(".*\\.\\p{Alpha}+")) {
            return tables.apply(text.text(), stated);
        }
        stated.unit().ifPresent(unit -> {
            throw unit.error("unit is for a table in a file; here, write the sign % after each rate");
        });
        List<List<Value>> pairs = curve.isList()
                ? curve.items().stream()
                        .map(point -> point.isList()
                                ? point.items()
                                : List.of(
                                        point.fields()
                                                .allowOnly(List.of("time", "rate"))
                                                .get("time"),
                                        point.fields().get("rate")))
                        .toList()
                : curve.fields().values().values().stream()
                        .map(rate -> List.of(Value.of("a time of the curve", rate.where(), rate.name()), rate))
                        .toList();
        return new CurveTable(today -> pairs, stated.is(CurveTable.Holds.DISCOUNT_FACTORS), List.of(), List.of());
    }

    /** A curve may say what it holds, as in {table: FILE, holds: par rates, frequency: 6M, unit: percent}. */
    private Map<Double, Double> zeroRates(Value curve) {
        boolean isDescribed = curve.content() instanceof Value.Named named
                && DESCRIPTION.stream().anyMatch(named.values()::containsKey);
        Fields description =
                isDescribed ? curve.fields().allowOnly(DESCRIPTION) : new Fields(curve, Map.of("table", curve));
        CurveTable.Stated stated = new CurveTable.Stated(
                description
                        .find("holds")
                        .map(holds -> Value.of(
                                        "holds", holds.where(), holds.text().replaceAll("[ _]+", "-"))
                                .choice(CurveTable.Holds.class)),
                description.find("unit"));
        if (!stated.is(CurveTable.Holds.PAR_RATES)
                && description.find("frequency").isPresent()) {
            throw description
                    .get("frequency")
                    .error("frequency is that of par rates; zero rates must be continuously compounded");
        }
        CurveTable table = points(isDescribed ? description.get("table") : curve, stated);
        table.dayCounts().stream()
                .filter(cell -> !timeline.dayCount().isCalled(cell.text()))
                .findFirst()
                .ifPresent(cell -> {
                    throw cell.mustBe("the job's day_count, "
                            + timeline.dayCount().label() + "; change that, or give discount factors");
                });
        List<List<Value>> pairs = table.points().apply(timeline.valuationDate());
        if (pairs.stream().anyMatch(pair -> pair.size() != 2)) {
            throw curve.error("each point of the curve must be [time, rate]");
        }
        return stated.is(CurveTable.Holds.PAR_RATES)
                ? new ParRates(
                                timeline,
                                description
                                        .find("frequency")
                                        .orElseThrow(() -> curve.error(
                                                "par rates need the frequency of their payments, as in frequency: 6M")),
                                warn)
                        .zeroRates(pairs)
                : zeroRates(table, pairs);
    }

    private Map<Double, Double> zeroRates(CurveTable table, List<List<Value>> pairs) {
        Map<Double, Double> points = new HashMap<>();
        List<String> slips = new ArrayList<>();
        for (List<Value> pair : pairs) {
            Time time = timeline.time(pair.get(0));
            if (time.date().isEmpty() && time.years() > LONGEST_YEARS) {
                Slips.ofTime(pair.get(0), time).ifPresent(slips::add);
            }
            double years = timeline.accrual(timeline.today(), time);
            Value value = new Value(
                    table.hasFactors() ? "a discount factor" : "a rate of the curve",
                    pair.get(1).where(),
                    pair.get(1).content());
            if (years < 0) {
                throw pair.get(0).error("the curve has the time " + time.name() + ", which has passed");
            }
            if (table.hasFactors() && years == 0 && value.number() == 1) {
                continue;
            }
            if (points.put(years, table.hasFactors() ? zeroRate(value, years) : rate(value, slips::add)) != null) {
                throw pair.get(0).error("the curve has the time " + pair.get(0).text() + " twice; keep one");
            }
        }
        slips.stream().findFirst().ifPresent(warn);
        return points;
    }

    private static double zeroRate(Value factor, double years) {
        if (!(factor.number() > 0 && factor.number() < 2 && years > 0)) {
            throw factor.mustBe("the price of 1, such as 0.97, and 1 for today");
        }
        return -StrictMath.log(factor.number()) / years;
    }

    private static double rate(Value value, Consumer<String> warn) {
        Slips.ofRate(value).ifPresent(warn);
        return value.number();
    }

    /** Whether bonds have prices that are given in advance, which accrue by the job's day count. */
    public static boolean hasCurve(Value section) {
        return Stream.of("rate", "curve", FIT)
                .anyMatch(key -> section.fields().find(key).isPresent());
    }
}
