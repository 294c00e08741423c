package dev.ballast.pricing.exposure.internal;

import com.google.common.math.IntMath;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Program;
import dev.ballast.mlmc.Batch;
import dev.ballast.mlmc.Tally;
import dev.ballast.model.internal.Rows;
import dev.ballast.path.internal.Leg;
import dev.ballast.path.internal.PathObserver;
import dev.ballast.random.internal.NormalStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Simulates one batch of a {@link NestedSampler}. A row of inner paths serves up to 128 outer ones, each with its mirror image. With
 * fewer outer paths each gets more of the row, so that a few samples of a fine level cost no more than their share.
 */
final class NestedBatch {
    private static final int WIDTH = NormalStream.WIDTH;
    private static final int HALF = WIDTH / 2;

    /** The numbers of the random streams. Those of the inner paths follow, one for each time level. */
    private static final long OUTER = 0;

    private static final long DEFAULTS = 1;
    private static final long INNER = 2;

    private final NestedSampler sampler;
    private final Batch batch;
    private final Program rest;
    private final Program outputs;
    private final Program.Workspace workspace = new Program.Workspace();
    private final Leg.Walk outer;
    private final List<Leg.Walk> inner = new ArrayList<>();
    private final NormalStream defaults;

    /** The fine outer paths, and the coarse ones if they differ. */
    private final List<Side> sides;

    /** The outer paths in the row: a power of two. Lane i holds path i modulo that. */
    private int paths;

    /** The rows of one outer path's variables, and the sums over its inner paths. */
    private final class Side {
        private final Map<Node, double[]> rows = new HashMap<>();
        private final double[][] state;
        private final double[][] restInputs;
        private final double[][] outputInputs;

        /** The mean of each half of the inner paths, and the part of the whole mean that only the fine level has. */
        private final double[][] halves = NormalStream.rows(2);

        private final double[] finest = new double[WIDTH];

        Side() {
            this.state = sampler.past.subList(0, sampler.dimension).stream()
                    .map(this::row)
                    .toArray(double[][]::new);
            this.restInputs = rest.inputs().stream().map(this::row).toArray(double[][]::new);
            this.outputInputs = outputs.inputs().stream().map(this::row).toArray(double[][]::new);
        }

        double[] row(Node leaf) {
            return rows.computeIfAbsent(leaf, key -> new double[WIDTH]);
        }
    }

    NestedBatch(NestedSampler sampler, Batch batch) {
        this.sampler = sampler;
        this.batch = batch;
        this.rest = new Program(sampler.formulas.rest());
        this.outputs = new Program(
                batch.outputs().stream().map(sampler.formulas.outputs()::get).toList());
        boolean hasTwo = batch.coupled() && !sampler.outer.isExact();
        this.outer =
                sampler.outer.new Walk(sampler.outer.isExact() ? 0 : batch.level(), hasTwo, 1, false, batch.key(OUTER));
        this.sides = Stream.generate(Side::new).limit(hasTwo ? 2 : 1).toList();
        this.defaults = NormalStream.of(sampler.simd, batch.key(DEFAULTS));
        Leg leg = sampler.inner;
        for (int k = 0; leg != null && k <= (leg.isExact() ? 0 : batch.level()); k++) {
            inner.add(leg.new Walk(k, k > 0, copies(k), true, batch.key(INNER + k)));
        }
    }

    /** The coarse level has no corrections of the finest time level. */
    private int copies(int timeLevel) {
        return timeLevel == batch.level() ? 1 : sides.size();
    }

    List<Tally> run() {
        List<Tally> tallies =
                new ArrayList<>(Collections.nCopies(batch.outputs().size(), Tally.EMPTY));
        int most = inner.isEmpty() ? WIDTH : HALF;
        for (int done = 0; done < batch.samples(); done += most) {
            int count = Math.min(most, batch.samples() - done);
            paths = IntMath.ceilingPowerOfTwo(count);
            walkOuter();
            for (int k = 0; k < inner.size(); k++) {
                walkInner(k);
            }
            Side fine = sides.get(0);
            Rows.combine(fine.row(FutureValue.MEAN), 0.5, fine.halves[0], 0.5, fine.halves[1]);
            Rows.add(fine.row(FutureValue.MEAN), 1, fine.finest);
            double[][] values = NormalStream.rows(tallies.size());
            addOutputs(values, 1, fine);
            double[][] corrections = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
            for (int half = 0; half < 2 && batch.coupled(); half++) {
                Side coarse = sides.get(sides.size() - 1);
                Rows.copy(coarse.row(FutureValue.MEAN), coarse.halves[half]);
                addOutputs(corrections, -0.5, coarse);
            }
            for (int i = 0; i < values.length; i++) {
                Tally tally = Tally.of(corrections[i], values[i], count);
                tallies.set(
                        i,
                        tallies.get(i)
                                .plus(
                                        tally.isFinite()
                                                ? tally
                                                : Tally.failed(
                                                        "a trade has no value on some paths; look for a log, a root or a division")));
            }
        }
        return tallies;
    }

    private void addOutputs(double[][] sums, double weight, Side side) {
        outputs.run(side.outputInputs, workspace);
        for (int i = 0; i < sums.length; i++) {
            Rows.add(sums[i], weight, outputs.result(i, side.outputInputs, workspace));
        }
    }

    private void walkOuter() {
        outer.run(List.of());
        double[][] normal = NormalStream.rows(1);
        double[] uniform = new double[WIDTH];
        defaults.fill(normal);
        Builtin.NORMAL.apply(uniform, normal);
        for (int s = 0; s < sides.size(); s++) {
            Side side = sides.get(s);
            for (int k = 0; k < sampler.past.size(); k++) {
                repeat(side.row(sampler.past.get(k)), outer.observer(0, s == 1).value(k));
            }
            repeat(side.row(Split.UNIFORM), uniform);
            Stream.of(side.halves[0], side.halves[1], side.finest).forEach(row -> Arrays.fill(row, 0));
        }
    }

    private void repeat(double[] row, double[] values) {
        for (int from = 0; from < WIDTH; from += paths) {
            System.arraycopy(values, 0, row, from, paths);
        }
    }

    /** Adds the terms of one time level. Pairs of mirrored paths go to the two halves in turn. */
    private void walkInner(int timeLevel) {
        Leg.Walk walk = inner.get(timeLevel);
        long pairs = (long) sampler.pairs << (batch.level() - timeLevel);
        List<double[][]> starts =
                sides.stream().limit(copies(timeLevel)).map(side -> side.state).toList();
        boolean isFinest = timeLevel == batch.level();
        int perRow = HALF / paths;
        double weight = (isFinest ? 0.5 : 1.0) / pairs;
        for (long first = 0; first < pairs; first += perRow) {
            walk.run(starts);
            for (int term = 0; term < starts.size() * (timeLevel > 0 ? 2 : 1); term++) {
                Side side = sides.get(term % starts.size());
                boolean isCoarse = term >= starts.size();
                double[] values = evaluate(side, walk.observer(term % starts.size(), isCoarse));
                for (int pair = 0; pair < Math.min(perRow, pairs - first); pair++) {
                    addPair(
                            isFinest ? side.finest : side.halves[(int) ((first + pair) % 2)],
                            isCoarse ? -weight : weight,
                            values,
                            pair * paths);
                }
            }
        }
    }

    private double[] evaluate(Side side, PathObserver observer) {
        for (int k = 0; k < sampler.future.size(); k++) {
            Rows.copy(side.row(sampler.future.get(k)), observer.value(k));
        }
        return rest.run(side.restInputs, workspace);
    }

    private void addPair(double[] sum, double weight, double[] values, int from) {
        for (int i = 0; i < paths; i++) {
            sum[i] += weight * (values[from + i] + values[HALF + from + i]);
        }
    }
}
