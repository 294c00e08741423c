package dev.ballast.exercise.internal;

import com.google.common.primitives.Doubles;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Program;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.internal.Discretisation;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A row of paths in one world and on one level, and what the policy makes of the state at the end of their period. */
final class Holder {
    /** At the start of the period. */
    final double[][] state;
    /** A path, and for an inner draw its mirror image. */
    final Crossing[] crossings;

    // These four hold what was last read.
    final double[] payoff = new double[NormalStream.WIDTH];
    final double[] continuation = new double[NormalStream.WIDTH];
    /** The greater of the two. */
    final double[] value = new double[NormalStream.WIDTH];
    /** Back to the start of the period. */
    final double[] discount = new double[NormalStream.WIDTH];

    /** The mean of discount × value, given the state at the start of the period. */
    final double[] expected = new double[NormalStream.WIDTH];

    private final Stopping problem;
    private final int level;
    private final Program.Workspace workspace = new Program.Workspace();
    private final Map<Integer, List<StateFunctions>> compiled = new HashMap<>();
    private final double[][] standard;
    private final double[] scratch = new double[NormalStream.WIDTH];
    private final double[] inflator = new double[NormalStream.WIDTH];
    private final double[] centre = new double[NormalStream.WIDTH];
    private StateFunctions atEnd;
    private Network network = Network.ZERO;
    private double[] times = new double[0];

    Holder(Stopping problem, int level) {
        this.problem = problem;
        this.level = level;
        this.state = NormalStream.rows(problem.dynamics().dimension());
        Discretisation scheme = problem.scheme();
        this.crossings =
                new Crossing[] {new Crossing(problem, scheme, workspace), new Crossing(problem, scheme, workspace)};
        this.standard = NormalStream.rows(problem.periods().stream()
                .mapToInt(period -> period.features().size())
                .max()
                .orElseThrow());
        this.atEnd = functions(0).get(1);
    }

    private List<StateFunctions> functions(int date) {
        Period period = problem.periods().get(date);
        return compiled.computeIfAbsent(
                date,
                key -> List.of(
                        new StateFunctions(List.of(period.before()), workspace),
                        new StateFunctions(period.formulas().toList(), workspace)));
    }

    void start() {
        Rows.broadcast(state, Doubles.toArray(problem.start()));
    }

    /** Begins the period up to a date, on which holding on is worth what the network says. */
    void enter(int date, Network holding) {
        network = holding;
        times = problem.periods().get(date).times(level);
        atEnd = functions(date).get(1);
        Arrays.fill(scratch, 1);
        Builtin.DIVIDE.apply(
                inflator, new double[][] {scratch, functions(date).get(0).run(state, 0, scratch)});
    }

    int steps() {
        return times.length - 1;
    }

    void begin(int crossing) {
        crossings[crossing].begin(state, times);
    }

    void read(int crossing) {
        read(crossings[crossing].state, crossings[crossing].interest);
    }

    void read(double[][] at, double[] interest) {
        Rows.copy(payoff, atEnd.run(at, 0, interest));
        Rows.product(discount, 1, atEnd.result(1), inflator);
        double[][] features = new double[network.centres().length][];
        Arrays.setAll(features, k -> atEnd.result(2 + k));
        network.standardise(standard, features);
        network.apply(continuation, standard, scratch);
        Rows.max(value, payoff, continuation);
    }

    /** Those of a date, at these states. */
    double[][] features(int date, double[][] at) {
        StateFunctions functions = functions(date).get(1);
        functions.run(at, 0, new double[NormalStream.WIDTH]);
        return IntStream.range(0, problem.periods().get(date).features().size())
                .mapToObj(k -> functions.result(2 + k).clone())
                .toArray(double[][]::new);
    }

    /** The draws' weights add up to 1 only on average, so they weigh the change from the value of staying put. */
    void beginMean() {
        read(state, new double[NormalStream.WIDTH]);
        Rows.product(centre, 1, discount, value);
        for (int i = 0; i < centre.length; i++) {
            centre[i] = Double.isFinite(centre[i]) ? centre[i] : 0;
        }
        Rows.copy(expected, centre);
    }

    void addToMean(int crossing, double share, double[] weight) {
        read(crossing);
        accumulate(expected, share, weight, discount, value, centre);
    }

    private static void accumulate(
            double[] sum, double share, double[] weight, double[] discount, double[] value, double[] centre) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += share * weight[i] * (discount[i] * value[i] - centre[i]);
        }
    }
}
