package dev.ballast.model;

import static dev.ballast.refusal.RefusalException.require;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.ballast.model.Parameter.Role;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.InterestRate;
import dev.ballast.model.internal.Piece;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * A model with some parameters that are constant on pieces of time. In {@link #parameters}, piece n of sigma is
 * {@code sigma[n]}, from 1.
 *
 * @param base gives the start, and every other parameter
 * @param pieces by parameter, its value up to each time in years. The last value holds ever after.
 */
public record PiecewiseModel(Model base, Map<String, SortedMap<Double, Double>> pieces) implements Model {
    private static final int MOST_PIECES = 2000;
    private static final MathContext DATE_DIGITS = new MathContext(13);

    /** Checks the model on every piece; the exception names the parameter at fault. */
    public PiecewiseModel {
        Map<String, SortedMap<Double, Double>> all = new LinkedHashMap<>();
        if (base instanceof PiecewiseModel inner) {
            all.putAll(inner.pieces);
            base = inner.base;
        }
        Map<String, Role> roles =
                base.describeParameters().stream().collect(Collectors.toMap(Parameter::name, Parameter::role));
        for (Map.Entry<String, SortedMap<Double, Double>> own : pieces.entrySet()) {
            String name = base.aliases().getOrDefault(own.getKey(), own.getKey());
            Role role = roles.getOrDefault(name, Role.OTHER);
            require(!role.isStart(), "%s is the start, which has one value", own.getKey());
            require(role != Role.EDGE, "%s cannot change in time: a band's edges are fixed", name);
            all.put(name, checked(name, own.getValue()));
        }
        pieces = ImmutableMap.copyOf(all);
        for (double end : ends(pieces)) {
            until(end, base, pieces);
        }
        base = until(0, base, pieces);
    }

    /** A model with one more parameter that changes, given its value up to each time in years. */
    public static PiecewiseModel of(Model model, String parameter, Map<Double, Double> values) {
        return new PiecewiseModel(model, Map.of(parameter, new TreeMap<>(values)));
    }

    /** Times keep 13 digits, as a trade's do. */
    private static SortedMap<Double, Double> checked(String name, Map<Double, Double> values) {
        require(
                !values.isEmpty() && values.size() <= MOST_PIECES,
                "%s has %s pieces; it must have from 1 to %s",
                name,
                values.size(),
                MOST_PIECES);
        SortedMap<Double, Double> rounded = new TreeMap<>();
        values.forEach((end, value) -> {
            require(
                    end > 0 && Double.isFinite(end),
                    "%s has a piece that ends at %s; it must end after today",
                    name,
                    end);
            require(
                    rounded.put(new BigDecimal(end).round(DATE_DIGITS).doubleValue(), value) == null,
                    "%s has two pieces that end at %s",
                    name,
                    end);
        });
        return ImmutableSortedMap.copyOfSorted(rounded);
    }

    private static SortedSet<Double> ends(Map<String, SortedMap<Double, Double>> pieces) {
        SortedSet<Double> ends = new TreeSet<>(Set.of(Double.POSITIVE_INFINITY));
        pieces.values()
                .forEach(values -> ends.addAll(values.headMap(values.lastKey()).keySet()));
        return ends;
    }

    private static Model until(double end, Model base, Map<String, SortedMap<Double, Double>> pieces) {
        return base.with(Maps.transformValues(
                pieces,
                values -> requireNonNull(
                        values.get(end < values.lastKey() ? values.tailMap(end).firstKey() : values.lastKey()))));
    }

    @Override
    public List<Double> x0() {
        return base.x0();
    }

    @Override
    public List<String> variables() {
        return base.variables();
    }

    @Override
    public Map<String, String> aliases() {
        return base.aliases();
    }

    @Override
    public Dynamics dynamics() {
        return dynamics(InterestRate.NONE);
    }

    @Override
    public Dynamics dynamics(InterestRate rate) {
        List<Piece> all = new ArrayList<>();
        double from = 0;
        for (double end : ends(pieces)) {
            for (Piece piece : until(end, base, pieces).dynamics(rate).pieces()) {
                if (piece.end() > from && from < end) {
                    from = Math.min(end, piece.end());
                    all.add(new Piece(from, piece.blocks()));
                }
            }
        }
        List<List<Integer>> noises = all.stream()
                .map(piece ->
                        Lists.transform(piece.blocks(), placed -> placed.block().noises()))
                .distinct()
                .toList();
        require(
                noises.size() == 1,
                "a noise of the model vanishes on some pieces; give its parameter a tiny value there in place of 0");
        return new Dynamics(List.copyOf(all), base.dynamics(rate).layout());
    }

    @Override
    public Map<String, Double> parameters() {
        return named().toMap();
    }

    @Override
    public List<Parameter> describeParameters() {
        return named().descriptions();
    }

    private Named named() {
        Named named = new Named();
        Map<String, Double> constants = base.parameters();
        for (Parameter own : base.describeParameters()) {
            SortedMap<Double, Double> values = pieces.get(own.name());
            if (values == null) {
                named.put(own, requireNonNull(constants.get(own.name())));
                continue;
            }
            int index = 0;
            double from = 0;
            for (Map.Entry<Double, Double> piece : values.entrySet()) {
                String name = nameOf(own.name(), index++);
                named.put(
                        new Parameter(
                                name,
                                own.name(),
                                own.symbol(),
                                own.role(),
                                own.coordinate(),
                                from,
                                own.low(),
                                own.high()),
                        piece.getValue());
                from = piece.getKey();
            }
        }
        return named;
    }

    /** A block's number stays last. */
    private static String nameOf(String parameter, int piece) {
        int end = parameter.contains(".") ? parameter.indexOf('.') : parameter.length();
        return parameter.substring(0, end) + "[" + (piece + 1) + "]" + parameter.substring(end);
    }

    @Override
    public PiecewiseModel with(Map<String, Double> changes) {
        Named named = Named.changed(this, changes);
        Map<String, SortedMap<Double, Double>> changed = new LinkedHashMap<>();
        pieces.forEach((name, values) -> {
            SortedMap<Double, Double> own = new TreeMap<>();
            values.keySet().forEach(end -> own.put(end, named.get(nameOf(name, own.size()))));
            changed.put(name, own);
        });
        return new PiecewiseModel(
                base.with(Maps.toMap(
                        base.parameters().keySet(),
                        name -> named.get(pieces.containsKey(name) ? nameOf(name, 0) : name))),
                changed);
    }
}
