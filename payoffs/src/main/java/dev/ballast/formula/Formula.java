package dev.ballast.formula;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.collect.Lists;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Deferred;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.JavaFunction;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A number that depends on the state or on its path. In a payment, a bare variable is its value when the payment is
 * made. Formulas are immutable, and may be shared between trades and models.
 */
public final class Formula {
    private final Node node;

    private Formula(Node node) {
        this.node = node;
    }

    /** Java code in a formula. It and what it captures are serialised if batches run in other processes. */
    @FunctionalInterface
    public interface Calculation extends ToDoubleFunction<double[]>, Serializable {}

    /** Wraps a graph. For the engine; not part of the stable interface. */
    public static Formula ofNode(Node node) {
        return new Formula(node);
    }

    /** The graph. For the engine; not part of the stable interface. */
    public Node node() {
        return node;
    }

    /** A finite number. */
    public static Formula of(double value) {
        require(Double.isFinite(value), "%s is not a finite number", value);
        return new Formula(Nodes.constant(value));
    }

    /** Reads a function of the state and of t, such as {@code 100 * exp(x1)}. An error gives its column. */
    public static Formula parse(String text) {
        return parse(text, Map.of());
    }

    /** Reads a function of the state that may use named underlyings. */
    public static Formula parse(String text, Map<String, Formula> underlyings) {
        return new Parser(text, underlyings, new Functions(Optional.empty(), false)).parse();
    }

    /** Reads a payoff, whose {@code sum}, {@code avg}, {@code highest}, {@code lowest} and {@code previous} follow the schedule. */
    public static Formula parse(String text, Map<String, Formula> underlyings, Schedule schedule) {
        return new PathReadings(
                        new Parser(text, underlyings, new Functions(Optional.of(schedule), false)).parse(), schedule)
                .atMaturity();
    }

    /** Reads what a cash flow pays, or its condition. On each of the flow's dates, it reads the path up to that date. */
    public static Formula parseFlow(String text, Map<String, Formula> underlyings) {
        return new Parser(text, underlyings, new Functions(Optional.empty(), true)).parse();
    }

    /** The price, on the date at which it is read, of the zero-coupon bond that pays 1 at a time in years from today. */
    public static Formula bond(double maturity) {
        return new Formula(Deferred.bond(Nodes.constant(Schedule.time("the maturity of bond", maturity))));
    }

    /**
     * Any Java function of other formulas. It is called for each path, from many threads, and must not keep its array.
     *
     * @param name shown if the function throws or returns NaN
     * @param jumps whether it is discontinuous, which the cost model needs to know
     */
    public static Formula function(String name, boolean jumps, Calculation function, List<Formula> arguments) {
        return new Formula(
                Nodes.apply(new JavaFunction(name, function, jumps), Lists.transform(arguments, Formula::node)));
    }

    Formula apply(Builtin operator, Formula... others) {
        return new Formula(Nodes.apply(operator, Lists.transform(Lists.asList(this, others), Formula::node)));
    }

    /** this + other. */
    public Formula plus(Formula other) {
        return apply(Builtin.ADD, other);
    }

    /** this - other. */
    public Formula minus(Formula other) {
        return apply(Builtin.SUBTRACT, other);
    }

    /** this × other. */
    public Formula times(Formula other) {
        return apply(Builtin.MULTIPLY, other);
    }

    /** this × factor. */
    public Formula times(double factor) {
        return times(of(factor));
    }

    /** this / other. */
    public Formula over(Formula other) {
        return apply(Builtin.DIVIDE, other);
    }

    /** The greater of the two. */
    public Formula max(Formula other) {
        return apply(Builtin.MAX, other);
    }

    /** The lesser of the two. */
    public Formula min(Formula other) {
        return apply(Builtin.MIN, other);
    }

    /** e to the power of this. */
    public Formula exp() {
        return apply(Builtin.EXP);
    }

    /** 1 if this &gt; other, else 0. */
    public Formula above(Formula other) {
        return apply(Builtin.GREATER, other);
    }

    /** 1 if this ≥ other, else 0. */
    public Formula atLeast(Formula other) {
        return other.above(this).not();
    }

    /** 1 - this, which turns a condition into its opposite. */
    public Formula not() {
        return of(1).minus(this);
    }

    /** The value at a time in years. */
    public Formula at(double time) {
        require(
                Graph.inOrder(node).stream()
                        .flatMap(part -> Deferred.of(part).stream())
                        .noneMatch(Deferred.OverDates.class::isInstance),
                "a function of the path cannot be read inside another");
        return new Formula(Nodes.at(ofState(), Schedule.time("the time of at", time)));
    }

    /** The mean over the fixings, or over time. */
    public Formula average(Schedule schedule) {
        return new PathReadings(this, schedule).average();
    }

    /** The sum over the fixings. */
    public Formula sum(Schedule schedule) {
        return new PathReadings(this, schedule).sum();
    }

    /** The integral over time, from 0 to the end in years. */
    public Formula integral(double end) {
        return new PathReadings(this, Schedule.continuous(end)).integral();
    }

    /** The highest value on the schedule. */
    public Formula highest(Schedule schedule) {
        return new PathReadings(this, schedule).highest();
    }

    /** The lowest value on the schedule. */
    public Formula lowest(Schedule schedule) {
        return times(-1).highest(schedule).times(-1);
    }

    /** 1 if lower &lt; this &lt; upper throughout the schedule, else 0. Either level may be infinite. */
    public Formula staysBetween(double lower, double upper, Schedule schedule) {
        require(lower < upper, "lower is %s and upper is %s; lower must be below upper", lower, upper);
        return new PathReadings(this, schedule).staysBetween(lower, upper);
    }

    /** The sum of the squared changes from the start through the fixings; without fixings, the quadratic variation. */
    public Formula squaredChanges(Schedule schedule) {
        return new PathReadings(this, schedule).squaredChanges();
    }

    Node ofState() {
        require(Graph.readings(node).isEmpty(), "a function of the path cannot be read inside another");
        return node;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Formula that && node.equals(that.node);
    }

    @Override
    public int hashCode() {
        return node.hashCode();
    }
}
