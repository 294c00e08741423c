package dev.ballast.path.internal;

import static dev.ballast.refusal.RefusalException.require;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import dev.ballast.mlmc.Batch;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.mlmc.Prior;
import dev.ballast.mlmc.Tally;
import dev.ballast.mlmc.internal.Probed;
import dev.ballast.model.internal.Spectrum;
import dev.ballast.random.Simd;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.random.internal.SobolNormals;
import dev.ballast.scheme.internal.Discretisation;
import java.io.Serializable;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The levels of a path functional under a scheme. Level l takes n0 × 2^l steps. */
public final class PathSampler implements LevelSampler, Probed, Serializable {
    /** Up to this many dates are on the grid of every level. */
    public static final int FEW_DATES = TimeGrid.FEW_DATES;

    /** Far beyond any run, and small enough that finer levels still fit in a long. */
    private static final long MOST_BASE_STEPS = 1L << 50;

    /** The last state depends on the last 2.5 reversion times: an earlier error has shrunk by exp(-2.5), to 8%. */
    private static final double MEMORIES = 2.5;

    /** A finer end doubles the steps, which pays only if the life is this many times as long as that end. */
    private static final double LEAST_FORGOTTEN = 4;

    /** The numbers of a batch's random streams. */
    private static final long BROWNIAN_MOTION = 0;

    private static final long SCRAMBLING = 2;

    private final Combination combination;
    private final TimeGrid grid;
    private final Simd simd;
    /** The rate per year at which the state forgets a shock, if base levels are quasi-random. */
    private final @Nullable Double reversion;

    private final boolean hasTwin;
    private final List<Combination.Watched> probes;

    private PathSampler(Combination combination, TimeGrid grid, Simd simd, @Nullable Double reversion) {
        this.combination = combination;
        this.grid = grid;
        this.simd = simd;
        this.reversion = reversion;
        this.hasTwin = combination.hasTwin() && grid.refinement() == 2;
        this.probes = combination.probes();
    }

    /**
     * Starts from the coarsest stable grid. On a coarser one paths blow up and the projection pins them to the sphere,
     * so that the levels agree with each other on a wrong value.
     */
    public static PathSampler of(Discretisation scheme, PathFunctional functional, Simd simd) {
        return of(Combination.of(scheme, functional), functional, simd, false);
    }

    /** Starts from the coarsest grid, through a functional's dates, that is stable for every variant. */
    public static PathSampler of(Combination combination, PathFunctional dated, Simd simd, boolean startsOnEveryDate) {
        long steps = combination.isExactOnDates()
                ? 1
                : combination.variants().stream()
                        .mapToLong(variant -> stableSteps(variant.scheme(), dated.horizon()))
                        .max()
                        .orElseThrow();
        double horizon = dated.horizon();
        Set<Double> changes = combination.changes(horizon);
        if (dated.hasManyHorizons()) {
            return new PathSampler(
                    combination, TimeGrid.onEveryDate(steps, horizon, dated.dates(), changes), simd, null);
        }
        double remembered = MEMORIES
                * combination
                        .variants()
                        .get(0)
                        .scheme()
                        .dynamics()
                        .factors()
                        .mapToDouble(factor -> factor.memory(horizon))
                        .max()
                        .orElseThrow();
        // Mean reversion erases the errors of early steps. So for a payoff of the last state, the grid is made finer
        // near the end.
        boolean isLate = steps > 1
                && horizon > LEAST_FORGOTTEN * remembered
                && dated.dates().isEmpty()
                && changes.isEmpty()
                && dated.outputs().stream()
                        .allMatch(
                                output -> !output.readsThroughout() || output.regularity() == Regularity.DISCONTINUOUS);
        return new PathSampler(
                combination,
                isLate
                        ? TimeGrid.finerFrom(horizon - remembered, steps, horizon)
                        : TimeGrid.atLeast(
                                steps,
                                horizon,
                                dated.dates(),
                                startsOnEveryDate ? Sets.union(changes, dated.dates()) : changes),
                simd,
                null);
    }

    /** Starts from exactly this many steps, stable or not. */
    public static PathSampler withSteps(Discretisation scheme, PathFunctional functional, Simd simd, long steps) {
        require(steps >= 1 && steps <= MOST_BASE_STEPS, "steps is %s; it must be from 1 to 2^50", steps);
        return new PathSampler(
                Combination.of(scheme, functional),
                TimeGrid.exactly(
                        steps,
                        functional.horizon(),
                        functional.dates(),
                        Set.copyOf(scheme.dynamics().changes(functional.horizon()))),
                simd,
                null);
    }

    /** On a ladder that the user has chosen, in which each level has so many times the steps of the one below. */
    public static PathSampler onLadder(
            Combination combination, PathFunctional dated, Simd simd, OptionalLong baseSteps, int refinement) {
        Discretisation scheme = combination.variants().get(0).scheme();
        require(
                refinement == 2 || combination.sumsIncrements(),
                "refine is %s, but the scheme %s couples only a step and its two halves",
                refinement,
                scheme.label());
        Set<Double> changes = combination.changes(dated.horizon());
        long steps = baseSteps.orElse(Math.max(
                stableSteps(scheme, dated.horizon()),
                Sets.union(dated.dates(), changes).size() + 1));
        return new PathSampler(
                combination, TimeGrid.chosen(steps, refinement, dated.horizon(), dated.dates(), changes), simd, null);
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

    /** This sampler with scrambled Sobol points on its base levels. On corrections they gain too little to pay. */
    public PathSampler quasiRandom() {
        double rate = combination
                .variants()
                .get(0)
                .scheme()
                .dynamics()
                .factors()
                .mapToDouble(block -> Math.abs(Spectrum.of(block.drift().beta()).largest()))
                .min()
                .orElseThrow();
        return new PathSampler(combination, grid, simd, rate);
    }

    public Combination combination() {
        return combination;
    }

    /** Other variants on exactly this grid and noise. */
    public PathSampler on(Combination other) {
        return new PathSampler(other, grid, simd, reversion);
    }

    /** Whether a correction averages its fine path with an antithetic twin. */
    public boolean hasTwin() {
        return hasTwin;
    }

    @Override
    public boolean isQuasiRandom() {
        return reversion != null;
    }

    @Override
    public List<Prior> priors() {
        return Priors.of(combination, grid);
    }

    @Override
    public OptionalInt finestLevel() {
        return combination.isExactOnDates() ? grid.levelOfEveryDate() : OptionalInt.empty();
    }

    @Override
    public List<Outlook> outlooks() {
        return Priors.outlooks(combination);
    }

    @Override
    public List<Probe> probes() {
        return probes.stream().map(Combination.Watched::probe).toList();
    }

    @Override
    public long steps(int level) {
        return grid.steps(level);
    }

    @Override
    public double work(int level, boolean coupled) {
        return (double) steps(level)
                * combination.variants().size()
                * (!coupled ? 1 : hasTwin ? 2.5 : 1 + 1.0 / grid.refinement());
    }

    @Override
    public double workShare(List<Integer> outputs) {
        int variants = combination.variants().size();
        return variants == 1 ? 1 : (double) combination.needs(outputs, probes).size() / variants;
    }

    @Override
    public List<Tally> sample(Batch batch) {
        NormalStream stream = NormalStream.of(simd, batch.key(BROWNIAN_MOTION));
        if (batch.coupled() || !isQuasiRandom()) {
            return new BatchSimulation(combination, probes, grid, simd, batch, stream::fill).run();
        }
        Noise noise =
                new QuasiNoise(bridge(batch), combination.noises(), new SobolNormals(batch.key(SCRAMBLING)), stream);
        return new BatchSimulation(combination, probes, grid, simd, batch, noise)
                .run().stream().map(Tally::asOneScrambling).toList();
    }

    /**
     * The order in which Sobol's coordinates drive the path. Each step is weighted by its shock's effect: on the last state,
     * which is what mean reversion leaves of it, or on an average, which is its integral up to the horizon.
     */
    private WeightedBridge bridge(Batch batch) {
        List<PathFunctional.Output> outputs =
                combination.variants().get(0).functional().outputs();
        if (combination.variants().get(0).functional().hasManyHorizons()) {
            // An early shock moves more of the outputs than a late one.
            return new WeightedBridge(
                    grid.times(batch.level()),
                    steps(batch.level()),
                    time -> 1 / Math.sqrt(1 + 16 * time / grid.horizon()),
                    Math.max(1, SobolNormals.DIMENSIONS / combination.noises()));
        }
        double rate = Math.max(requireNonNull(reversion), 1e-6 / grid.horizon());
        DoubleUnaryOperator effect = batch.outputs().stream()
                        .anyMatch(output ->
                                outputs.get(combination.source(output)).readsThroughout())
                ? time -> StrictMath.expm1(rate * (time - grid.horizon())) / StrictMath.expm1(-rate * grid.horizon())
                : time -> StrictMath.exp(rate * (time - grid.horizon()));
        return new WeightedBridge(
                grid.times(batch.level()), steps(batch.level()), effect, QuasiNoise.directions(combination.noises()));
    }
}
