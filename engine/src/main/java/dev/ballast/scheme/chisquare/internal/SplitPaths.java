package dev.ballast.scheme.chisquare.internal;

import dev.ballast.algebra.internal.MatrixExponential;
import dev.ballast.model.internal.Entry;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.internal.Increments;
import dev.ballast.scheme.internal.Stepper;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The steps of a {@link Splitting}. A coarse step takes the χ² part through both fine steps, which is exact for that part. */
final class SplitPaths implements Stepper {
    /** Keeps a ratio defined if every type has died out in one step. The state then stays where it was. */
    private static final double TRACE = 1e-280;

    private final Splitting scheme;
    private final boolean isCoupled;
    private final List<NoncentralChiSquare> numbers;
    private final Map<Double, List<Entry>> flows = new HashMap<>();
    private final double[][] state;
    private final double[][] before;
    private final double[][] scratch = NormalStream.rows(2);
    private final double[][] extra = new double[4][];

    SplitPaths(Splitting scheme) {
        this.scheme = scheme;
        this.isCoupled = scheme.isCoupled();
        this.numbers = IntStream.range(0, scheme.inflows().size())
                .mapToObj(k -> new NoncentralChiSquare(scheme.ratio(k)))
                .toList();
        this.state = NormalStream.rows(numbers.size());
        this.before = NormalStream.rows(numbers.size());
    }

    @Override
    public void reset() {
        Rows.broadcast(before, scheme.block().start());
        restart(before);
    }

    @Override
    public void restart(double[][] states) {
        int last = scheme.block().dimension();
        Arrays.fill(scratch[0], 1);
        for (int k = 0; k < state.length; k++) {
            Rows.clamp(state[k], k < last ? states[k] : scratch[0], 0, Double.POSITIVE_INFINITY);
            Rows.add(scratch[0], -1, state[k]);
        }
    }

    @Override
    public void advance(double h, double[][] normals) {
        flow(h / 2);
        if (scheme.isOnSimplex()) {
            Rows.copy(before, state);
            draw(k -> precision(h), normals);
            normalise();
        } else {
            moveRoots(h, normals);
        }
        flow(h / 2);
    }

    @Override
    public void advanceCoarse(double h, Increments fine) {
        double share = Math.max(1e-12, Math.min(1 - 1e-12, fine.share()));
        flow(h / 2);
        if (scheme.isOnSimplex()) {
            Rows.copy(before, state);
            draw(k -> precision(h) / share, fine.first());
            draw(k -> share / (1 - share), fine.second());
            normalise();
        } else {
            moveRoots(h * share, fine.first());
            moveRoots(h * (1 - share), fine.second());
        }
        flow(h / 2);
    }

    private double precision(double h) {
        return new RatioPaths.Shape(
                        scheme.speeds().get(0), 0, scheme.variances().get(0))
                .precision(h);
    }

    /** The exact step of {@link ExactRootPaths}, for a speed of either sign. */
    private void moveRoots(double h, double[][] normals) {
        double[] scales = new double[state.length];
        Arrays.setAll(
                scales,
                k -> scheme.variances().get(k)
                        * Math.max(1e-200, ExactRootPaths.memory(scheme.speeds().get(k), h))
                        / 4);
        draw(k -> StrictMath.exp(-scheme.speeds().get(k) * h) / scales[k], normals);
        for (int k = 0; k < state.length; k++) {
            Rows.affine(state[k], 0, scales[k], state[k]);
        }
    }

    /** The two normals that every number needs come first, so that a moved parameter keeps them in their places. */
    private void draw(IntToDoubleFunction noncentralities, double[][] normals) {
        int next = 2 * state.length;
        for (int k = 0; k < state.length; k++) {
            int more = NoncentralChiSquare.extraNoises(scheme.ratio(k)) - 1;
            extra[0] = normals[state.length + k];
            System.arraycopy(normals, next, extra, 1, more);
            next += more;
            Rows.affine(state[k], 0, noncentralities.applyAsDouble(k), state[k]);
            numbers.get(k).draw(state[k], normals[k], extra, 0);
        }
    }

    private void normalise() {
        double[] scale = scratch[0];
        Arrays.fill(scale, 0);
        for (int k = 0; k < state.length; k++) {
            Rows.add(state[k], TRACE, before[k]);
            Rows.add(scale, 1, state[k]);
        }
        for (int i = 0; i < scale.length; i++) {
            scale[i] = 1 / scale[i];
        }
        for (double[] row : state) {
            Rows.product(row, 1, row, scale);
        }
    }

    private void flow(double years) {
        if (isCoupled) {
            Rows.copy(before, state);
            Arrays.stream(state).forEach(row -> Arrays.fill(row, 0));
            for (Entry entry : flows.computeIfAbsent(
                    years,
                    time -> Entry.of(MatrixExponential.of(scheme.coupling().scalarMultiply(time))))) {
                Rows.add(state[entry.row()], Math.max(0, entry.value()), before[entry.column()]);
            }
        }
    }

    @Override
    public void observe(double[][] out) {
        scheme.block().observe(Arrays.copyOf(state, out.length), out, scratch);
    }

    @Override
    public void amplitude(double[] amplitude) {
        Arrays.fill(amplitude, 1);
    }
}
