package dev.ballast.path.internal;

import dev.ballast.mlmc.Prior;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.scheme.Convergence;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** What is known of a combination's outputs before any sampling. */
final class Priors {
    private static final long MOST_STEPS_FOR_DRIFT = 1 << 18;
    private static final long MOST_STEPS_FOR_DETAIL = 1L << 50;
    private static final double LEAST_DRIFT_ERROR = 1e-6;

    private static final double MOST_BLINDNESS_ORDER = 8;

    private Priors() {}

    static List<Prior> of(Combination combination, TimeGrid grid) {
        List<List<Prior>> byVariant = combination.variants().stream()
                .map(variant -> of(variant, grid))
                .toList();
        return IntStream.range(0, combination.rows().size() * combination.sources())
                .mapToObj(output -> widened(
                        byVariant.stream()
                                .map(priors -> priors.get(combination.source(output)))
                                .reduce(Priors::worst)
                                .orElseThrow(),
                        combination.rowOf(output).gain()))
                .toList();
    }

    private static Prior widened(Prior prior, double gain) {
        return new Prior(
                prior.alpha(),
                prior.beta(),
                prior.weakOrder(),
                gain * prior.range(),
                prior.trustedLevel(),
                prior.blindness());
    }

    private static Prior worst(Prior a, Prior b) {
        return new Prior(
                Math.min(a.alpha(), b.alpha()),
                Math.min(a.beta(), b.beta()),
                Math.min(a.weakOrder(), b.weakOrder()),
                Math.max(a.range(), b.range()),
                Math.max(a.trustedLevel(), b.trustedLevel()),
                a.blindness());
    }

    private static List<Prior> of(Variant variant, TimeGrid grid) {
        Convergence convergence = variant.scheme().convergence();
        // Without noise, one path shows every outcome there is.
        boolean random = !variant.scheme().dynamics().isDeterministic();
        int forDrift = levelThatFollowsTheDrift(variant.scheme().dynamics(), grid);
        Prior.Blindness blindness = variant.scheme().reachesBoundary()
                ? Prior.Blindness.NONE
                : blindness(variant.scheme().dynamics(), grid);
        int forDates = Math.max(forDrift, grid.levelWithEveryDate());
        return variant.functional().outputs().stream()
                .map(output -> new Prior(
                        output.regularity().alpha(convergence),
                        output.regularity().beta(convergence),
                        convergence.weak(),
                        random ? output.range() : 0,
                        Math.max(
                                output.needsEveryDate() ? forDates : forDrift,
                                levelWithStep(output.longestStep(), grid)),
                        blindness))
                .toList();
    }

    private static int levelWithStep(double longest, TimeGrid grid) {
        int level = 0;
        while (grid.horizon() / grid.steps(level) > longest && grid.steps(level) < MOST_STEPS_FOR_DETAIL) {
            level++;
        }
        return level;
    }

    /** The mass within a distance s of the boundary goes as s to the power of the edge ratio. */
    private static Prior.Blindness blindness(Dynamics dynamics, TimeGrid grid) {
        double order = Math.min(MOST_BLINDNESS_ORDER, dynamics.edgeRatio());
        double shell = Math.max(1, dynamics.dimension() / 2.0)
                * grid.horizon()
                / grid.steps(0)
                / dynamics.memory(grid.horizon());
        return new Prior.Blindness(StrictMath.pow(shell, order), order);
    }

    /**
     * With little noise, every coarse path may end on the wrong side of a strike, and the levels agree on 0. So a level
     * is trusted only once its error in the drift is small beside the spread of the state.
     */
    private static int levelThatFollowsTheDrift(Dynamics dynamics, TimeGrid grid) {
        RealMatrix beta = dynamics.drift().beta();
        RealVector velocity = beta.operate(new ArrayRealVector(dynamics.start()))
                .add(dynamics.drift().b());
        double memory = dynamics.memory(grid.horizon());
        double errorPerStep = 0.25 * memory * beta.operate(velocity).getNorm();
        double allowed = Math.max(LEAST_DRIFT_ERROR, dynamics.leastVolatility() * Math.sqrt(memory / 2));
        int level = 0;
        while (errorPerStep * grid.horizon() / grid.steps(level) > allowed
                && grid.steps(level) < MOST_STEPS_FOR_DRIFT) {
            level++;
        }
        return level;
    }
}
