package dev.ballast.exercise.internal;

import dev.ballast.random.Simd;
import dev.ballast.random.internal.NormalStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a policy does on one date.
 *
 * @param chance that the holder exercises then, to about 0.005
 * @param boundary on a model of one factor, the states at which the decision changes, among those that paths reach
 */
public record Behaviour(double time, double chance, List<Double> boundary) {
    private static final long WATCHING = 13;
    private static final int ROWS = 32;

    /** For each date, from paths on a level. */
    public static List<Behaviour> of(Stopping problem, Policy policy, int level, long seed, Simd simd) {
        Holder holder = new Holder(problem, level);
        Lookahead lookahead = new Lookahead(
                List.of(holder),
                List.of(),
                NormalStream.of(simd, seed, WATCHING),
                problem.scheme().noises(),
                1);
        Bounds bounds = new Bounds();
        int[] counts = new int[problem.dates() + 1];
        List<DoubleSummaryStatistics> reached = Stream.generate(DoubleSummaryStatistics::new)
                .limit(problem.dates())
                .toList();
        for (int row = 0; row < ROWS; row++) {
            holder.start();
            bounds.start();
            for (int date = 0; date < problem.dates(); date++) {
                holder.enter(date, policy.holding().get(date));
                lookahead.moveOn();
                bounds.arrive(holder, date, date == problem.dates() - 1);
                for (int i = 0; i < NormalStream.WIDTH && row < 4; i++) {
                    reached.get(date).accept(holder.state[0][i]);
                }
            }
            Arrays.stream(bounds.stops).forEach(date -> counts[date + 1]++);
        }
        List<Behaviour> all = new ArrayList<>();
        for (int date = 0; date < problem.dates(); date++) {
            holder.enter(date, policy.holding().get(date));
            all.add(new Behaviour(
                    problem.periods().get(date).end(),
                    (double) counts[date + 1] / (ROWS * NormalStream.WIDTH),
                    holder.state.length > 1 ? List.of() : boundary(holder, date, reached.get(date))));
        }
        return all;
    }

    private static List<Double> boundary(Holder holder, int date, DoubleSummaryStatistics span) {
        double[][] states = NormalStream.rows(1);
        Arrays.setAll(states[0], i -> span.getMin() + (span.getMax() - span.getMin()) * i / (NormalStream.WIDTH - 1));
        double[] shown = holder.features(date, states)[0];
        holder.read(states, new double[NormalStream.WIDTH]);
        IntPredicate stops = i -> holder.payoff[i] > 0 && holder.payoff[i] >= holder.continuation[i];
        return IntStream.range(1, shown.length)
                .filter(i -> stops.test(i) != stops.test(i - 1))
                .mapToObj(i -> (shown[i] + shown[i - 1]) / 2)
                .toList();
    }
}
