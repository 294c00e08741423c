package dev.ballast.path.internal;

import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Entry;
import dev.ballast.model.internal.Region;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.internal.Stepper;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/** A row of paths on one level's grid, with the observer that reads them. */
final class Walker {
    private final Supplier<DoubleSupplier> grid;
    private final List<Entry> reversion;
    private final Stepper stepper;
    private final PathObserver observer;
    private final StepInterior interior;
    private final Dynamics dynamics;
    private final View plain;
    private final View bridged;
    private DoubleSupplier times;
    private double previousTime;
    private double time;
    private double nextTime;

    Walker(Variant variant, TimeGrid grid, int level, PathObserver observer, StepInterior interior) {
        this.interior = interior;
        this.dynamics = variant.scheme().dynamics();
        this.reversion = Entry.of(dynamics.drift().beta());
        this.grid = () -> grid.times(level, variant.elapsed());
        this.stepper = variant.scheme().newStepper();
        this.observer = observer;
        this.plain = new View(false);
        this.bridged = new View(true);
        this.times = this.grid.get();
    }

    void start() {
        stepper.reset();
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

    private void arrive() {
        previousTime = time;
        time = nextTime;
        nextTime = times.getAsDouble();
        plain.isCurrent = false;
        bridged.isCurrent = false;
        observer.visit(plain);
    }

    PathObserver observer() {
        return observer;
    }

    private final class View implements GridPoint {
        private final boolean isForBridges;
        private final double[] amplitude = new double[NormalStream.WIDTH];
        private double[][] state = new double[0][];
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
                stepper.observeWithAmplitude(state, amplitude);
            } else if (!isCurrent) {
                stepper.observe(state);
            }
            isCurrent = true;
            return state;
        }

        @Override
        public void exposure(double[][] gradient, double[][] exposure) {
            if (!isForBridges) {
                stepper.amplitude(amplitude);
            }
            dynamics.exposure(state(), amplitude, gradient, exposure);
        }

        @Override
        public void trend(double[][] gradient, double[] trend) {
            Region units = dynamics.units();
            Arrays.fill(trend, 0);
            for (int k = 0; k < gradient.length; k++) {
                Rows.add(trend, units.radius() * dynamics.drift().b().getEntry(k), gradient[k]);
            }
            for (Entry entry : reversion) {
                Rows.addProduct(trend, entry.value(), gradient[entry.row()], state()[entry.column()]);
                Rows.add(trend, -entry.value() * units.centre(), gradient[entry.row()]);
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
