package dev.ballast.claim.internal;

import dev.ballast.claim.affine.internal.Conditioning;
import dev.ballast.claim.affine.internal.ForwardControl;
import dev.ballast.claim.affine.internal.GeometricControl;
import dev.ballast.claim.affine.internal.Tails;
import dev.ballast.claim.detail.internal.Features;
import dev.ballast.claim.detail.internal.PayoffResolution;
import dev.ballast.claim.detail.internal.Threshold;
import dev.ballast.discount.Market;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Confinement;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.mlmc.internal.Tail;
import dev.ballast.path.internal.PathFunctional;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.path.internal.Regularity;
import dev.ballast.product.Product;
import dev.ballast.refusal.RefusalException;
import dev.ballast.scheme.internal.Discretisation;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A discounted payoff whose leaves are all readings that a path is needed for.
 *
 * @param horizon the last time that is read; 0 if the payoff is a constant
 * @param dates the times before the horizon that the grid should pass through
 */
public record Claim(
        Node payoff, double horizon, SortedSet<Double> dates, PathFunctional.Output output, Features features)
        implements Serializable {
    /** The claim of a product. A {@link RefusalException} says why it cannot be priced on this model. */
    public static Claim of(Product product, Market market, StateSpace space) {
        return of(bound(product, market, space, 0), space);
    }

    /**
     * The discounted payoff, fitted to the model, on a day {@code elapsed} years from now with the state unchanged. No date of
     * the payoff may lie before that day.
     */
    public static Node bound(Product product, Market market, StateSpace space, double elapsed) {
        Node sum = unbound(product, market, elapsed);
        return new Binding(space)
                .bind(
                        elapsed == 0
                                ? sum
                                : new Ageing(elapsed)
                                        .apply(Nodes.over(
                                                sum, market.deflator(elapsed).node())));
    }

    /** The discounted payoff of {@link #bound}, in the variables that users write, and with times from today. */
    public static Node unbound(Product product, Market market, double elapsed) {
        return Discounting.sum(product, AdjustedMarket.onDay(market, elapsed));
    }

    /**
     * This claim with less variance, by the first that applies: conditioning on an asset's variance, a control variate, or
     * smoothing its jumps over the last step. Its mean on ever finer grids has the same limit.
     *
     * @param isForDerivatives keeps the bounds of the whole payoff, since a small residual may still have a steep slope
     */
    public Claim smoothed(StateSpace space, Discretisation scheme, boolean isForDerivatives) {
        boolean hasEveryDate =
                dates.size() < PathSampler.FEW_DATES - 1 && !output.regularity().isOfWholePath();
        Node conditioned =
                space.dynamics().hasAssets() && hasEveryDate ? new Conditioning(space, horizon).apply(payoff) : payoff;
        if (conditioned.equals(payoff) && space.dynamics().hasAssets() && !Graph.jumps(payoff)) {
            GeometricControl control = new GeometricControl(space);
            Node controlled = control.apply(payoff);
            if (!controlled.equals(payoff)) {
                return new Claim(
                        controlled,
                        horizon,
                        dates,
                        isForDerivatives ? output : output.withTailAtMost(control.residual(payoff)),
                        features);
            }
        }
        if (!conditioned.equals(payoff)) {
            boolean takesControl = !isForDerivatives
                    && !Graph.jumps(payoff)
                    && space.dynamics().blocks().anyMatch(block -> block.parts().size() > 1);
            return (takesControl
                            ? new ForwardControl(space).apply(payoff, conditioned)
                            : Optional.<ForwardControl.Controlled>empty())
                    .filter(own -> own.tail().isKnown())
                    .map(own -> new Claim(own.payoff(), horizon, dates, output.withTail(own.tail()), features))
                    .orElseGet(() -> new Claim(conditioned, horizon, dates, output, features));
        }
        boolean hasNormalSteps =
                scheme.sumsIncrements() && !scheme.isExact() && space.dynamics().leastVolatility() > 0;
        Node smooth = hasNormalSteps ? new Smoothing(space, horizon).apply(payoff) : payoff;
        if (smooth.equals(payoff)) {
            return this;
        }
        return new Claim(smooth, horizon, dates, output.withoutLastStep(), features);
    }

    /** The claim of a {@link #bound} payoff. */
    public static Claim of(Node bound, StateSpace space) {
        Tails tails = new Tails(space);
        Tail whole = tails.of(bound);
        Node payoff = tails.lightened(bound, whole);
        Claim plain = pathwise(payoff, space);
        return new Claim(
                plain.payoff,
                plain.horizon,
                plain.dates,
                plain.output.withTail(payoff.equals(bound) ? whole : tails.of(payoff)),
                Features.of(plain.payoff, space, plain.horizon));
    }

    /** A claim that has the payoff's value on every path, and not just its mean. Nothing is known of its tail or its features. */
    public static Claim pathwise(Node payoff, StateSpace space) {
        PayoffResolution resolution = new PayoffResolution(space);
        List<Reading> readings = Graph.readings(payoff);
        SortedSet<Double> dates = new TreeSet<>();
        Regularity regularity = Graph.jumps(payoff) ? Regularity.DISCONTINUOUS : Regularity.LIPSCHITZ;
        boolean hasWindows = false;
        for (Reading reading : readings) {
            List<Double> turns = PayoffResolution.times(reading);
            hasWindows |= !turns.isEmpty() || reading.from() > 0;
            dates.add(reading.from());
            dates.addAll(reading.isContinuous() ? turns : reading.dates());
            dates.add(reading.end());
            regularity = regularity.with(regularity(reading));
        }
        double horizon = dates.isEmpty() ? 0 : dates.last();
        dates.removeAll(List.of(0.0, horizon));
        boolean needsEveryDate = !dates.isEmpty()
                && (hasWindows || readings.stream().anyMatch(reading -> needsEveryDate(reading, horizon)));
        Node steady = SteadyScale.applyTo(payoff, space);
        return new Claim(
                steady,
                horizon,
                dates,
                new PathFunctional.Output(
                        regularity,
                        space.likelyRange(new Confinement(space).apply(payoff), horizon)
                                .width(),
                        Tail.NONE,
                        needsEveryDate,
                        resolution.longestStep(payoff, horizon),
                        resolution.longestStepNearEdge(payoff, horizon),
                        !dates.isEmpty() || readings.stream().anyMatch(Reading::isContinuous),
                        readings.stream().anyMatch(Reading::isContinuous),
                        false),
                new Features(List.of(), 0, Map.of()));
    }

    /** A long average changes smoothly as its dates join the grid. Anything else may not. */
    private static boolean needsEveryDate(Reading reading, double horizon) {
        return reading.statistic() != Reading.Statistic.SUM
                || (reading.dates().size() <= PathSampler.FEW_DATES && reading.end() < horizon);
    }

    private static Regularity regularity(Reading reading) {
        boolean jumps = reading.statistic() == Reading.Statistic.SURVIVAL || Graph.jumps(reading.argument());

        return (jumps ? Regularity.DISCONTINUOUS : Regularity.LIPSCHITZ)
                .with(reading.isBridged() ? Regularity.LIPSCHITZ_IN_PATH : Regularity.LIPSCHITZ);
    }

    /** This claim as a term of a derivative, for which no level is trusted that lacks a date or has longer steps than these. */
    public Claim forDerivative(double longestStep) {
        return new Claim(payoff, horizon, dates, output.onEveryDate(longestStep), features);
    }

    /** Whether the payoff has a term for each of many dates. It then costs as much on a grid without them as on one with them. */
    public boolean costsByDate() {
        return dates.size() > PathSampler.FEW_DATES
                && Graph.readings(payoff).stream()
                                .filter(Reading::isOneFixing)
                                .map(Reading::end)
                                .distinct()
                                .count()
                        > PathSampler.FEW_DATES;
    }

    /** Whether a fixing is compared with a level. A grid that interpolates it then has a price with other slopes than the true one. */
    public boolean isAbruptOnFixings() {
        return Graph.readings(payoff).stream()
                .filter(reading -> !reading.isContinuous())
                .anyMatch(reading -> reading.isBridged() || Threshold.isAbrupt(reading.argument()));
    }

    /** The parts that can jump when a path moves a little. A continuous barrier cannot, since it is read as a chance of survival. */
    public Set<Node> jumps() {
        Set<Node> jumps = new HashSet<>();
        for (Node node : Graph.inOrder(payoff)) {
            if (node instanceof Operation operation && operation.operator().jumps()) {
                jumps.add(
                        operation.operator() == Builtin.IF
                                ? operation.arguments().get(0)
                                : node);
            } else if (node instanceof Reading reading
                    && (Graph.jumps(reading.argument())
                            || (reading.statistic() == Reading.Statistic.SURVIVAL && !reading.isContinuous()))) {
                jumps.add(reading.until(List.of()));
            }
        }
        return jumps;
    }

    /** The times before the last horizon that a grid for all these claims should pass through. */
    public static SortedSet<Double> dates(List<Claim> claims) {
        SortedSet<Double> dates = new TreeSet<>();
        for (Claim claim : claims) {
            dates.addAll(claim.dates);
            dates.add(claim.horizon);
        }
        dates.removeAll(List.of(0.0, dates.last()));
        return dates;
    }

    /** The first time after 0 that is read, or 0 if none is. */
    public double firstDate() {
        return dates.isEmpty() ? horizon : dates.first();
    }

    /**
     * Counts the barriers, and the comparisons beside an extreme, that are not yet decided. A price has a kink where this count
     * changes.
     */
    public long openBarriers() {
        Set<Reading.Statistic> statistics =
                Graph.readings(payoff).stream().map(Reading::statistic).collect(Collectors.toSet());
        // A payment at the hit reads one barrier several times, and how often depends on the rates.
        return Graph.inOrder(payoff).stream()
                .map(node -> node instanceof Reading reading ? reading.until(List.of()) : node)
                .distinct()
                .filter(node -> node instanceof Operation operation
                        ? statistics.contains(Reading.Statistic.HIGHEST)
                                && Builtin.MAY_BE_FLAT.contains(operation.operator())
                        : node instanceof Reading reading && reading.statistic() == Reading.Statistic.SURVIVAL)
                .count();
    }

    /** Whether the payoff divides by something that may come near 0, and so may have no variance. */
    public boolean mayHavePole() {
        List<Reading> readings = Graph.readings(payoff);
        return Double.isInfinite(output.range())
                && readings.stream().noneMatch(reading -> reading.statistic() == Reading.Statistic.VARIATION)
                && Stream.concat(Stream.of(payoff), readings.stream().map(Reading::argument))
                        .flatMap(root -> Graph.inOrder(root).stream())
                        .anyMatch(node -> node instanceof Operation operation
                                && (operation.operator() == Builtin.POWER
                                        || (operation.operator() == Builtin.DIVIDE
                                                && !(operation.arguments().get(1) instanceof Node.Constant))));
    }
}
