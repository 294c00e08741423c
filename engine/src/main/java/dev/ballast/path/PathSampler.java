package dev.ballast.path;

import static com.google.common.base.Preconditions.checkArgument;

import dev.ballast.mlmc.Batch;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.mlmc.Prior;
import dev.ballast.mlmc.Tally;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Spectrum;
import dev.ballast.random.Simd;
import dev.ballast.scheme.Convergence;
import dev.ballast.scheme.Discretisation;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** The levels of a path functional under a scheme. Level l takes n0 × 2^l steps. */
public final class PathSampler implements LevelSampler {
    /** So many dates are on the grid of every level. */
    public static final int FEW_DATES = TimeGrid.FEW_DATES;

    private static final long MOST_BASE_STEPS = 1L << 50;
    private static final long MOST_STEPS_FOR_DRIFT = 1 << 18;
    private static final double LEAST_DRIFT_ERROR = 1e-6;

    private final Discretisation scheme;
    private final PathFunctional functional;
    private final TimeGrid grid;
    private final Simd simd;

    private PathSampler(Discretisation scheme, PathFunctional functional, TimeGrid grid, Simd simd) {
        this.scheme = scheme;
        this.functional = functional;
        this.grid = grid;
        this.simd = simd;
    }

    /**
     * Starts from the coarsest stable grid. On a coarser one paths blow up and the projection pins them to the sphere,
     * so that the levels agree with each other on a wrong value.
     */
    public static PathSampler of(Discretisation scheme, PathFunctional functional, Simd simd) {
        double horizon = functional.horizon();
        return new PathSampler(
                scheme, functional, TimeGrid.atLeast(stableSteps(scheme, horizon), horizon, functional.dates()), simd);
    }

    /** Starts from exactly this many steps, stable or not. */
    public static PathSampler withSteps(Discretisation scheme, PathFunctional functional, Simd simd, long steps) {
        checkArgument(steps >= 1 && steps <= MOST_BASE_STEPS, "steps is %s; it must be from 1 to 2^50", steps);
        return new PathSampler(
                scheme, functional, TimeGrid.exactly(steps, functional.horizon(), functional.dates()), simd);
    }

    /** The least power of two, from 2, of equal steps on which the scheme is stable up to the horizon. */
    public static long stableSteps(Discretisation scheme, double horizon) {
        double longest = scheme.longestStep(horizon);
        long steps = 2;
        while (steps < MOST_BASE_STEPS && !(horizon / steps <= longest)) {
            steps *= 2;
        }
        return steps;
    }

    @Override
    public List<Prior> priors() {
        Convergence convergence = scheme.convergence();
        // Without noise, one path shows every outcome there is.
        boolean random = !scheme.dynamics().isDeterministic();
        int forDrift = levelThatFollowsTheDrift();
        int forDates = Math.max(forDrift, grid.levelWithEveryDate());
        return functional.outputs().stream()
                .map(output -> new Prior(
                        output.regularity().alpha(convergence),
                        output.regularity().beta(convergence),
                        convergence.weak(),
                        random ? output.range() : 0,
                        output.needsEveryDate() ? forDates : forDrift))
                .toList();
    }

    /**
     * With little noise, every coarse path may end on the wrong side of a strike, and the levels agree on 0. So a level
     * is trusted only once its error in the drift is small beside the spread of the state.
     */
    private int levelThatFollowsTheDrift() {
        Dynamics dynamics = scheme.dynamics();
        RealMatrix beta = dynamics.drift().beta();
        RealVector velocity = beta.operate(new ArrayRealVector(dynamics.start()))
                .add(dynamics.drift().b());
        double memory =
                Math.min(functional.horizon(), 1 / Math.abs(Spectrum.of(beta).largest()));
        double errorPerStep = 0.25 * memory * beta.operate(velocity).getNorm();
        double allowed = Math.max(LEAST_DRIFT_ERROR, dynamics.leastVolatility() * Math.sqrt(memory / 2));
        int level = 0;
        while (errorPerStep * functional.horizon() / grid.steps(level) > allowed
                && grid.steps(level) < MOST_STEPS_FOR_DRIFT) {
            level++;
        }
        return level;
    }

    @Override
    public long steps(int level) {
        return grid.steps(level);
    }

    @Override
    public List<Tally> sample(Batch batch) {
        return new BatchSimulation(scheme, grid, functional, simd, batch).run();
    }
}
