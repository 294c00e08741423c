package dev.ballast.path;

import static com.google.common.base.Preconditions.checkArgument;

import dev.ballast.mlmc.Batch;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.mlmc.Prior;
import dev.ballast.mlmc.Tally;
import dev.ballast.random.Simd;
import dev.ballast.scheme.Convergence;
import dev.ballast.scheme.Discretisation;
import java.util.List;

/** The levels of a path functional under a scheme. Level l takes n0 × 2^l steps. */
public final class PathSampler implements LevelSampler {
    private static final long MOST_BASE_STEPS = 1L << 50;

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
        return withSteps(scheme, functional, simd, stableSteps(scheme, functional.horizon()));
    }

    /** Starts from exactly this many steps, stable or not. */
    public static PathSampler withSteps(Discretisation scheme, PathFunctional functional, Simd simd, long steps) {
        checkArgument(steps >= 1 && steps <= MOST_BASE_STEPS, "steps is %s; it must be from 1 to 2^50", steps);
        return new PathSampler(scheme, functional, new TimeGrid(functional.horizon(), steps), simd);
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
        return functional.outputs().stream()
                .map(output -> new Prior(
                        output.regularity().alpha(convergence),
                        output.regularity().beta(convergence),
                        convergence.weak(),
                        random ? output.range() : 0,
                        0))
                .toList();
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
