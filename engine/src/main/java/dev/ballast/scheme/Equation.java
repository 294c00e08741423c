package dev.ballast.scheme;

import java.util.Arrays;

/**
 * The equation dX = b(X) dt + σ(X) dW that a {@link StepScheme} steps, in the model's variables as they are written: an asset is its price.
 * It is one independent block of the model, with the parameters that hold over the step. The Brownian motions are independent.
 *
 * <p>Each method has a form for one path, and one for rows: an array for each variable, with an entry for each path. Any state may be given.
 * The drift sees it as it is, and the diffusion sees the nearest point of the domain.
 */
public interface Equation {
    /** The number of variables. */
    int dimension();

    /** The number of Brownian motions. */
    int noises();

    /** Writes b, by variable and path. */
    void drift(double[][] states, double[][] drift);

    /** Writes σ, by variable, Brownian motion and path. */
    void diffusion(double[][] states, double[][][] diffusion);

    /** Replaces each state by the nearest point of the domain. */
    void project(double[][] states);

    /** b at one state. */
    default double[] drift(double[] state) {
        double[][] drift = new double[dimension()][1];
        drift(asRows(state), drift);
        return ofOnePath(drift);
    }

    /** σ at one state, by variable and Brownian motion. */
    default double[][] diffusion(double[] state) {
        double[][][] diffusion = new double[dimension()][noises()][1];
        diffusion(asRows(state), diffusion);
        double[][] matrix = new double[diffusion.length][];
        Arrays.setAll(matrix, k -> ofOnePath(diffusion[k]));
        return matrix;
    }

    /** Replaces one state by the nearest point of the domain. */
    default void project(double[] state) {
        double[][] rows = asRows(state);
        project(rows);
        Arrays.setAll(state, k -> rows[k][0]);
    }

    private static double[][] asRows(double[] state) {
        double[][] rows = new double[state.length][];
        Arrays.setAll(rows, k -> new double[] {state[k]});
        return rows;
    }

    private static double[] ofOnePath(double[][] rows) {
        double[] values = new double[rows.length];
        Arrays.setAll(values, k -> rows[k][0]);
        return values;
    }
}
