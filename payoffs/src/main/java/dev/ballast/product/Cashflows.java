package dev.ballast.product;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.collect.Comparators;
import com.google.common.collect.Lists;
import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Dating;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Flows that each pay a formula on a list of dates. Times are in years from today, and negative if they have passed.
 *
 * @param flows those on one date go in this order
 * @param start what {@code previous} means on a flow's first date
 * @param fixings the dates of {@code sum}, {@code avg}, {@code highest} and {@code lowest}. With none, a sum is over its flow's dates, and the others are continuous.
 */
public record Cashflows(List<Flow> flows, double start, List<Double> fixings, History history) implements Product {
    /**
     * On each of its dates, a flow pays its amount if its condition is not 0. See {@link Formula#parseFlow}.
     *
     * @param ends whether the trade then ends
     */
    public record Flow(List<Double> dates, Formula pays, Formula when, boolean ends) {
        /** Checks the order of the dates. */
        public Flow {
            dates = dates.stream().map(date -> Periods.time("dates", date)).toList();
            require(
                    Comparators.isInStrictOrder(dates, Comparator.naturalOrder()),
                    "dates is %s; each must be after the one before",
                    dates);
        }

        /** A flow that always pays. */
        public static Flow of(List<Double> dates, Formula pays) {
            return new Flow(dates, pays, Formula.of(1), false);
        }
    }

    /** Checks the times. */
    public Cashflows {
        flows = List.copyOf(flows);
        start = Periods.time("start", start);
        fixings = fixings.stream()
                .map(date -> Periods.time("fixings", date))
                .sorted()
                .toList();
        for (Flow flow : flows) {
            require(
                    flow.dates().isEmpty() || flow.dates().get(0) >= start,
                    "a flow has a date before the start, %s; give the trade's start",
                    start);
        }
    }

    /** Flows of a trade that starts today. */
    public Cashflows(List<Flow> flows) {
        this(flows, 0, List.of(), History.NONE);
    }

    @Override
    public List<Payment> payments(Market market) {
        return events().stream()
                .map(event ->
                        new Payment(event.time(), event.isAlive().times(event.choose(event.amount(), Formula.of(0)))))
                .toList();
    }

    /**
     * The sum of the {@link #payments}' worths, written so that a flow which ends the trade is an alternative to all that follows.
     * The formula's range then counts one redemption, and not one for each date.
     */
    public Formula total(Function<Payment, Formula> worth) {
        Formula rest = Formula.of(0);
        for (Event event : Lists.reverse(events())) {
            rest = event.ends()
                    ? event.choose(worth.apply(new Payment(event.time(), event.amount())), rest)
                    : worth.apply(new Payment(event.time(), event.choose(event.amount(), Formula.of(0))))
                            .plus(rest);
        }
        return rest;
    }

    /** For each date to come on which the trade may end, a formula that is 1 if it does, and else 0. The last date takes all that is left. */
    public SortedMap<Double, Formula> endings() {
        SortedMap<Double, Formula> endings = new TreeMap<>();
        List<Event> events = flows.stream().anyMatch(Flow::ends) ? events() : List.of();
        for (int k = 0; k < events.size(); k++) {
            Event event = events.get(k);
            boolean isLast = k == events.size() - 1;
            if (event.ends() || isLast) {
                endings.merge(
                        event.time(),
                        isLast ? event.isAlive() : event.choose(event.isAlive(), Formula.of(0)),
                        Formula::plus);
            }
        }
        return endings;
    }

    /** One date of one flow. {@code isAlive} is 1 if no earlier event has ended the trade, and else 0. */
    record Event(double time, Formula isAlive, Formula condition, Formula amount, boolean ends) {
        Formula choose(Formula ifItHolds, Formula otherwise) {
            return Formula.ofNode(Nodes.apply(Builtin.IF, condition.node(), ifItHolds.node(), otherwise.node()));
        }
    }

    /** Those to come, in order. It throws if a past value is missing. */
    List<Event> events() {
        record Place(double time, Flow flow, Dating dating, int index) {}
        List<Place> places = new ArrayList<>();
        for (Flow flow : flows) {
            Dating dating = new FlowStatistics(this, flow).dating();
            IntStream.range(0, flow.dates().size())
                    .forEach(k -> places.add(new Place(flow.dates().get(k), flow, dating, k)));
        }
        places.sort(Comparator.comparingDouble(Place::time));
        List<Event> events = new ArrayList<>();
        Node isAlive = Node.ONE;
        for (Place place : places) {
            Flow flow = place.flow();
            if (isAlive.equals(Node.ZERO) || (place.time() < 0 && !flow.ends())) {
                continue;
            }
            Node condition = place.dating().on(flow.when().node(), flow.dates(), place.index());
            if (place.time() >= 0) {
                events.add(new Event(
                        place.time(),
                        Formula.ofNode(isAlive),
                        Formula.ofNode(condition),
                        Formula.ofNode(place.dating().on(flow.pays().node(), flow.dates(), place.index())),
                        flow.ends()));
            }
            isAlive = flow.ends() ? Nodes.apply(Builtin.IF, condition, Node.ZERO, isAlive) : isAlive;
        }
        return events;
    }
}
