package dev.ballast.exercise.internal;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.collect.Lists;
import dev.ballast.claim.internal.Discounting;
import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Reading;
import dev.ballast.product.Bermudan;
import dev.ballast.product.Payment;
import dev.ballast.product.Product;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One exercise date, in the variables that users write, so that it means the same on a moved model.
 *
 * @param payoff a function of the state on that date; never negative
 * @param deflator a function of that state and of {@link #INTEREST}
 * @param rate the short rate that {@link #INTEREST} integrates; 0 if there is none
 */
public record Right(double time, Node payoff, Node deflator, Node rate) {
    /** The integral of the short rate since the date before. */
    static final Node INTEREST = new Node.Coordinate(-1);

    private static final int MOST_GAUGES = 2;

    /** In order of time. */
    public static List<Right> of(Bermudan trade, Market market) {
        List<Right> rights = trade.choices().stream()
                .map(choice -> of(payment(choice, market), market))
                .sorted(Comparator.comparingDouble(Right::time))
                .toList();
        require(
                rights.stream().mapToDouble(Right::time).distinct().count() == rights.size(),
                "two exercise rights have the same date; give the greater of their payoffs as one");
        return rights;
    }

    /** The one payment of a choice, if the holder takes it only where it is worth taking. */
    public static Payment payment(Product choice, Market market) {
        List<Payment> payments = new Discounting(market).payments(choice);
        require(payments.size() == 1, "an exercise right must make one payment, and this makes %s", payments.size());
        Payment payment = payments.get(0);
        for (Reading reading : Graph.readings(payment.amount().node())) {
            require(
                    reading.isOneFixing() && reading.end() == payment.time(),
                    "exercise is not supported on a payoff that reads the path, as avg, integral, highest, lowest and at do; use the state and t of the exercise date");
        }
        boolean isFloored = payment.amount().node() instanceof Operation operation
                && operation.operator() == Builtin.MAX
                && operation.arguments().contains(Node.ZERO);
        return isFloored
                ? payment
                : new Payment(payment.time(), payment.amount().max(Formula.of(0)));
    }

    static Right of(Payment payment, Market market) {
        Node deflator = market.deflator(payment.time()).node();
        Node rate = Graph.readings(deflator).stream()
                .filter(Reading::isContinuous)
                .map(Reading::argument)
                .findFirst()
                .orElse(Node.ZERO);
        return new Right(
                payment.time(),
                onTheDay(payment.amount().node(), payment.time()),
                onTheDay(deflator, payment.time()),
                rate);
    }

    private static Node onTheDay(Node amount, double time) {
        Node ofState = Graph.replaceLeaves(
                amount,
                leaf -> leaf instanceof Reading reading
                        ? (reading.isContinuous() ? INTEREST : reading.argument())
                        : leaf);
        return Graph.replace(ofState, Node.Symbol.TIME, Nodes.constant(time));
    }

    /** What a value is fitted on: the state, and among several factors also what the payoff's outermost kinks compare. */
    List<Node> features(int dimension) {
        Stream<Node> state = IntStream.rangeClosed(1, dimension).mapToObj(k -> new Node.Variable("x" + k));
        Stream<Node> gauges = Lists.reverse(List.copyOf(Graph.inOrder(payoff))).stream()
                .filter(node -> node instanceof Operation operation
                        && Builtin.MAY_BE_FLAT.contains(operation.operator())
                        && operation.operator() != Builtin.IF)
                .map(node -> Nodes.minus(
                        Graph.arguments(node).get(0), Graph.arguments(node).get(1)))
                .filter(gauge -> Nodes.terms(gauge).keySet().stream()
                                .anyMatch(term -> term instanceof Operation || term == Node.Symbol.SQUARED_RADIUS)
                        || Graph.inOrder(gauge).stream()
                                        .filter(Node.Variable.class::isInstance)
                                        .count()
                                > 1)
                .limit(dimension == 1 ? 0 : MOST_GAUGES);
        return Stream.concat(state, gauges).toList();
    }
}
