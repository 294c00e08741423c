package dev.ballast.cli.input;

import dev.ballast.discount.Discount;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a job's {@code discount}. */
final class Discounts {
    private static final List<String> KEYS = List.of("rate", "curve", "short_rate", "state_price_density");

    private Discounts() {}

    static Discount read(Value section, Timeline timeline, Underlyings underlyings) {
        Fields fields = section.fields().allowOnly(KEYS);
        if (fields.values().size() != 1) {
            throw section.error("discount has " + fields.values().keySet() + "; it must have exactly one of "
                    + String.join(", ", KEYS));
        }
        Value value = fields.values().values().iterator().next();
        return InputException.locating(value.where(), () -> switch (value.name()) {
            case "rate" -> Discount.rate(value.number());
            case "curve" -> Discount.curve(points(value, timeline));
            case "short_rate" -> Discount.shortRate(underlyings.formula(value));
            default -> Discount.statePriceDensity(underlyings.formula(value));
        });
    }

    /** Either {time: rate, ..} or [[time, rate], ..]. */
    private static Map<Double, Double> points(Value curve, Timeline timeline) {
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
        for (List<Value> pair : pairs) {
            if (pair.size() != 2) {
                throw curve.error("each point of the curve must be [time, rate]");
            } else if (points.put(timeline.years(pair.get(0)), pair.get(1).number()) != null) {
                throw pair.get(0).error("the curve has the time " + pair.get(0).text() + " twice; keep one");
            }
        }
        return points;
    }
}
