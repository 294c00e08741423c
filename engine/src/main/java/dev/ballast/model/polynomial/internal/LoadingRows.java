package dev.ballast.model.polynomial.internal;

import dev.ballast.model.internal.RowPolynomial;
import dev.ballast.model.internal.Rows;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A block's loadings σ on rows of paths. A root whose argument is negative counts as 0. An instance serves one thread. */
public final class LoadingRows {
    private final Compiled compiled;
    private final double[][] variables;
    private final double[] value;
    private final double[] scratch;

    /** An entry of σ that is not 0. */
    public record Loading(int coordinate, int noise, RowPolynomial value) implements Serializable {}

    record Compiled(int dimension, List<RowPolynomial> radicands, List<Loading> loadings) implements Serializable {
        static Compiled of(Coefficients equations) {
            List<Loading> loadings = new ArrayList<>();
            for (int k = 0; k < equations.dimension(); k++) {
                for (int j = 0; j < equations.noises(); j++) {
                    if (!equations.loadings().get(k).get(j).isZero()) {
                        loadings.add(new Loading(
                                k,
                                j,
                                new RowPolynomial(equations.loadings().get(k).get(j))));
                    }
                }
            }
            return new Compiled(
                    equations.dimension(),
                    equations.radicands().stream().map(RowPolynomial::new).toList(),
                    loadings);
        }
    }

    LoadingRows(Compiled compiled, int width) {
        this.value = new double[width];
        this.scratch = new double[width];
        this.compiled = compiled;
        this.variables = new double[compiled.dimension + compiled.radicands.size()][];
        Arrays.setAll(variables, k -> new double[k < compiled.dimension ? 0 : width]);
    }

    /** Takes the roots at these states, and returns the entries of σ. The states must not change while {@link #value} is used. */
    public List<Loading> at(double[][] state) {
        System.arraycopy(state, 0, variables, 0, compiled.dimension);
        for (int i = 0; i < compiled.radicands.size(); i++) {
            compiled.radicands.get(i).write(variables[compiled.dimension + i], 1, state, scratch);
            Rows.rootOfPositivePart(variables[compiled.dimension + i]);
        }
        return compiled.loadings;
    }

    /** The row is valid until the next call. */
    public double[] value(Loading loading) {
        loading.value.write(value, 1, variables, scratch);
        return value;
    }
}
