package dev.ballast.model;

import dev.ballast.model.internal.Dynamics;
import java.util.List;

/** A polynomial diffusion with its starting point. Time is in years. Models are immutable. */
public interface Model {
    /** The state at time 0, in the model's own units. */
    List<Double> x0();

    /** The number of factors. */
    default int dimension() {
        return x0().size();
    }

    /** The coefficients in standard coordinates. For the engine; not part of the stable interface. */
    Dynamics dynamics();
}
