package dev.ballast.model;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import dev.ballast.model.Parameter.Role;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Interval;
import dev.ballast.refusal.RefusalException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A model's parameters by name: their values, which {@link Model#with} replaces, and their descriptions. */
final class Named {
    static final Interval ANY_NUMBER = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    static final Interval NOT_NEGATIVE = new Interval(0, Double.POSITIVE_INFINITY);

    /** The roles that the built-in models give these names. Only a model that describes nothing is read by them. */
    private static final Map<String, Role> CUSTOMARY = Map.of(
            "kappa", Role.SPEED,
            "theta", Role.LEVEL,
            "sigma", Role.VOLATILITY,
            "nu", Role.VOLATILITY,
            "rho", Role.CORRELATION,
            "lower", Role.EDGE,
            "upper", Role.EDGE,
            "volatility", Role.ASSET_VOLATILITY,
            "dividend", Role.DIVIDEND);

    private final Map<String, Double> values = new LinkedHashMap<>();
    private final List<Parameter> descriptions = new ArrayList<>();

    /** How a matrix's entry below the diagonal follows from the one above. */
    enum Shape {
        ANY,
        SYMMETRIC,
        SKEW
    }

    static Named changed(Model model, Map<String, Double> changes) {
        Named named = new Named();
        named.values.putAll(model.parameters());
        Map<String, String> aliases = model.aliases();
        changes.forEach((name, value) -> {
            if (named.values.replace(aliases.getOrDefault(name, name), value) == null) {
                throw new RefusalException(name + " is not a parameter of this model, which has "
                        + String.join(", ", Iterables.limit(named.values.keySet(), 20)));
            }
        });
        return named;
    }

    Map<String, Double> toMap() {
        return Collections.unmodifiableMap(values);
    }

    List<Parameter> descriptions() {
        return Collections.unmodifiableList(descriptions);
    }

    /** The default of {@link Model#describeParameters}. An asset is taken to come first, and its variance last. */
    static List<Parameter> byCustom(Model model) {
        Dynamics dynamics = model.dynamics();
        List<String> starts = IntStream.rangeClosed(1, model.dimension())
                .mapToObj(k -> "x" + k)
                .toList();
        return model.parameters().keySet().stream()
                .map(name -> {
                    int k = starts.indexOf(name);
                    if (k >= 0) {
                        return Parameter.of(
                                name, dynamics.spot(dynamics.coordinateOf(k)).isPresent() ? Role.SPOT : Role.START, k);
                    }
                    Role role = CUSTOMARY.getOrDefault(name, Role.OTHER);
                    boolean isOfAsset = role == Role.DIVIDEND || role == Role.ASSET_VOLATILITY;
                    return Parameter.of(name, role, isOfAsset ? 0 : starts.size() - 1);
                })
                .toList();
    }

    Named put(Parameter parameter, double value) {
        values.put(parameter.name(), value);
        descriptions.add(parameter);
        return this;
    }

    Named put(String name, double value, Role role, int coordinate) {
        return put(name, value, role, coordinate, rangeOf(role));
    }

    Named put(String name, double value, Role role, int coordinate, Interval range) {
        return put(Parameter.of(name, role, coordinate).within(range.low(), range.high()), value);
    }

    private static Interval rangeOf(Role role) {
        return switch (role) {
            case SPOT, VARIANCE, ASSET_VOLATILITY, VOLATILITY, SPEED -> NOT_NEGATIVE;
            case CORRELATION -> Interval.UNIT;
            default -> ANY_NUMBER;
        };
    }

    Named putAll(Named others) {
        values.putAll(others.values);
        descriptions.addAll(others.descriptions);
        return this;
    }

    /** Adds the edges of a band, which must lie within the widest band. */
    Named putEdges(Interval band, int coordinate, Interval widest) {
        return put("lower", band.low(), Role.EDGE, coordinate, new Interval(widest.low(), band.high()))
                .put("upper", band.high(), Role.EDGE, coordinate, new Interval(band.low(), widest.high()));
    }

    Named putStartInBall(List<Double> x0) {
        Interval range = new Interval(-1 - Checks.ROUNDING, 1 + Checks.ROUNDING);
        IntStream.range(0, x0.size()).forEach(k -> put("x" + (k + 1), x0.get(k), Role.START, k, range));
        return this;
    }

    /** Adds one parameter for each of the first coordinates, numbered from 1. */
    Named putVector(String symbol, List<Double> vector, Role role) {
        Interval range = rangeOf(role);
        for (int k = 0; k < vector.size(); k++) {
            String name = symbol + (k + 1);
            put(new Parameter(name, name, symbol, role, k, 0, range.low(), range.high()), vector.get(k));
        }
        return this;
    }

    Named putMatrix(String name, List<List<Double>> matrix, Shape shape, Role role) {
        for (int i = 0; i < matrix.size(); i++) {
            for (int j = shape == Shape.ANY ? 0 : shape == Shape.SKEW ? i + 1 : i; j < matrix.size(); j++) {
                put(entry(name, i, j), matrix.get(i).get(j), role, i);
            }
        }
        return this;
    }

    double get(String name) {
        return requireNonNull(values.get(name));
    }

    List<Double> vector(String prefix, int size) {
        return IntStream.rangeClosed(1, size).mapToObj(i -> get(prefix + i)).toList();
    }

    List<List<Double>> matrix(String name, int size, Shape shape) {
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double mirrored = shape == Shape.SKEW ? 0 - matrix[j][i] : matrix[j][i];
                matrix[i][j] = values.getOrDefault(entry(name, i, j), mirrored);
            }
        }
        return Matrices.rows(matrix);
    }

    private static String entry(String name, int row, int column) {
        return name + "_" + (row + 1) + "_" + (column + 1);
    }
}
