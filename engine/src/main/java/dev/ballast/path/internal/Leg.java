package dev.ballast.path.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.primitives.Longs;
import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.random.Simd;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.internal.Discretisation;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A functional on a stretch of time, whose paths a caller walks a row at a time. A nested simulation has an outer and an inner one. */
public final class Leg implements Serializable {
    private final Variant variant;
    private final TimeGrid grid;
    private final Simd simd;

    /** Every level has all the functional's dates, and is stable. */
    public Leg(Discretisation scheme, PathFunctional functional, Simd simd) {
        this.variant = new Variant(scheme, functional, 0);
        this.simd = simd;
        double horizon = functional.horizon();
        this.grid = TimeGrid.onEveryDate(
                isExact() ? 1 : PathSampler.stableSteps(scheme, horizon),
                horizon,
                functional.dates(),
                Set.copyOf(scheme.dynamics().changes(horizon)));
    }

    /** Whether level 0 has no bias. */
    public boolean isExact() {
        return Combination.of(variant.scheme(), variant.functional()).isExactOnDates();
    }

    public long steps(int level) {
        return grid.steps(level);
    }

    /** The first level with no step longer than this, in years. */
    public int levelWithStep(double longest) {
        return isExact() ? 0 : Priors.levelWithStep(longest, grid);
    }

    /** Rows of paths on one level, and if coupled on the level below too. They are several copies on the same noise. */
    public final class Walk {
        private final int level;
        private final StepPair pair;
        private final Noise noise;
        private final VariantPaths fine;
        private final @Nullable VariantPaths coarse;
        private long turns;

        /** If mirrored, the second half of each row has the opposite normals of the first. */
        public Walk(int level, boolean coupled, int copies, boolean isMirrored, long[] key) {
            NormalStream stream = NormalStream.of(simd, key);
            List<Variant> variants = Collections.nCopies(copies, variant);
            Set<Integer> all = IntStream.range(0, copies).boxed().collect(Collectors.toSet());
            List<Integer> outputs = IntStream.range(
                            0, variant.functional().outputs().size())
                    .boxed()
                    .toList();
            IntFunction<PathObserver> observers = copy -> variant.functional().newObserver(outputs, List.of());
            this.level = level;
            this.noise = normals -> {
                stream.fill(normals);
                for (int k = 0; isMirrored && k < normals.length; k++) {
                    mirror(normals[k]);
                }
            };
            this.pair = new StepPair(
                    variant.scheme().noises(),
                    variant.scheme().sumsIncrements(),
                    () -> NormalStream.of(simd, Longs.concat(key, new long[] {1})));
            this.fine = new VariantPaths(variants, all, grid, level, observers, pair.interior(false));
            this.coarse =
                    coupled ? new VariantPaths(variants, all, grid, level - 1, observers, pair.interior(true)) : null;
        }

        private static void mirror(double[] normals) {
            int half = normals.length / 2;
            for (int i = 0; i < half; i++) {
                normals[half + i] = -normals[i];
            }
        }

        /** Walks new paths to the end. Each copy starts from its states, in the model's own units, or with none given from the model's start. */
        public void run(List<double[][]> starts) {
            fine.start(starts);
            if (coarse != null) {
                coarse.start(starts);
            }
            for (long step = 0; step < steps(level); step += coarse == null ? 1 : 2) {
                Cancellation.checkAt(turns++);
                double first = fine.advance(pair.draw(0, noise));
                if (coarse != null) {
                    coarse.advanceCoarse(pair.join(first, fine.advance(pair.draw(1, noise))));
                }
            }
        }

        /** What a copy has read. */
        public PathObserver observer(int copy, boolean isCoarse) {
            return (isCoarse ? requireNonNull(coarse) : fine).observer(copy);
        }
    }
}
