package dev.ballast.cli.input;

import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.StateSpace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads a job's {@code discount}. */
final class Discounts {
    private static final List<String> KEYS = List.of("rate", "curve", "short_rate", "state_price_density");

    private Discounts() {}

    static Discount read(
            Value section, Timeline timeline, Underlyings underlyings, StateSpace space, Consumer<String> warn) {
        Fields fields = section.fields().allowOnly(KEYS);
        if (fields.values().size() != 1) {
            throw section.error("discount has " + fields.values().keySet() + "; it must have exactly one of "
                    + String.join(", ", KEYS));
        }
        Value value = fields.values().values().iterator().next();
        return InputException.locating(value.where(), () -> switch (value.name()) {
            case "rate" -> Discount.rate(rate(value, warn));
            case "curve" -> Discount.curve(points(value, timeline, warn));
            case "short_rate" -> {
                Formula rate = underlyings.formula(value);
                Slips.ofShortRate(space.atStart(space.resolve(rate.node(), 0))).ifPresent(warn);
                yield Discount.shortRate(rate);
            }
            default -> Discount.statePriceDensity(underlyings.formula(value));
        });
    }

    /** Either {time: rate, ..} or [[time, rate], ..]. */
    private static Map<Double, Double> points(Value curve, Timeline timeline, Consumer<String> warn) {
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
        Map<Double, Double> points = new HashMap<>();
        List<String> slips = new ArrayList<>();
        for (List<Value> pair : pairs) {
            if (pair.size() != 2) {
                throw curve.error("each point of the curve must be [time, rate]");
            } else if (points.put(
                            timeline.accrual(timeline.today(), timeline.time(pair.get(0))),
                            rate(
                                    new Value(
                                            "a rate of the curve",
                                            pair.get(1).where(),
                                            pair.get(1).content()),
                                    slips::add))
                    != null) {
                throw pair.get(0).error("the curve has the time " + pair.get(0).text() + " twice; keep one");
            }
        }
        slips.stream().findFirst().ifPresent(warn);
        return points;
    }

    private static double rate(Value value, Consumer<String> warn) {
        Slips.ofRate(value).ifPresent(warn);
        return value.number();
    }

    /** Whether the rates are given in advance, and so accrue by the job's day count. */
    static boolean isCertain(Value section) {
        return section.fields()
                .find("rate")
                .or(() -> section.fields().find("curve"))
                .isPresent();
    }
}
