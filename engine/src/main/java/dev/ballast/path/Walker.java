package dev.ballast.path;

import dev.ballast.model.internal.Dynamics;
import dev.ballast.random.NormalStream;
import dev.ballast.scheme.Discretisation;
import dev.ballast.scheme.Stepper;
import java.util.function.DoubleSupplier;

/** A row of paths on one level's grid, with the observer that reads them. */
final class Walker implements GridPoint {
    private final TimeGrid grid;
    private final int level;
    private final Stepper stepper;
    private final PathObserver observer;
    private final StepInterior interior;
    private final Dynamics dynamics;
    private final double[] amplitude = new double[NormalStream.WIDTH];
    private final double[][] state;
    private DoubleSupplier times;
    private boolean stateIsCurrent;
    private double previousTime;
    private double time;
    private double nextTime;

    Walker(Discretisation scheme, TimeGrid grid, int level, PathObserver observer, StepInterior interior) {
        this.interior = interior;
        this.dynamics = scheme.dynamics();
        this.grid = grid;
        this.level = level;
        this.stepper = scheme.newStepper();
        this.observer = observer;
        this.state = NormalStream.rows(scheme.dynamics().dimension());
        this.times = grid.times(level);
    }

    void start() {
        stepper.reset();
        times = grid.times(level);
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
        stateIsCurrent = false;
        observer.visit(this);
    }

    PathObserver observer() {
        return observer;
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
        if (!stateIsCurrent) {
            stepper.observe(state);
            stateIsCurrent = true;
        }
        return state;
    }

    @Override
    public void exposure(double[][] gradient, double[][] exposure) {
        stepper.amplitude(amplitude);
        dynamics.exposure(state(), amplitude, gradient, exposure);
    }

    @Override
    public StepInterior interior() {
        return interior;
    }
}
