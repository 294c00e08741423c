package dev.ballast.product;

import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** What a running trade has seen. */
@FunctionalInterface
public interface History {
    /** For a trade that has not started. */
    History NONE = (function, time) -> OptionalDouble.empty();

    /** A function of the state at a time of 0 or less, in years from today, if it is known. */
    OptionalDouble valueOf(Formula function, double time);

    /** An underlying's values by time. They give those of any function of it. */
    static History of(Formula underlying, Map<Double, Double> values) {
        NavigableMap<Double, Double> byTime = new TreeMap<>(values);
        return (function, time) -> byTime.subMap(time - Periods.SAME_TIME, time + Periods.SAME_TIME).values().stream()
                .map(value -> Nodes.at(Graph.replace(function.node(), underlying.node(), Nodes.constant(value)), time))
                .flatMapToDouble(known -> known instanceof Node.Constant constant
                        ? DoubleStream.of(constant.value())
                        : DoubleStream.empty())
                .findFirst();
    }
}
