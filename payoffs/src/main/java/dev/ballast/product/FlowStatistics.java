package dev.ballast.product;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Dating;
import dev.ballast.formula.internal.Deferred;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The sums, averages and extremes in one flow's formulas, each up to the date on which it is read. */
final class FlowStatistics {
    /** Up to so many dates, each has a reader of the path of its own. Beyond, each value builds on the one before. */
    private static final int FEW_DATES = 4;

    private final Cashflows trade;
    private final Cashflows.Flow flow;
    private final Dating dating;

    /** Entry k is the statistic of the first k + 1 fixings. */
    private final Map<Deferred.OverDates, List<Node>> running = new HashMap<>();

    FlowStatistics(Cashflows trade, Cashflows.Flow flow) {
        this.trade = trade;
        this.flow = flow;
        this.dating = new Dating(
                trade.start(),
                (function, time) -> trade.history().valueOf(Formula.ofNode(function), time),
                this::until);
    }

    Dating dating() {
        return dating;
    }

    private Node until(Deferred.OverDates statistic, double time) {
        String name = statistic.name();
        Formula function = Formula.ofNode(statistic.function());
        if (name.equals("integral") || (trade.fixings().isEmpty() && !name.equals("sum"))) {
            require(
                    trade.start() >= 0,
                    "%s is read at all times, which a trade of cash flows cannot do once it has started; give it fixings, and their past_fixings",
                    name);
            return time == trade.start()
                    ? (name.equals("integral") ? Node.ZERO : dating.on(function.node(), List.of(), -1))
                    : onSchedule(name, function, new Schedule(time, List.of(), Optional.empty(), trade.start()));
        }
        require(
                !trade.fixings().isEmpty() || flow.dates().size() > 1,
                "sum is in a flow with one date, and the trade has no fixings to add over; give it fixings");
        List<Double> dates = trade.fixings().isEmpty() ? flow.dates() : trade.fixings();
        int found = Collections.binarySearch(dates, time + Periods.SAME_TIME);
        int count = found < 0 ? -found - 1 : found + 1;
        require(count > 0 || name.equals("sum"), "%s is read at %s, before the first of the fixings", name, time);
        boolean isPlain = dates.get(0) > 0
                && Deferred.in(function.node()).isEmpty()
                && Graph.readings(function.node()).isEmpty();
        if (count == 0) {
            return Node.ZERO;
        }
        return isPlain && flow.dates().size() <= FEW_DATES
                ? onSchedule(name, function, new Schedule(time, dates.subList(0, count)))
                : byDates(statistic, dates, count);
    }

    private static Node onSchedule(String name, Formula function, Schedule schedule) {
        return Formula.parse(name + "(f)", Map.of("f", function), schedule).node();
    }

    private Node byDates(Deferred.OverDates statistic, List<Double> dates, int count) {
        Builtin join = switch (statistic.name()) {
            case "highest" -> Builtin.MAX;
            case "lowest" -> Builtin.MIN;
            default -> Builtin.ADD;
        };
        List<Node> values = running.computeIfAbsent(statistic, key -> new ArrayList<>());
        for (int k = values.size(); k < count; k++) {
            Node value = dating.on(statistic.function(), dates, k);
            values.add(k == 0 ? value : Nodes.apply(join, values.get(k - 1), value));
        }
        return Nodes.times(statistic.name().equals("avg") ? 1.0 / count : 1, values.get(count - 1));
    }
}
