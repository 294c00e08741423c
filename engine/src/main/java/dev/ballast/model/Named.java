package dev.ballast.model;

import static dev.ballast.refusal.RefusalException.require;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A model's numbers by name, as {@link Model#parameters} lists them and {@link Model#with} replaces them. */
final class Named {
    private final Map<String, Double> values = new LinkedHashMap<>();

    /** How a matrix's entry below the diagonal follows from the one above. */
    enum Shape {
        ANY,
        SYMMETRIC,
        SKEW
    }

    static Named changed(Model model, Map<String, Double> changes) {
        Named named = new Named();
        named.values.putAll(model.parameters());
        changes.forEach((name, value) -> require(
                named.values.replace(model.aliases().getOrDefault(name, name), value) != null,
                "%s is not a parameter of this model, which has %s",
                name,
                String.join(", ", Iterables.limit(named.values.keySet(), 20))));
        return named;
    }

    Map<String, Double> toMap() {
        return Collections.unmodifiableMap(values);
    }

    Named put(String name, double value) {
        values.put(name, value);
        return this;
    }

    Named put(String prefix, List<Double> vector) {
        IntStream.range(0, vector.size()).forEach(i -> put(prefix + (i + 1), vector.get(i)));
        return this;
    }

    Named put(String name, List<List<Double>> matrix, Shape shape) {
        for (int i = 0; i < matrix.size(); i++) {
            for (int j = shape == Shape.ANY ? 0 : shape == Shape.SKEW ? i + 1 : i; j < matrix.size(); j++) {
                put(entry(name, i, j), matrix.get(i).get(j));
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
