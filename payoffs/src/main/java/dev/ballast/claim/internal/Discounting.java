package dev.ballast.claim.internal;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.discount.Market;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Deferred;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Reading;
import dev.ballast.product.Cashflows;
import dev.ballast.product.Payment;
import dev.ballast.product.Product;
import dev.ballast.refusal.RefusalException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;

/** Discounts a product's payments on a market. Payments often share parts, and each part is visited once. */
public final class Discounting {
    private final Market market;
    private final Map<Node, Summary> summaries = new HashMap<>();
    private final Map<Node, Node> priced = new HashMap<>();
    private long paymentsSeen;

    /** The time on which the payments are to be valued. Shortcuts that hold only for the mean from today are not taken after 0. */
    private double valuedAt;

    /**
     * What a formula reads.
     *
     * @param latest the last time of its readings
     * @param isBare whether it reads the state or the time of its payment
     */
    private record Summary(double latest, boolean isBare, boolean hasBond) {
        Summary and(Summary other) {
            return new Summary(Math.max(latest, other.latest), isBare || other.isBare, hasBond || other.hasBond);
        }
    }

    public Discounting(Market market) {
        this.market = market;
    }

    /** The sum of the discounted payments, in the variables that users write. */
    public static Node sum(Product product, Market market) {
        Discounting discounting = new Discounting(Counted.market(product, market));
        if (Counted.plain(product) instanceof Cashflows flows) {
            return discounting.withBonds(flows.total(payment -> Formula.ofNode(discounting.discounted(payment)))
                    .node());
        }
        return written(Counted.plain(product), discounting.market).stream()
                .map(discounting::discounted)
                .reduce(Node.ZERO, Nodes::plus);
    }

    /** The sum of the discounted payments that are strictly after a time. Its mean given the path until then is their discounted value. */
    public static Node after(Product product, Market market, double time) {
        Discounting discounting = new Discounting(Counted.market(product, market));
        discounting.valuedAt = time;
        return written(Counted.plain(product), discounting.market).stream()
                .filter(payment -> payment.time() > time)
                .map(discounting::discounted)
                .reduce(Node.ZERO, Nodes::plus);
    }

    /** The sum of the amounts that are paid at some times, not discounted. */
    public static Node paid(Product product, Market market, DoublePredicate isWanted) {
        Discounting discounting = new Discounting(Counted.market(product, market));
        return written(Counted.plain(product), discounting.market).stream()
                .filter(payment -> isWanted.test(payment.time()))
                .map(payment -> discounting.withBonds(discounting.dated(payment)))
                .reduce(Node.ZERO, Nodes::plus);
    }

    /** The payments, with the market's prices in the place of {@code bond}. */
    public List<Payment> payments(Product product) {
        return written(product, market).stream()
                .map(payment -> summary(payment.amount().node()).hasBond()
                        ? new Payment(payment.time(), Formula.ofNode(withBonds(dated(payment))))
                        : payment)
                .toList();
    }

    /** A plugin refuses with a plain {@link IllegalArgumentException}, which becomes a refusal here. */
    private static List<Payment> written(Product product, Market market) {
        try {
            return product.payments(market);
        } catch (IllegalArgumentException e) {
            throw new RefusalException(String.valueOf(e.getMessage()), e);
        }
    }

    private Summary summary(Node formula) {
        return Graph.fold(formula, summaries, (node, parts) -> {
            if (node instanceof Reading reading) {
                return new Summary(reading.end(), false, false);
            }
            boolean isBond = Deferred.of(node).isPresent();
            double readOn = isBond && Graph.arguments(node).get(0) instanceof Node.Constant date ? date.value() : 0;
            return parts.stream()
                    .reduce(
                            new Summary(readOn, parts.isEmpty() && !(node instanceof Node.Constant), isBond),
                            Summary::and);
        });
    }

    private Node dated(Payment payment) {
        Node amount = payment.amount().node();
        double latest = summary(amount).latest();
        require(
                latest <= payment.time(),
                "a payment at %s reads the path at %s, which is later",
                payment.time(),
                latest);
        return summary(amount).isBare() ? Nodes.at(amount, payment.time()) : amount;
    }

    private Node discounted(Payment payment) {
        Cancellation.checkAt(paymentsSeen++);

        Node amount = dated(payment);
        if (!summary(amount).hasBond()) {
            return paidAt(amount, payment.time());
        }
        Map<Node, Double> terms = Nodes.terms(amount);
        return terms.entrySet().stream()
                .map(term -> Nodes.times(term.getValue(), withoutReinvesting(term.getKey(), payment.time())))
                .reduce(Node.ZERO, Nodes::plus);
    }

    /** An amount that is put into a bond until the payment is worth the amount itself, on the earlier date. That makes floating coupons linear. */
    private Node withoutReinvesting(Node term, double time) {
        List<Node> sides = Graph.arguments(term);
        boolean isOverBond = isQuotient(term)
                && Deferred.of(sides.get(1))
                        .filter(Deferred.Bond.class::isInstance)
                        .isPresent();
        if (isOverBond) {
            List<Double> times = bondTimes(Graph.arguments(sides.get(1)));
            // A rate that is fixed today stays fixed when time passes, so that payment keeps its date.
            if (times.get(0) > 0
                    && times.get(0) >= valuedAt
                    && times.get(1) == time
                    && summary(sides.get(0)).latest() <= times.get(0)) {
                return paidAt(withBonds(sides.get(0)), times.get(0));
            }
        }
        return paidAt(withBonds(term), time);
    }

    private static boolean isQuotient(Node node) {
        return node instanceof Operation operation && operation.operator() == Builtin.DIVIDE;
    }

    private Node paidAt(Node amount, double time) {
        Node deflator = (amount instanceof Node.Constant && valuedAt == 0
                        ? market.deflatorOfCertainPayment(time)
                        : market.deflator(time))
                .node();
        return isQuotient(amount) && Graph.arguments(amount).get(1).equals(deflator)
                ? Graph.arguments(amount).get(0)
                : Nodes.times(amount, deflator);
    }

    private Node withBonds(Node formula) {
        return Graph.fold(formula, priced, (node, arguments) -> {
            if (!(node instanceof Operation operation)) {
                return node;
            }
            if (!(operation.operator() instanceof Deferred deferred)) {
                return Nodes.apply(operation.operator(), arguments);
            }
            require(
                    deferred instanceof Deferred.Bond,
                    "%s(...) of a cash flow's formula has no dates here; give the formula a schedule",
                    deferred.name());
            List<Double> times = bondTimes(arguments);
            return times.get(0).equals(times.get(1))
                    ? Node.ONE
                    : market.bond(times.get(0), times.get(1)).node();
        });
    }

    /** When a bond is read, and when it matures. */
    private static List<Double> bondTimes(List<Node> arguments) {
        double read = Graph.value(arguments.get(0), leaf -> Double.NaN);
        double maturity = Graph.value(arguments.get(1), leaf -> Double.NaN);
        require(read >= 0, "bond is read at %s, which has passed; write the price that it had in its place", read);
        require(
                maturity > read - 1e-9,
                "bond(%s) is read at %s, when it has matured; its argument is a maturity from today, so write bond(t + %s) for a term",
                maturity,
                read,
                maturity);
        return List.of(read, Math.max(read, Schedule.time("the maturity of bond", Math.max(0, maturity))));
    }
}
