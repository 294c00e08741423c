package dev.ballast.product;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.collect.Comparators;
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
        return events().stream().map(Event::payment).toList();
    }

    /** For each date to come on which the trade may end, a formula that is 1 if it does, and else 0. The last date takes all that is left. */
    public SortedMap<Double, Formula> endings() {
        SortedMap<Double, Formula> endings = new TreeMap<>();
        List<Event> events = flows.stream().anyMatch(Flow::ends) ? events() : List.of();
        for (int k = 0; k < events.size(); k++) {
            Event event = events.get(k);
            if (event.ends() || k == events.size() - 1) {
                endings.merge(
                        event.payment().time(),
                        k == events.size() - 1 ? event.isAlive() : event.happens(),
                        Formula::plus);
            }
        }
        return endings;
    }

    /** One date of one flow. The formulas are 1 or 0. */
    record Event(Payment payment, Formula isAlive, Formula happens, boolean ends) {}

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
            Node holds = Nodes.apply(Builtin.IF, condition, Node.ONE, Node.ZERO);
            if (place.time() >= 0) {
                Node amount = Nodes.apply(
                        Builtin.IF,
                        condition,
                        place.dating().on(flow.pays().node(), flow.dates(), place.index()),
                        Node.ZERO);
                events.add(new Event(
                        new Payment(place.time(), Formula.ofNode(Nodes.times(isAlive, amount))),
                        Formula.ofNode(isAlive),
                        Formula.ofNode(Nodes.times(isAlive, holds)),
                        flow.ends()));
            }
            isAlive = flow.ends() ? Nodes.times(isAlive, Nodes.not(holds)) : isAlive;
        }
        return events;
    }
}
