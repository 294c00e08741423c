package dev.ballast.study;

import dev.ballast.mlmc.Controller;
import dev.ballast.model.Model;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.catalogue.internal.Schemes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A scheme's L² errors in the state, against paths with 16 times the steps on the same noise. */
public record StrongErrors(List<Double> dates, List<Level> levels) {
    private static final int LEVELS = 6;
    private static final long LEAST_STEPS = 32;
    private static final double WORK = 2e8;

    /** Copies the lists. */
    public StrongErrors {
        dates = List.copyOf(dates);
        levels = List.copyOf(levels);
    }

    /**
     * The errors with so many steps, in the model's own units.
     *
     * @param atDates √E|error|² at each of the dates
     * @param uniform √E max|error|², over every point of the grid
     */
    public record Level(long steps, List<Double> atDates, double uniform) {
        /** The largest error at any of the dates. */
        public double pointwise() {
            return Collections.max(atDates);
        }
    }

    /** Measures six grids up to a horizon in years, from the coarsest stable one of 32 steps or more. */
    public static StrongErrors of(Controller controller, Model model, String scheme, double horizon) {
        long least = Math.max(
                LEAST_STEPS, PathSampler.stableSteps(Schemes.named(scheme).on(model), horizon));
        ErrorSampler sampler = new ErrorSampler(model, scheme, horizon, least);
        long samples = (long) Math.max(NormalStream.WIDTH, WORK / (2 * sampler.work(LEVELS - 1, false)));
        List<Level> levels = new ArrayList<>();
        for (int level = 0; level < LEVELS; level++) {
            List<Double> errors = controller.sample(sampler, level, false, samples).stream()
                    .map(tally -> Math.sqrt(tally.fine().mean()))
                    .toList();
            levels.add(new Level(
                    sampler.steps(level), errors.subList(0, ErrorSampler.DATES), errors.get(ErrorSampler.DATES)));
        }
        return new StrongErrors(
                IntStream.rangeClosed(1, ErrorSampler.DATES)
                        .mapToObj(k -> horizon * k / ErrorSampler.DATES)
                        .toList(),
                levels);
    }

    /** The order of the largest error at a date. */
    public Optional<Order> pointwise() {
        return fit(Level::pointwise);
    }

    /** The order of the error of the maximum over dates. */
    public Optional<Order> uniform() {
        return fit(Level::uniform);
    }

    private Optional<Order> fit(ToDoubleFunction<Level> error) {
        SortedMap<Long, Double> errors = new TreeMap<>();
        Order.settled(levels).forEach(level -> errors.put(level.steps(), error.applyAsDouble(level)));
        return Order.fit(errors);
    }
}
