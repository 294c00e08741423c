package dev.ballast.pricing.risk.internal;

import dev.ballast.claim.internal.Claim;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.pricing.portfolio.internal.Holding;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.refusal.RefusalException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Time decay from the price and its derivatives in the start: θ = rV − Σ bᵢ ∂ᵢV − ½ Σ aᵢⱼ ∂ᵢ∂ⱼV, with today's drift b and covariance a.
 * It needs no paths, and no step in time, which a fixing tomorrow would make short and noisy.
 */
final class BackwardEquation {
    /** Each pair of correlated variables needs four more worlds, as many as a step in time does. */
    private static final int MOST_PAIRS = 3;

    /** The time over which today's interest rate is read, as a share of a step in time, and at least in years. */
    private static final double INSTANT = 1e-4;

    private static final double LEAST_INSTANT = 1e-9;

    private final Portfolio portfolio;
    private final RiskFactor time;
    private final List<RiskFactor> starts;
    private final List<RiskFactor> diagonals = new ArrayList<>();
    private final Map<String, Double> weights = new LinkedHashMap<>();
    private final double instant;

    private BackwardEquation(Portfolio portfolio, RiskFactor time, List<RiskFactor> starts) {
        this.portfolio = portfolio;
        this.time = time;
        this.starts = starts;
        this.instant = Math.max(LEAST_INSTANT, INSTANT * time.step());
    }

    /** Empty unless every variable's start has Greeks, and few pairs of them are correlated. */
    static Optional<BackwardEquation> of(Portfolio portfolio, RiskFactor time, List<RiskFactor> factors) {
        int variables = portfolio.space().dynamics().variables();
        List<RiskFactor> starts = IntStream.rangeClosed(1, variables)
                .boxed()
                .flatMap(k -> factors.stream()
                        .filter(own -> own.kind() == RiskFactor.Kind.START
                                && own.name().equals("gamma_x" + k)))
                .toList();
        BackwardEquation equation = new BackwardEquation(portfolio, time, starts);
        return starts.size() == variables && equation.findWeights() ? Optional.of(equation) : Optional.empty();
    }

    private boolean findWeights() {
        Dynamics dynamics = portfolio.space().dynamics();
        double rate = rate();
        for (int i = 0; i < starts.size() && diagonals.size() <= MOST_PAIRS; i++) {
            int coordinate = dynamics.coordinateOf(i);
            double drift = dynamics.today().drift(coordinate).at(dynamics.start());
            // An asset is simulated as its log return net of interest, so Itô's formula adds to its drift.
            double growth = dynamics.spot(coordinate).isEmpty()
                    ? 0
                    : covariance(i, i) / (2 * unit(i) * unit(i))
                            + dynamics.layout().rateShares().get(i) * rate;
            weights.put("x" + (i + 1), -unit(i) * (drift + growth));
            weights.merge(starts.get(i).name(), -covariance(i, i) / 2, Double::sum);
            for (int j = 0; j < i; j++) {
                addPair(i, j);
            }
        }
        return diagonals.size() <= MOST_PAIRS && Double.isFinite(rate);
    }

    /** Along the diagonal (u, w), the second derivative is u² ∂ᵢ²V + 2uw ∂ᵢ∂ⱼV + w² ∂ⱼ²V, which gives the mixed one. */
    private void addPair(int i, int j) {
        double covariance = covariance(i, j);
        if (covariance == 0) {
            return;
        }
        RiskFactor first = starts.get(i);
        RiskFactor second = starts.get(j);
        double u = Math.sqrt(0.5);
        double w = Math.signum(covariance) * u * second.scale() / first.scale();
        Model model = portfolio.settings().model();
        DoubleUnaryOperator spread = until -> Math.min(
                first.spread().orElseThrow().applyAsDouble(until),
                second.spread().orElseThrow().applyAsDouble(until) * first.scale() / second.scale());
        RiskFactor diagonal = new RiskFactor(
                first.name() + " and " + second.name(),
                RiskFactor.Kind.START,
                2,
                first.scale(),
                first.step(),
                Optional.of(spread),
                move -> new Shift(
                        model.with(Map.of(
                                "x" + (i + 1),
                                model.x0().get(i) + u * move,
                                "x" + (j + 1),
                                model.x0().get(j) + w * move)),
                        0,
                        0),
                first.aim());
        diagonals.add(diagonal);
        double weight = -covariance / (2 * u * w);
        weights.put(diagonal.name(), weight);
        weights.merge(first.name(), -weight * u * u, Double::sum);
        weights.merge(second.name(), -weight * w * w, Double::sum);
    }

    /** The change in a variable for one unit of its simulated coordinate. */
    private double unit(int variable) {
        Dynamics dynamics = portfolio.space().dynamics();
        int coordinate = dynamics.coordinateOf(variable);
        return dynamics.spot(coordinate).orElse(dynamics.units(coordinate).radius());
    }

    private double covariance(int i, int j) {
        Dynamics dynamics = portfolio.space().dynamics();
        return unit(i)
                * unit(j)
                * dynamics.today()
                        .covariance(dynamics.coordinateOf(i), dynamics.coordinateOf(j))
                        .at(dynamics.start());
    }

    /** Today's interest rate; NaN under a density, whose discounting reads today's state. */
    private double rate() {
        StateSpace space = portfolio.space();
        double discount = Graph.value(
                portfolio.market().deflator(instant).node(),
                leaf -> leaf instanceof Reading reading && reading.isContinuous()
                        ? instant * space.atStart(space.inCoordinates(reading.argument()))
                        : Double.NaN);
        return -StrictMath.log(discount) / instant;
    }

    /** The further second derivatives that it needs. */
    List<RiskFactor> diagonals() {
        return diagonals;
    }

    /**
     * Whether a trade's price obeys it. The payoff must not remember today's state, as a lookback or a forward start does, since
     * delta moves that memory too. Nor may its terms change with the day, as those of a fitted curve or of credit do.
     */
    boolean holdsFor(Holding holding, Function<Shift, Shift.World> world) {
        try {
            Node payoff = Claim.unbound(holding.product(), portfolio.market(), 0);
            Stream<Shift.World> moved = Stream.concat(
                    Stream.of(world.apply(time.shift().apply(instant))),
                    starts.stream()
                            .map(start -> start.differences(false, world)
                                    .findFirst()
                                    .orElseThrow(() -> new RefusalException("no move"))
                                    .contrast()
                                    .worlds()
                                    .get(1)));
            return Graph.readings(payoff).stream().noneMatch(BackwardEquation::remembersToday)
                    && moved.allMatch(own -> Claim.unbound(
                                    holding.product(), own.market(), own.shift().elapsed())
                            .equals(payoff));
        } catch (RefusalException e) {
            return false;
        }
    }

    private static boolean remembersToday(Reading reading) {
        return switch (reading.statistic()) {
            case SURVIVAL -> false;
            case SUM -> !reading.isContinuous() && reading.readsToday();
            case HIGHEST -> reading.readsToday();
            default -> true;
        };
    }

    /** The errors of its terms are added, which holds for any correlation between them. */
    Estimate decay(Estimate price, Function<String, Estimate> greeks) {
        return weights.entrySet().stream()
                .filter(term -> term.getValue() != 0)
                .map(term -> greeks.apply(term.getKey()).times(term.getValue()))
                .reduce(price.times(rate()).withStatus(Estimate.Status.OK), Estimate::plus);
    }
}
