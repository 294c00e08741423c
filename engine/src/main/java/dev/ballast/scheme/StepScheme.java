package dev.ballast.scheme;

import java.io.Serializable;
import java.util.Optional;

/**
 * A time-stepping scheme of your own. Ballast draws the Brownian increments, sums them for the coarse path, and reads every payoff from the
 * nearest point of the domain. List the class in {@code META-INF/services} to load it as a plugin.
 *
 * <p>One instance serves all threads, so it must keep no state. If a step throws, or leaves a number that is not finite, the run ends with the
 * scheme's name.
 */
public interface StepScheme extends Serializable {
    /** The name in jobs and results. */
    String name();

    /** The order in h of the root-mean-square error at a date. It only plans the first samples. */
    double strongOrder();

    /** The order in h of the bias. No bias is extrapolated with a higher order, so do not overstate it. */
    double weakOrder();

    /**
     * Takes one step of one path, in place.
     *
     * @param h in years
     * @param increments of the Brownian motions over the step, each with variance h
     */
    void step(Equation equation, double[] state, double h, double[] increments);

    /** Takes one step of a row of paths, with an array for each variable and each Brownian motion. Override it for speed. */
    default void step(Equation equation, double[][] states, double h, double[][] increments) {
        double[] state = new double[states.length];
        double[] own = new double[increments.length];
        for (int path = 0; path < states[0].length; path++) {
            for (int k = 0; k < state.length; k++) {
                state[k] = states[k][path];
            }
            for (int j = 0; j < own.length; j++) {
                own[j] = increments[j][path];
            }
            step(equation, state, h, own);
            for (int k = 0; k < state.length; k++) {
                states[k][path] = state[k];
            }
        }
    }

    /** Why the scheme does not suit an equation, if it does not. The reason completes "it is not defined for this model: ". */
    default Optional<String> obstacle(Equation equation) {
        return Optional.empty();
    }
}
