package dev.ballast.product;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.ballast.discount.Market;
import dev.ballast.discount.internal.KnownRates;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.formula.internal.Crossings;
import dev.ballast.formula.internal.Derivative;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Polynomials;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Piece;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.refusal.RefusalException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;

/** A name's chance of survival and its density of default along a path, on one model. */
final class Defaults {
    private static final int TRIAL_STATES = 96;

    /** Per year. Terms that cancel leave less than this. */
    private static final double LEAST_VARIANCE = 1e-14;

    /** A chance or a rate that is negative by less than this is rounding. */
    private static final double ROUNDING = 1e-9;

    /** In years. */
    private static final double LONGEST_CELL = 1;

    private static final double SHORTEST_CELL = 0x1p-12;

    /** A book's trades share their checks. */
    private static final Cache<List<Object>, Boolean> CHECKED =
            CacheBuilder.newBuilder().maximumSize(256).build();

    private final Credit credit;
    private final KnownRates rates;
    private final StateSpace space;
    private final Node function;
    private final Map<Double, Node> declineByPiece = new HashMap<>();

    Defaults(Credit credit, Market market) {
        if (!(market instanceof KnownRates known)) {
            throw new RefusalException("a credit trade needs a market that a Discount has made");
        }
        this.credit = credit;
        this.rates = known;
        this.space = KnownRates.space(known.model(), market, 0);
        this.function = space.resolve(credit.formula().node(), Double.POSITIVE_INFINITY);
    }

    StateSpace space() {
        return space;
    }

    /** See {@link KnownRates#day}. */
    double day() {
        return rates.day();
    }

    /** The chance of no default until a time, given the path. */
    Formula survival(double time) {
        return unscaled(time).times(scale());
    }

    /** Minus the derivative of the {@link #survival} in time. */
    Formula density(double time) {
        Formula decline = Formula.ofNode(decline(time)).at(time);
        return (credit instanceof Credit.Intensity ? decline.times(unscaled(time)) : decline).times(scale());
    }

    private Formula unscaled(double time) {
        return credit instanceof Credit.Intensity
                ? Formula.ofNode(function).integral(time).times(-1).exp()
                : Formula.ofNode(function).at(time);
    }

    /** Makes the survival 1 on the day of the price, with the state at its start. */
    private double scale() {
        double[] state = space.dynamics().origin();
        return credit instanceof Credit.Intensity
                ? StrictMath.exp(day() * StateSpace.at(function, state, day() / 2))
                : 1 / StateSpace.at(function, state, day());
    }

    /** The intensity, or minus the drift of the survival, as a function of the state and t. */
    private Node decline(double time) {
        if (credit instanceof Credit.Intensity) {
            return function;
        }
        Dynamics dynamics = space.dynamics();
        Piece piece = dynamics.pieceAt(time);
        return declineByPiece.computeIfAbsent(piece.end(), end -> {
            Node clock = new Node.Coordinate(dynamics.dimension());
            Node drift = Graph.replace(
                    Derivative.of(Graph.replace(function, Node.Symbol.TIME, clock), dynamics.dimension()),
                    clock,
                    Node.Symbol.TIME);
            for (int k = 0; k < dynamics.dimension(); k++) {
                drift = Nodes.plus(
                        drift,
                        Nodes.times(
                                Derivative.of(function, k),
                                Polynomials.toNode(
                                        piece.drift(k).times(dynamics.units(k).radius()), dynamics)));
            }
            return Nodes.times(-1, drift);
        });
    }

    /** The times that cut a span into cells, on each of which the expected density is smooth and changes slowly. The span's ends are among them. */
    NavigableSet<Double> cuts(double from, double to) {
        NavigableSet<Double> abrupt = abruptTimes(to);
        NavigableSet<Double> cuts = new TreeSet<>(abrupt);
        cuts.addAll(rates.curvePoints());
        abrupt.add(from);
        // The expected density moves quickly just after an abrupt change, and ever more slowly later.
        for (double time : abrupt) {
            for (double gap = firstCell(time); gap < LONGEST_CELL; gap *= 2) {
                cuts.add(Schedule.time("time", time + gap));
            }
        }
        cuts.add(to);
        cuts.add(from);
        return cuts.subSet(from, true, to, true);
    }

    /** The years in which the expected density may change by its own size, up to a year. */
    double timeScale(double horizon) {
        return abruptTimes(horizon).stream().mapToDouble(this::firstCell).min().orElseThrow();
    }

    /** Into how many equal parts a stretch must be cut. */
    static int parts(double years) {
        return (int) Math.ceil(years / LONGEST_CELL * (1 - ROUNDING));
    }

    private NavigableSet<Double> abruptTimes(double horizon) {
        NavigableSet<Double> times = new TreeSet<>(space.dynamics().changes(horizon));
        new Crossings(Node.Symbol.TIME, new Range(0, horizon))
                .turns(function)
                .forEach(turn -> times.add(Schedule.time("time", turn)));
        times.add(0.0);
        return times;
    }

    /** A power of 4 from an odd start, so that the small moves of a Greek do not change it for round parameters. */
    private double firstCell(double time) {
        double hazard = Math.abs(StateSpace.at(decline(time), space.dynamics().origin(), time))
                * (credit instanceof Credit.Intensity ? 1 : scale());
        double speed = hazard
                + space.dynamics().pieceAt(time).blocks().stream()
                        .mapToDouble(placed -> placed.block().drift().beta().getNorm())
                        .max()
                        .orElse(0);
        double cell = LONGEST_CELL;
        while (cell > SHORTEST_CELL && cell * speed > Math.sqrt(Math.PI)) {
            cell /= 4;
        }
        return cell;
    }

    /** Tries the formula at the corners of the states that the model may reach, and at seeded points between. */
    void check(double horizon) {
        List<Object> key = List.of(credit, space.dynamics(), horizon);
        if (CHECKED.getIfPresent(key) != null) {
            return;
        }
        boolean isSurvival = credit instanceof Credit.Survival;
        require(
                !isSurvival || !Graph.jumps(function),
                "survival jumps; write it with max and min, or give an intensity");
        require(
                !isSurvival || space.atStart(function) > 0,
                "survival is %s today; it must be above 0",
                space.atStart(function));
        List<Double> times = Stream.concat(
                        abruptTimes(horizon).stream().map(time -> time + ROUNDING),
                        IntStream.rangeClosed(1, 8).mapToObj(k -> horizon * k / 8))
                .toList();
        UniformRandomProvider random = NormalStream.seeder(0);
        for (int trial = 0; trial < Math.max(TRIAL_STATES, times.size()); trial++) {
            boolean isCorner = trial % 3 != 0;
            double[] point = random.doubles(space.dynamics().dimension(), -1, 1)
                    .map(z -> isCorner ? Math.signum(z) : z)
                    .toArray();
            checkAt(
                    trial == 0 ? space.dynamics().origin() : space.stateAt(point, horizon),
                    times.get(trial % times.size()));
        }
        CHECKED.put(key, true);
    }

    private void checkAt(double[] state, double time) {
        double value = StateSpace.at(function, state, time);
        String place = "at t = " + (float) (Math.rint(time * 1e6) / 1e6) + " and the state "
                + IntStream.range(0, space.dynamics().variables())
                        .mapToObj(k -> (float)
                                StateSpace.at(space.inCoordinates(new Node.Variable("x" + (k + 1))), state, time))
                        .toList();
        if (credit instanceof Credit.Intensity) {
            require(
                    value > -ROUNDING,
                    "intensity is %s %s, so the chance of survival can rise; it must never be negative",
                    (float) value,
                    place);
            return;
        }
        require(
                !hasNoise(state, time),
                "survival has noise %s, so it can rise; it must be a variable without dW, or a function of such",
                place);
        require(
                StateSpace.at(decline(time), state, time) > -ROUNDING,
                "survival can rise, as it does %s; it must never rise",
                place);
        require(value > -ROUNDING, "survival is %s %s; a chance is never negative", (float) value, place);
    }

    private boolean hasNoise(double[] state, double time) {
        Dynamics dynamics = space.dynamics();
        double[] standard = new double[state.length];
        double[] slopes = new double[state.length];
        Arrays.setAll(
                standard,
                k -> (state[k] - dynamics.units(k).centre()) / dynamics.units(k).radius());
        Arrays.setAll(
                slopes,
                k -> StateSpace.at(Derivative.of(function, k), state, time)
                        * dynamics.units(k).radius());
        double variance = 0;
        for (int i = 0; i < dynamics.variables(); i++) {
            for (int j = 0; j < dynamics.variables(); j++) {
                variance += slopes[i] * slopes[j] == 0
                        ? 0
                        : slopes[i]
                                * slopes[j]
                                * dynamics.pieceAt(time).covariance(i, j).at(standard);
            }
        }
        return variance > LEAST_VARIANCE;
    }
}
