package dev.ballast.path.internal;

import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Drift;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Entry;
import dev.ballast.model.internal.Piece;
import dev.ballast.model.internal.Rows;
import dev.ballast.model.internal.Units;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.internal.Increments;
import dev.ballast.scheme.internal.ModelStepper;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A row of paths on one level's grid, with the observer that reads them. */
final class Walker {
    private final Supplier<DoubleSupplier> grid;

    private final ModelStepper stepper;
    private final PathObserver observer;
    private final StepInterior interior;
    private final Dynamics dynamics;
    private final View plain;
    private final View bridged;
    private DoubleSupplier times;
    private final boolean[] isAsset;
    private final double[][] peeked;
    private final double[][] openVariances;
    private boolean hasPeeked;
    private double previousTime;
    private double time;
    private double nextTime;
    private double due;
    private final double lastTime;

    Walker(Variant variant, TimeGrid grid, int level, PathObserver observer, StepInterior interior) {
        this.interior = interior;
        this.dynamics = variant.scheme().dynamics();

        this.isAsset = new boolean[dynamics.hasAssets() ? dynamics.dimension() : 0];
        for (int k = 0; k < isAsset.length; k++) {
            isAsset[k] = dynamics.spot(k).isPresent();
        }
        this.peeked = NormalStream.rows(isAsset.length);
        this.openVariances = NormalStream.rows(isAsset.length);
        this.grid = () -> grid.times(level, variant.elapsed());
        this.stepper = variant.scheme().newStepper();
        this.observer = observer;
        this.lastTime = observer.lastTime();
        this.plain = new View(false);
        this.bridged = new View(true);
        this.times = this.grid.get();
    }

    /** From these states, in the model's own units, or else from the model's start. */
    void start(double @Nullable [][] states) {
        if (states == null) {
            stepper.reset();
        } else {
            stepper.restart(0, states);
        }
        times = grid.get();
        time = 0;
        nextTime = 0;
        arrive();
    }

    /** Takes the next step, and returns its length. */
    double advance(double[][] normals) {
        double h = nextTime - time;
        stepper.advance(h, normals);
        arrive();
        return h;
    }

    void advanceCoarse(Increments fine) {
        stepper.advanceCoarse(nextTime - time, fine);
        arrive();
    }

    private void arrive() {
        previousTime = time;
        time = nextTime;
        stepper.arriveAt(time);
        nextTime = times.getAsDouble();
        hasPeeked = false;
        plain.isCurrent = false;
        bridged.isCurrent = false;
        if (time == 0 || nextTime >= due) {
            observer.visit(plain);
            due = observer.due();
        }
    }

    boolean hasEnded() {
        return time >= lastTime;
    }

    PathObserver observer() {
        return observer;
    }

    private final class View implements GridPoint {
        private final boolean isForBridges;
        private final double[][] amplitudes =
                NormalStream.rows(stepper.piece().blocks().size());
        private double[][] state = new double[0][];
        private Units[] units = new Units[0];
        private final IdentityHashMap<Block, List<Entry>> slopesOfDrift = new IdentityHashMap<>();
        private boolean isCurrent;

        View(boolean isForBridges) {
            this.isForBridges = isForBridges;
        }

        @Override
        public double time() {
            return time;
        }

        @Override
        public double previousTime() {
            return previousTime;
        }

        @Override
        public double nextTime() {
            return nextTime;
        }

        @Override
        public double[][] state() {
            if (state.length == 0) {
                state = NormalStream.rows(dynamics.dimension());
            }
            if (!isCurrent && isForBridges) {
                stepper.observeWithAmplitudes(state, amplitudes);
            } else if (!isCurrent) {
                stepper.observe(state);
            }
            isCurrent = true;
            return state;
        }

        @Override
        public double[] coordinate(int index) {
            return isAsset.length == 0 || isAsset[index] || isForBridges ? state()[index] : openMean(index);
        }

        @Override
        public double[] openMean(int index) {
            if (!hasPeeked) {
                stepper.peek(peeked, openVariances);
                hasPeeked = true;
            }
            return peeked[index];
        }

        @Override
        public double[] openVariance(int index) {
            openMean(index);
            return openVariances[index];
        }

        @Override
        public void exposure(double[][] gradient, double[][] exposure) {
            if (!isForBridges) {
                stepper.amplitudes(amplitudes);
            }
            List<Piece.Placed> blocks = stepper.piece().blocks();
            for (int b = 0; b < blocks.size(); b++) {
                Piece.Placed placed = blocks.get(b);
                placed.block()
                        .exposure(
                                placed.coordinates(state()),
                                amplitudes[b],
                                placed.coordinates(gradient),
                                placed.noises(exposure));
            }
        }

        @Override
        public void trend(double[][] gradient, double[] trend) {
            Arrays.fill(trend, 0);
            if (units.length == 0) {
                units = IntStream.range(0, dynamics.dimension())
                        .mapToObj(dynamics::units)
                        .toArray(Units[]::new);
            }
            for (Piece.Placed placed : stepper.piece().blocks()) {
                Drift drift = placed.block().drift();
                double[][] slopes = placed.coordinates(gradient);
                for (int k = 0; k < slopes.length; k++) {
                    Rows.add(
                            trend,
                            units[placed.first() + k].radius() * drift.b().getEntry(k),
                            slopes[k]);
                }
                for (Entry entry : slopesOfDrift.computeIfAbsent(placed.block(), block -> Entry.of(drift.beta()))) {
                    Units of = units[placed.first() + entry.column()];
                    double weight = entry.value() * (units[placed.first() + entry.row()].radius() / of.radius());
                    Rows.addProduct(trend, weight, slopes[entry.row()], state()[placed.first() + entry.column()]);
                    Rows.add(trend, -weight * of.centre(), slopes[entry.row()]);
                }
            }
        }

        @Override
        public StepInterior interior() {
            return interior;
        }

        @Override
        public GridPoint forBridges() {
            return bridged;
        }
    }
}
