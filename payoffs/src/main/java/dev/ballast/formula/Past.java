package dev.ballast.formula;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * What a running trade has already observed.
 *
 * @param underlying what the values are of
 * @param values those of the fixings that have passed, in order; under continuous monitoring, any that were seen
 * @param onFixings false if monitoring is continuous
 * @param years since the trade started
 * @param atStart the underlying's value then, if it is known
 * @param startName names the start in messages
 * @param times of the values, in years from today, if they are known
 */
public record Past(
        Formula underlying,
        List<Double> values,
        boolean onFixings,
        double years,
        OptionalDouble atStart,
        String startName,
        List<Double> times) {
    /** In years: no value stands for a time that is further away. */
    private static final double FURTHEST = 5.5 / 365;

    /** Copies the values. */
    public Past {
        values = List.copyOf(values);
        times = List.copyOf(times);
        require(
                times.isEmpty() || times.size() == values.size(),
                "times must have one for each of the values, or none");
    }

    /** A past whose values have no times, and so give no average over time. */
    public Past(
            Formula underlying,
            List<Double> values,
            boolean onFixings,
            double years,
            OptionalDouble atStart,
            String startName) {
        this(underlying, values, onFixings, years, atStart, startName, List.of());
    }

    /** The integral of a function of the underlying since the start. Each value stands for the time that is nearest to it. */
    Formula integral(Formula function) {
        Formula sum = Formula.of(0);
        double from = -years;
        for (int i = 0; i < times.size(); i++) {
            double to = i + 1 < times.size() ? (times.get(i) + times.get(i + 1)) / 2 : 0;
            if (Math.max(to - times.get(i), times.get(i) - from) > FURTHEST) {
                break;
            }
            sum = sum.plus(at(function, values.get(i)).times(to - from));
            from = to;
        }
        require(
                from == 0,
                "an average over time that has started needs past_fixings for every week since %s; or give the trade fixings, or an asian its past_average",
                startName);
        return sum;
    }

    /** The times of the values. Where they are not known, the values are spread evenly since the start. */
    List<Double> dates() {
        return times.isEmpty()
                ? IntStream.range(0, values.size())
                        .mapToObj(k -> -Math.max(years, 1e-6) * (values.size() - k) / (values.size() + 1))
                        .toList()
                : times;
    }

    /** A function of the underlying at one of the {@link #dates}, or at the start. */
    OptionalDouble valueOf(Node function, double time) {
        int place = dates().indexOf(time);
        OptionalDouble value =
                place >= 0 ? OptionalDouble.of(values.get(place)) : time == -years ? atStart : OptionalDouble.empty();
        require(value.isPresent() || time >= 0, "past_fixings has no value for the start, %s", startName);
        return value.stream()
                .map(known -> Graph.value(at(Formula.ofNode(function), known).node(), leaf -> 0))
                .findFirst();
    }

    /** A function of the underlying, at each of the values. */
    List<Formula> of(Formula function) {
        return values.stream().map(value -> at(function, value)).toList();
    }

    Formula at(Formula function, double value) {
        Node known = Graph.replace(function.node(), underlying.node(), Nodes.constant(value));
        require(
                known instanceof Node.Constant,
                "past_fixings are values of the underlying, and the payoff reads something that they do not give; write what it reads as a function of the underlying");
        return Formula.ofNode(known);
    }
}
