package dev.ballast.jobs.market.internal;

import static dev.ballast.refusal.RefusalException.require;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.ballast.model.BallModel;
import dev.ballast.model.Model;
import dev.ballast.refusal.RefusalException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The models of a study's grid. Parameters are written as in scenarios, and a ball adds {@code dimension} and {@code kappa/nu^2}. */
public final class Sweep {
    private static final String DIMENSION = "dimension";
    private static final String RATIO = "kappa/nu^2";

    private Sweep() {}

    /** The first ladder changes most slowly. */
    public static ScenarioGrid read(List<String> ladders, Model model) {
        Map<String, List<Move>> axes = new LinkedHashMap<>();
        for (String ladder : ladders) {
            axis(ladder, model)
                    .forEach((name, moves) ->
                            require(axes.put(name, moves) == null, "--sweep has %s twice; list its values once", name));
        }
        require(
                !axes.containsKey(RATIO) || !axes.containsKey("kappa"),
                "--sweep %s sets kappa, so kappa cannot be swept too",
                RATIO);
        double count = axes.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
        require(
                count <= ScenarioGrid.MOST_POINTS,
                "--sweep gives %s points, more than the limit of %s",
                (long) count,
                ScenarioGrid.MOST_POINTS);
        List<String> names = List.copyOf(axes.keySet());
        return new ScenarioGrid(
                names,
                Lists.cartesianProduct(List.copyOf(axes.values())).stream()
                        .map(moves -> point(Maps.toMap(names, name -> moves.get(names.indexOf(name))), model))
                        .toList());
    }

    private static Map<String, List<Move>> axis(String ladder, Model model) {
        List<String> sides = Splitter.on('=').trimResults().splitToList(ladder);
        String name = sides.get(0);
        try {
            if (sides.size() != 2 || !isOfBall(name) || model.parameters().containsKey(name)) {
                require(
                        !ScenarioNames.isRate(name.replace("+", "")),
                        "--sweep takes the model's parameters, and %s is not one",
                        name);
                return ScenarioGrid.ladders(List.of(ladder), model, 0);
            }
            require(
                    model instanceof BallModel,
                    "--sweep %s needs a model of type ball, with constant parameters",
                    name);
            List<Move> moves = ScenarioGrid.moves(sides.get(1), text -> Move.read(text, false, false));
            require(
                    name.equals(RATIO)
                            || moves.stream()
                                    .map(Move::shift)
                                    .allMatch(d -> d >= 1 && d <= ModelFormat.MOST_FACTORS && d == Math.rint(d)),
                    "--sweep is '%s'; a dimension is a whole number from 1 to %s",
                    ladder,
                    ModelFormat.MOST_FACTORS);
            return Map.of(name, moves);
        } catch (IllegalArgumentException e) {
            throw new RefusalException(String.valueOf(e.getMessage()).replace("--scenario", "--sweep"), e);
        }
    }

    private static boolean isOfBall(String name) {
        return name.equals(DIMENSION) || name.equals(RATIO);
    }

    private static ScenarioGrid.Point point(Map<String, Move> moves, Model model) {
        ScenarioGrid.Point moved = ScenarioGrid.point(
                "", Maps.filterKeys(moves, name -> !(model instanceof BallModel && isOfBall(name))), model);
        Map<String, Double> at = Maps.toMap(
                moves.keySet(),
                name -> moved.values()
                        .getOrDefault(name, requireNonNull(moves.get(name)).shift()));
        try {
            return new ScenarioGrid.Point(
                    "",
                    at,
                    moved.model().map(own -> own instanceof BallModel ball ? shaped(ball, at) : own),
                    0,
                    Map.of(),
                    moved.fault());
        } catch (IllegalArgumentException e) {
            return new ScenarioGrid.Point("", at, Optional.empty(), 0, Map.of(), String.valueOf(e.getMessage()));
        }
    }

    /** New coordinates start at 0, and the last one that is kept takes the length of those dropped. So |x0| stays, and x1 does above one factor. */
    private static Model shaped(BallModel ball, Map<String, Double> at) {
        int size = at.getOrDefault(DIMENSION, (double) ball.dimension()).intValue();
        List<Double> start = new ArrayList<>(resized(ball.x0(), size, 0.0));
        ball.x0().stream()
                .skip(size)
                .forEach(x -> start.set(
                        size - 1, Math.copySign(StrictMath.hypot(start.get(size - 1), x), start.get(size - 1))));
        Double ratio = at.get(RATIO);
        return new BallModel(
                ratio == null ? ball.kappa() : ratio * ball.nu() * ball.nu(),
                ball.nu(),
                start,
                rotation(ball.driftRotation(), size),
                ball.noiseRotations().stream()
                        .map(matrix -> rotation(matrix, size))
                        .toList());
    }

    private static List<List<Double>> rotation(List<List<Double>> matrix, int size) {
        require(
                matrix.stream().skip(size).flatMap(List::stream).allMatch(entry -> entry == 0),
                "the model's rotations move coordinates beyond dimension %s",
                size);
        return resized(matrix, size, List.of()).stream()
                .map(row -> resized(row, size, 0.0))
                .toList();
    }

    private static <T> List<T> resized(List<T> items, int size, T filler) {
        return IntStream.range(0, size)
                .mapToObj(k -> k < items.size() ? items.get(k) : filler)
                .toList();
    }
}
