package dev.ballast.jobs.market.internal;

import com.google.common.collect.Maps;
import dev.ballast.equations.internal.Equations;
import dev.ballast.jobs.date.internal.Time;
import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.jobs.document.internal.Fields;
import dev.ballast.jobs.document.internal.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Reads the parameters of a model that are given as maps from end time to value.
 *
 * @param timeline that of the job, or of the model's own file
 * @param scale the job's years in one of that timeline's
 * @param elapsed the job's years from that timeline's today to the job's; pieces that have ended since are dropped
 */
public record Pieces(Timeline timeline, double scale, double elapsed) {
    private static final Set<String> CONSTANT =
            Set.of("type", "blocks", "correlation", Equations.START, Equations.EQUATIONS, Equations.DOMAIN);
    private static final Map<String, String> BY_ASSET = Map.of("volatilities", "volatility", "dividends", "dividend");

    /** The fields with the first value in place of each such map, which is put under its parameter's name. */
    Fields extract(Fields fields, Map<String, SortedMap<Double, Double>> pieces) {
        Map<String, Value> plain = new LinkedHashMap<>(fields.values());
        fields.values().forEach((key, value) -> {
            if (BY_ASSET.containsKey(key) && value.isList()) {
                List<Value> items = new ArrayList<>();
                value.items().forEach(item -> items.add(extract(BY_ASSET.get(key) + (items.size() + 1), item, pieces)));
                plain.put(key, new Value(key, value.where(), new Value.Items(items)));
            } else if (key.equals(Equations.PARAMETERS) && !value.isBlank()) {
                Map<String, Value> named = new LinkedHashMap<>();
                value.fields().values().forEach((name, own) -> named.put(name, extract(name, own, pieces)));
                plain.put(key, new Value(key, value.where(), new Value.Named(named)));
            } else if (key.matches("x0|v0|spots?|b|beta|alpha|A0?") && value.content() instanceof Value.Named) {
                throw value.error(key + " cannot change in time; only a scalar parameter can, such as kappa or sigma");
            } else if (!CONSTANT.contains(key)) {
                plain.put(key, extract(key, value, pieces));
            }
        });
        return new Fields(fields.owner(), plain);
    }

    private Value extract(String name, Value value, Map<String, SortedMap<Double, Double>> pieces) {
        if (!(value.content() instanceof Value.Named named)) {
            return value;
        }

        NavigableMap<Double, Double> values = new TreeMap<>();
        Time last = timeline.today();
        for (Value piece : named.values().values()) {
            Time end = timeline.time(Value.of("a time of " + name, piece.where(), piece.name()));
            if (!last.isBefore(end)) {
                throw piece.error(name + " has a piece that ends at " + end.name() + ", which is not after "
                        + last.name() + "; give each piece's end once, in order and in the future");
            }
            last = end;
            values.put(scale * end.years() - elapsed, new Value(name, piece.where(), piece.content()).number());
        }
        if (values.isEmpty()) {
            throw value.mustBe("a number, or values by their end times, as in {6M: 0.1, 2Y: 0.15}");
        }
        SortedMap<Double, Double> left = values.tailMap(Math.min(1e-9, values.lastKey()));
        if (left.firstKey() > 0) {
            pieces.put(name, left);
        }
        return Value.of(value.name(), value.where(), String.valueOf(left.get(left.firstKey())));
    }

    /** The opposite of {@link #extract}, for one field that is being written. */
    static Object insert(String key, Object field, String parameter, SortedMap<Double, Double> values) {
        if ((key.equals("correlation") || key.equals(Equations.PARAMETERS)) && field instanceof Map<?, ?> band) {
            return Maps.transformEntries(band, (name, value) -> parameter.equals(name) ? values : value);
        } else if (BY_ASSET.containsKey(key) && field instanceof List<?> items) {
            return IntStream.range(0, items.size())
                    .mapToObj(i -> parameter.equals(BY_ASSET.get(key) + (i + 1)) ? values : items.get(i))
                    .toList();
        }
        return key.equals(parameter) && field instanceof Double ? values : field;
    }
}
