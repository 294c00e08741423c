package dev.ballast.study;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.SampleMoments;
import dev.ballast.mlmc.Tally;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Factor;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.catalogue.internal.Schemes;
import dev.ballast.scheme.internal.SchemeChoice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A scheme's L² errors in the state, against paths with 16 times the steps on the same noise. */
public record StrongErrors(List<Double> dates, List<Level> levels) {
    private static final int LEVELS = 6;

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
     * @param pointwiseError the standard error of {@link #pointwise}, and {@code uniformError} that of {@code uniform}
     */
    public record Level(long steps, List<Double> atDates, double uniform, double pointwiseError, double uniformError) {
        /** Errors that are taken as exact. */
        public Level(long steps, List<Double> atDates, double uniform) {
            this(steps, atDates, uniform, 0, 0);
        }

        /** The largest error at any of the dates. */
        public double pointwise() {
            return Collections.max(atDates);
        }
    }

    /** Measures six grids up to a horizon in years, from the coarsest stable one of 32 steps or more. */
    public static StrongErrors of(Controller controller, Model model, String scheme, double horizon) {
        return of(controller, new ErrorSampler(model, Schemes.named(scheme), horizon, false), OptionalLong.empty());
    }

    /** For {@code Study}, which has any scheme's steps; not part of the stable interface. */
    public static StrongErrors of(
            Controller controller,
            Model model,
            SchemeChoice scheme,
            double horizon,
            OptionalLong samples,
            boolean isLifted) {
        require(
                !isLifted
                        || (model.dynamics().factors().allMatch(Factor::isBounded)
                                && model.dynamics().today().blocks().size() == 1),
                "the lifted state (X, Y) is that of a model on one ball or band");
        return of(controller, new ErrorSampler(model, scheme, horizon, isLifted), samples);
    }

    private static StrongErrors of(Controller controller, ErrorSampler sampler, OptionalLong given) {
        double horizon = sampler.horizon();
        long samples = given.orElse((long) Math.max(NormalStream.WIDTH, WORK / (2 * sampler.work(LEVELS - 1, false))));
        List<Level> levels = new ArrayList<>();
        for (int level = 0; level < LEVELS; level++) {
            List<SampleMoments> squares = controller.sample(sampler, level, false, samples).stream()
                    .map(Tally::fine)
                    .toList();
            List<SampleMoments> atDates = squares.subList(0, ErrorSampler.DATES);
            SampleMoments uniform = squares.get(ErrorSampler.DATES);
            levels.add(new Level(
                    sampler.steps(level),
                    atDates.stream().map(own -> Math.sqrt(own.mean())).toList(),
                    Math.sqrt(uniform.mean()),
                    errorOfRoot(Collections.max(atDates, Comparator.comparingDouble(SampleMoments::mean))),
                    errorOfRoot(uniform)));
        }
        return new StrongErrors(
                IntStream.rangeClosed(1, ErrorSampler.DATES)
                        .mapToObj(k -> horizon * k / ErrorSampler.DATES)
                        .toList(),
                levels);
    }

    private static double errorOfRoot(SampleMoments squares) {
        return squares.mean() > 0 ? squares.stdError() / (2 * Math.sqrt(squares.mean())) : 0;
    }

    /** The order of the largest error at a date. */
    public Optional<Order> pointwise() {
        return fit(Level::pointwise, Level::pointwiseError);
    }

    /** The order of the error of the maximum over dates. */
    public Optional<Order> uniform() {
        return fit(Level::uniform, Level::uniformError);
    }

    private Optional<Order> fit(ToDoubleFunction<Level> size, ToDoubleFunction<Level> error) {
        return Order.fit(Order.settled(levels).stream()
                .map(level -> new Order.Point(
                        level.steps(),
                        size.applyAsDouble(level),
                        error.applyAsDouble(level) / size.applyAsDouble(level)))
                .toList());
    }
}
