package dev.ballast.model;

import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.InterestRate;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A polynomial diffusion with its starting point. Time is in years. Models are immutable. */
public interface Model extends Serializable {
    /** The state at time 0, in the model's own units. */
    List<Double> x0();

    /** The number of factors. */
    default int dimension() {
        return x0().size();
    }

    /**
     * Every number that {@link #with} can replace, by name: the start as {@code x1}, {@code x2}.., scalars as in a job,
     * and entries as in {@code b_1} and {@code beta_1_2}. Of a symmetric or skew matrix, only the upper half is named.
     */
    Map<String, Double> parameters();

    /**
     * What each of the {@link #parameters} means, in the same order. By default {@code x1}, {@code x2}.. are the start, a name
     * such as {@code kappa} or {@code rho} has the role that it has in the built-in models, any other has the role
     * {@code OTHER}, and none has bounds. A model whose names mean something else overrides this.
     */
    default List<Parameter> describeParameters() {
        return Named.byCustom(this);
    }

    /**
     * This model with some of its {@link #parameters} replaced.
     *
     * @throws IllegalArgumentException if a name is unknown, or the result is not admissible
     */
    Model with(Map<String, Double> changes);

    /** The name in formulas of each coordinate, beside {@code x1}, {@code x2}..: {@code s} and {@code v}, say. */
    default List<String> variables() {
        return IntStream.rangeClosed(1, dimension()).mapToObj(k -> "x" + k).toList();
    }

    /** Other names for some of the {@link #parameters}, as a job has them: {@code spot} for {@code x1}, say. */
    default Map<String, String> aliases() {
        return dimension() == 1 ? Map.of("x", "x1") : Map.of();
    }

    /** The coefficients in standard coordinates. For the engine; not part of the stable interface. */
    Dynamics dynamics();

    /** Likewise under an interest rate, for equations that have it elsewhere than in an asset's drift. Not part of the stable interface. */
    default Dynamics dynamics(InterestRate rate) {
        return dynamics();
    }
}
