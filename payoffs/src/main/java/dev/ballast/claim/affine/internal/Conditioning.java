package dev.ballast.claim.affine.internal;

import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Linear;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Transform;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/**
 * Conditions on the path of the variance: a payoff of an asset's last price is replaced by its conditional mean, which is
 * Black's formula.
 */
public record Conditioning(StateSpace space, double horizon) {
    private static final Node LEAST_VARIANCE = Nodes.constant(1e-280);

    public Node apply(Node payoff) {
        Map<Node, Double> terms = new LinkedHashMap<>();
        Map<Node, Double> given = Nodes.terms(payoff);
        given.forEach((term, weight) ->
                terms.merge(Exponentials.of(term).flatMap(this::conditioned).orElse(term), weight, Double::sum));
        return terms.equals(given) ? payoff : Nodes.sum(terms);
    }

    private Optional<Node> conditioned(Exponentials sum) {
        List<Transform.Term> open = Stream.concat(
                        Stream.of(sum.direction()), sum.terms().stream().map(Exponentials.Term::exponent))
                .flatMap(linear -> linear.weights().keySet().stream())
                .filter(term -> space.dynamics().spot(term.coordinate()).isPresent()
                        && (term.isIntegral() || term.time() == horizon))
                .distinct()
                .toList();
        if (open.size() != 1
                || open.get(0).isIntegral()
                || !space.dynamics().blocks().allMatch(Block::leavesNoiseOpen)
                || (sum.stretches().size() > 1 && sum.direction().weightOf(open.get(0)) == 0)) {
            return Optional.empty();
        }
        return sum.terms().stream()
                .map(term -> conditioned(term, sum.direction(), open.get(0)))
                .reduce(Nodes::plus);
    }

    private Node conditioned(Exponentials.Term term, Linear direction, Transform.Term asset) {
        double a = term.exponent().weightOf(asset);
        double b = direction.weightOf(asset);
        Node variance = read(Reading.Statistic.OPEN_VARIANCE, asset);
        Node mass = Nodes.times(
                term.coefficient(),
                Nodes.apply(Builtin.EXP, Nodes.plus(mean(term.exponent(), asset), Nodes.times(a * a / 2, variance))));
        Node centre = Nodes.plus(mean(direction, asset), Nodes.times(a * b, variance));
        Node deviation = Nodes.apply(Builtin.SQRT, Nodes.plus(Nodes.times(b * b, variance), LEAST_VARIANCE));
        DoubleFunction<Node> above = level -> Double.isInfinite(level)
                ? Nodes.constant(level < 0 ? 1 : 0)
                : Nodes.apply(Builtin.NORMAL, Nodes.over(Nodes.minus(centre, Nodes.constant(level)), deviation));
        return Nodes.times(
                mass,
                Nodes.minus(
                        above.apply(term.window().low()),
                        above.apply(term.window().high())));
    }

    private Node mean(Linear linear, Transform.Term asset) {
        double weight = linear.weightOf(asset);
        return Nodes.plus(
                linear.plus(Linear.of(asset).times(-weight)).toNode(),
                Nodes.times(weight, read(Reading.Statistic.OPEN_MEAN, asset)));
    }

    private Node read(Reading.Statistic statistic, Transform.Term asset) {
        return Reading.of(statistic, new Node.Coordinate(asset.coordinate()), List.of(horizon), horizon);
    }
}
