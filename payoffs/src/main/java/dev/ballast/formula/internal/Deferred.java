package dev.ballast.formula.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A part of a formula that has no value until the formula is tied to a trade's dates or to a market. Its first argument is t. */
public sealed interface Deferred extends Operator {
    /** The price of a zero-coupon bond. The second argument is its maturity. */
    record Bond() implements Deferred {
        @Override
        public String name() {
            return "bond";
        }
    }

    /** A function that reads its argument on other dates than the formula's own, such as {@code previous} or {@code sum}. */
    record OverDates(String name, Node function) implements Deferred {}

    static Node bond(Node maturity) {
        return Nodes.apply(new Bond(), Node.Symbol.TIME, maturity);
    }

    static Node overDates(String name, Node function) {
        return Nodes.apply(new OverDates(name, function), Node.Symbol.TIME);
    }

    /** The first such part of a formula, outside its readings. */
    static Optional<Deferred> in(Node root) {
        return Graph.inOrder(root).stream().flatMap(node -> of(node).stream()).findFirst();
    }

    static Optional<Deferred> of(Node node) {
        return node instanceof Operation operation && operation.operator() instanceof Deferred deferred
                ? Optional.of(deferred)
                : Optional.empty();
    }

    @Override
    default void apply(double[] out, double[][] arguments) {
        Arrays.fill(out, Double.NaN);
    }

    @Override
    default Range range(List<Range> arguments) {
        return Range.ALL;
    }

    @Override
    default boolean jumps() {
        return false;
    }

    @Override
    default String explain(double[] arguments) {
        return name() + "(...) has a value only in what a trade pays, on dates that the trade names";
    }
}
