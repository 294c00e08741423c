package dev.ballast.jobs.market.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Monotone;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.refusal.InputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A job's past values. An underlying is known by its formula: its values may be given under any spelling, or follow from
 * those of what it is a function of, or from those of a monotone function of that.
 */
public final class PastFixings {
    private static final int TRIAL_STATES = 6;
    private static final double RECENT_YEARS = 0.25;
    private static final double FAR = 20;
    private static final MathContext DIGITS = new MathContext(12);

    private final StateSpace space;
    private final Map<Node, PastValues> given = new LinkedHashMap<>();
    private final Map<Node, PastValues> implied = new LinkedHashMap<>();
    private final Map<Node, PastValues> byUnderlying = new HashMap<>();

    public PastFixings(
            List<Value> section, StateSpace space, Underlyings underlyings, Timeline timeline, Consumer<String> note) {
        this.space = space;
        for (Value values : section) {
            Node named = underlyings
                    .formula(Value.of("an underlying of past_fixings", values.where(), values.name()))
                    .node();
            Node underlying = InputException.locating(values.where(), () -> space.inCoordinates(named));
            PastValues known = given.computeIfAbsent(underlying, key -> new PastValues());
            PastValues.read(values, timeline, note).all().forEach((years, value) -> {
                if (known.at(years).orElse(value) != value) {
                    throw values.error(
                            "past_fixings gives '" + values.name() + "' twice, with another value for one date");
                }
                known.put(years, value);
            });
        }
        given.forEach(this::invert);
    }

    /** Warnings on underlyings whose latest value is too far from today's to be in the same unit. */
    public List<String> slips() {
        List<String> slips = new ArrayList<>();
        given.forEach((underlying, values) -> {
            SortedMap<Double, Double> recent = values.since(-RECENT_YEARS);
            if (!recent.isEmpty() && Graph.readings(underlying).isEmpty()) {
                double latest = requireNonNull(recent.get(recent.lastKey()));
                double today = space.atStart(underlying);
                Range range = space.likelyRange(underlying, 1);
                boolean isFar =
                        range.low() >= 0 && latest * today > 0 && Math.max(latest / today, today / latest) > FAR;
                boolean isOutside =
                        range.width() > 0 && Math.max(range.low() - latest, latest - range.high()) > range.width();
                boolean isNear = space.readsAsset(underlying) && Slips.isNear(latest, today);
                if (isFar || (isOutside && !isNear)) {
                    slips.add("The latest past fixing is " + latest + ", but the model has that underlying at "
                            + (float) today + " today; fixings are in the model's units.");
                }
            }
        });
        return slips;
    }

    private void invert(Node underlying, PastValues values) {
        Monotone outer = Monotone.of(underlying, space, 0);
        if (outer.sign() != 0 && !outer.inner().equals(underlying)) {
            Range span = space.range(outer.inner(), 0);
            PastValues inner = implied.computeIfAbsent(outer.inner(), key -> new PastValues());
            values.all()
                    .forEach((years, value) ->
                            outer.inverse(value, span).ifPresent(found -> inner.put(years, rounded(found))));
        }
    }

    /** Converting there and back must not move a fixing off a barrier that it is on. */
    private static double rounded(double value) {
        return new BigDecimal(value).round(DIGITS).doubleValue();
    }

    /** All the values of an underlying that follow. */
    public PastValues of(Node underlying) {
        return given.isEmpty()
                ? new PastValues()
                : byUnderlying.computeIfAbsent(space.inCoordinates(underlying), this::derive);
    }

    private PastValues derive(Node underlying) {
        Map<Node, List<PastValues>> parts = new LinkedHashMap<>();
        SortedSet<Double> times = new TreeSet<>();
        for (Node part : Graph.inOrder(underlying)) {
            for (Map.Entry<Node, PastValues> known : Iterables.concat(given.entrySet(), implied.entrySet())) {
                if (isSame(part, known.getKey())) {
                    parts.computeIfAbsent(part, key -> new ArrayList<>()).add(known.getValue());
                    times.addAll(known.getValue().all().keySet());
                }
            }
        }
        PastValues values = new PastValues();
        for (double years : times) {
            Node known = Graph.<Node>fold(
                    underlying,
                    (node, arguments) -> parts.getOrDefault(node, List.of()).stream()
                            .flatMapToDouble(past -> past.at(years).stream())
                            .mapToObj(Nodes::constant)
                            .findFirst()
                            .orElseGet(() -> node instanceof Operation operation
                                    ? Nodes.apply(operation.operator(), arguments)
                                    : node));
            if (Graph.replace(known, Node.Symbol.TIME, Nodes.constant(years)) instanceof Node.Constant constant) {
                values.put(years, parts.containsKey(underlying) ? constant.value() : rounded(constant.value()));
            }
        }
        return values;
    }

    /** Whether a fixing from a time on says something of the underlying, and yet does not give its value. */
    public boolean hasUnusable(Node underlying, double from) {
        Set<Node> variables = variables(space.inCoordinates(underlying));
        return given.entrySet().stream()
                .filter(known -> variables(known.getKey()).equals(variables))
                .flatMap(known -> known.getValue().since(from).keySet().stream())
                .anyMatch(years -> of(underlying).at(years).isEmpty());
    }

    private static Set<Node> variables(Node function) {
        return Sets.filter(
                Graph.inOrder(function), node -> node instanceof Node.Coordinate || node == Node.Symbol.SQUARED_RADIUS);
    }

    /** Formulas that are nowhere flat, and agree on a few states taken at random, agree on all. */
    private boolean isSame(Node one, Node other) {
        if (one.equals(other) || !isSmooth(one) || !isSmooth(other)) {
            return one.equals(other);
        }

        int size = space.dynamics().dimension();
        UniformRandomProvider random = NormalStream.seeder(size);
        return IntStream.range(0, TRIAL_STATES).allMatch(trial -> {
            double[] state = space.stateAt(
                    random.doubles(size, -1, 1).map(z -> z / Math.sqrt(size)).toArray(), 1);
            double first = StateSpace.at(one, state, trial);
            return Math.abs(first - StateSpace.at(other, state, trial)) <= 1e-12 * Math.abs(first);
        });
    }

    private boolean isSmooth(Node function) {
        return Graph.inOrder(function).stream()
                .noneMatch(node -> node instanceof Operation operation
                        && (operation.operator().jumps()
                                || Set.of(Builtin.MAX, Builtin.MIN, Builtin.ABS).contains(operation.operator())));
    }
}
