package dev.ballast.exercise.internal;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.mlmc.Tally;
import dev.ballast.mlmc.internal.Workers;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.Simd;
import dev.ballast.random.internal.NormalStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The value of holding on, as fitted for each date. The holder exercises where the payoff is above 0 and at least as large.
 *
 * @param worstError the largest error of any fit on its own points, which reach far into the tails
 */
public record Policy(List<Network> holding, double worstError) implements Serializable {
    private static final long FITTING = 11;
    /** The states of so many doubles are kept at most, which is 64 MB. */
    private static final int MOST_STORED = 1 << 23;

    private static final int MOST_POINTS = 1 << 15;
    private static final int POINTS_PER_PARAMETER = 20;
    /** Every other path has its noise widened, by up to this factor, so that the fit knows the tails. */
    private static final double WIDEST = 2.2;

    /** How hard a fit tries: its hinges, its rows of paths, the pairs of inner draws for each target, and its level. */
    public record Effort(int hinges, int rows, int pairs, int level, int parameters) {
        /** Each round has half as many hinges again, and twice the draws and steps. */
        public static Effort of(Stopping problem, int round) {
            int features = problem.periods().stream()
                    .mapToInt(period -> period.features().size())
                    .max()
                    .orElseThrow();
            int hinges = (int) ((4 + 2 * features) * StrictMath.pow(1.5, round));
            int parameters = NetworkFit.parameters(features, hinges);
            long points = Math.min(
                    ((long) POINTS_PER_PARAMETER * parameters) << (round / 2),
                    Math.min(
                            MOST_POINTS,
                            MOST_STORED / (problem.dates() * problem.dynamics().dimension())));
            return new Effort(
                    hinges,
                    (int) Math.max(1, (points + NormalStream.WIDTH / 2) / NormalStream.WIDTH),
                    (features == 1 ? 8 : 16) << round,
                    problem.isExact() ? 0 : 2 + round,
                    parameters);
        }

        /** In path steps. */
        public long work(Stopping problem) {
            return (long) rows * NormalStream.WIDTH * problem.steps(level) * (2L * pairs + 1);
        }

        /** With the regressions, counted in the steps that take as long. */
        public double cost(Stopping problem) {
            return (double) work(problem)
                    + (double) problem.dates()
                            * rows
                            * NormalStream.WIDTH
                            * (pairs * (double) parameters / 20 + parameters * (double) parameters / 10);
        }
    }

    /** Works back from the last date. Each target is itself a mean over the period ahead, and so has little noise. */
    public static Policy fit(Stopping problem, Effort effort, long seed, Simd simd, Workers workers) {
        List<Row> rows = workers.map(
                effort.rows(), row -> Row.scattered(problem, effort, NormalStream.of(simd, seed, FITTING, 2, row)));
        UniformRandomProvider random = NormalStream.seeder(seed, FITTING, 1);
        Network[] holding = new Network[problem.dates()];
        holding[holding.length - 1] = Network.ZERO;
        double worstError = 0;
        for (int date = holding.length - 2; date >= 0; date--) {
            double[][][] features = new double[effort.rows()][][];
            double[][] targets = new double[effort.rows()][];
            int now = date;
            workers.map(effort.rows(), row -> {
                Cancellation.check();
                Row own = rows.get(row);
                Rows.copy(own.holder().state, own.states().get(now));
                own.holder().enter(now + 1, holding[now + 1]);
                own.lookahead().expect();
                targets[row] = own.holder().expected.clone();
                features[row] = own.holder().features(now, own.holder().state);
                require(Tally.of(targets[row], NormalStream.WIDTH).isFinite(), BoundsSampler.NO_VALUE);
                return row;
            });
            NetworkFit fit = new NetworkFit(features, targets, workers);
            holding[date] = fit.fit(effort.hinges(), holding[date + 1], random);
            worstError = Math.max(worstError, fit.worstError(holding[date]));
        }
        return new Policy(List.of(holding), worstError);
    }

    /** A row of paths with random numbers of its own, and its states by date and coordinate. */
    private record Row(Holder holder, Lookahead lookahead, List<double[][]> states) {
        static Row scattered(Stopping problem, Effort effort, NormalStream stream) {
            Holder holder = new Holder(problem, effort.level());
            Lookahead lookahead = new Lookahead(
                    List.of(holder), List.of(), stream, problem.scheme().noises(), effort.pairs());
            double[] widths = IntStream.range(0, NormalStream.WIDTH)
                    .mapToDouble(i -> i % 2 == 0 ? 1 : 1 + (WIDEST - 1) * i / NormalStream.WIDTH)
                    .toArray();
            List<double[][]> states = new ArrayList<>();
            Cancellation.check();
            holder.start();
            for (int date = 0; date < problem.dates() - 1; date++) {
                holder.enter(date, Network.ZERO);
                lookahead.moveOn(
                        normals -> Arrays.stream(normals).forEach(each -> Rows.product(each, 1, each, widths)));
                states.add(Arrays.stream(holder.state).map(double[]::clone).toArray(double[][]::new));
            }
            return new Row(holder, lookahead, states);
        }
    }
}
