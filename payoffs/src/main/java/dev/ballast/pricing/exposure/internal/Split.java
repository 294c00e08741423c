package dev.ballast.pricing.exposure.internal;

import dev.ballast.claim.internal.Binding;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Splits formulas of a whole path at a time. What is read up to then becomes a variable, whose value the outer path gives. What is read
 * later becomes a reading of an inner path, whose clock starts at that time.
 */
final class Split {
    /** A number from 0 to 1 for each outer path. A name has defaulted once its chance of survival is below that. */
    static final Node UNIFORM = new Node.Variable("uniform");

    private final StateSpace space;
    private final double time;
    private final Map<Reading, Node> past = new LinkedHashMap<>();

    Split(StateSpace space, double time) {
        this.space = space;
        this.time = time;
    }

    /** The outer path's readings, with the variables that stand for them. */
    Map<Reading, Node> past() {
        return past;
    }

    /** Of a bound formula. */
    Node of(Node formula) {
        return Graph.replaceLeaves(formula, leaf -> leaf instanceof Reading reading ? of(reading) : leaf);
    }

    private Node of(Reading reading) {
        if (!reading.until().isEmpty()) {
            return meanSurvival(reading);
        } else if (reading.end() <= time) {
            return known(reading);
        }
        Node before = before(reading);
        Reading after = after(reading);
        return switch (reading.statistic()) {
            case SUM -> Nodes.plus(before, after);
            case HIGHEST -> hasBegun(reading) ? Nodes.apply(Builtin.MAX, before, after) : after;
            case SURVIVAL -> Nodes.times(before, after);
            case VARIATION ->
                Nodes.plus(
                        Nodes.plus(before, after), reading.isContinuous() ? Node.ZERO : acrossTheSplit(reading, after));
            default -> throw new IllegalStateException("a bound payoff reads " + reading.statistic());
        };
    }

    private boolean hasBegun(Reading reading) {
        return reading.isContinuous() ? reading.from() < time : reading.dates().get(0) <= time;
    }

    /** A reading's value so far. */
    Node before(Reading reading) {
        if (!hasBegun(reading)) {
            return reading.statistic() == Reading.Statistic.SURVIVAL ? Node.ONE : Node.ZERO;
        }
        List<Double> dates =
                reading.dates().stream().filter(date -> date <= time).toList();
        return known(Reading.of(reading.statistic(), reading.argument(), dates, Math.min(time, reading.end()))
                .withBounds(reading.bounds())
                .watchedFrom(reading.from()));
    }

    /** A chance of survival cannot go inside a max, so whether the barrier was touched is drawn. */
    private Node known(Reading reading) {
        if (reading.statistic() == Reading.Statistic.SURVIVAL && reading.isContinuous()) {
            return of(new Binding(space).byExtremes(reading));
        }
        // It is not alone, since the outer path's readings must have their joint law.
        Reading joint = new Reading(
                reading.statistic(),
                reading.argument(),
                reading.dates(),
                reading.end(),
                reading.bounds(),
                false,
                reading.from(),
                List.of());
        return past.computeIfAbsent(joint, key -> new Node.Variable("past " + past.size()));
    }

    private Reading after(Reading reading) {
        return new Reading(
                reading.statistic(),
                Graph.replace(reading.argument(), Node.Symbol.TIME, Nodes.plus(Node.Symbol.TIME, Nodes.constant(time))),
                reading.dates().stream()
                        .filter(date -> date > time)
                        .map(date -> date - time)
                        .toList(),
                reading.end() - time,
                reading.bounds(),
                reading.alone(),
                Math.max(0, reading.from() - time),
                List.of());
    }

    /** The inner path takes its first change from the split, and not from the last fixing. This is the difference. */
    private Node acrossTheSplit(Reading reading, Reading after) {
        double last = reading.dates().stream().filter(date -> date <= time).reduce(0.0, Math::max);
        Node next = fixing(after.argument(), after.dates().get(0));
        return Nodes.minus(
                Nodes.apply(Builtin.SQUARE, Nodes.minus(next, known(fixing(reading.argument(), last)))),
                Nodes.apply(Builtin.SQUARE, Nodes.minus(next, known(fixing(reading.argument(), time)))));
    }

    static Reading fixing(Node function, double date) {
        return Reading.of(Reading.Statistic.SUM, function, List.of(date), date);
    }

    /** A survival up to a random time, on a path that has survived so far. On any other, a payment at the hit has been made. */
    private Node meanSurvival(Reading reading) {
        double passed = reading.chanceBefore(time);
        if (passed >= 1) {
            return Node.ONE;
        }
        int cells = reading.until().size() - 1;
        Reading later = after(reading);
        return Nodes.plus(
                Nodes.constant(passed),
                Nodes.times(
                        1 - passed,
                        later.until(IntStream.rangeClosed(0, cells)
                                .mapToObj(k ->
                                        (reading.chanceBefore(time + later.end() * k / cells) - passed) / (1 - passed))
                                .toList())));
    }
}
