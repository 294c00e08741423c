package dev.ballast.pricing.risk.internal;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.ballast.exercise.internal.BoundsSampler;
import dev.ballast.exercise.internal.Right;
import dev.ballast.exercise.internal.Stopping;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.portfolio.internal.ExerciseTerms;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.pricing.portfolio.internal.Position;
import dev.ballast.pricing.run.internal.ControllerRuns;
import dev.ballast.pricing.run.internal.ExerciseRun;
import dev.ballast.scheme.internal.Schemes;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * The derivatives of a trade with exercise dates, with its policy frozen. A move changes the best policy too, but that changes
 * the price only to second order. What the policy's own error adds shows in the derivative of the gap, and counts as bias.
 */
public record ExerciseGreeks(Portfolio portfolio, ControllerRuns runs, Position position, ExerciseRun.Result priced) {
    private static final double LEAST_WORK_ALLOWED = 1e8;
    private static final double MOST_WORK_RATIO = 4;
    private static final double GAP_LOOSENESS = 4;

    public Map<String, Estimate> all() {
        List<Right> rights = position.exercise().orElseThrow().rights();
        Map<String, Estimate> greeks = new LinkedHashMap<>();
        for (RiskFactor factor : RiskFactor.all(
                portfolio.settings().model,
                rights.get(0).time(),
                rights.get(rights.size() - 1).time())) {
            greeks.putAll(
                    runs.limits().admits(Limits.Stage.RISK)
                            ? derivatives(factor)
                            : Maps.toMap(factor.names(), name -> Limits.NOT_REACHED));
        }
        return greeks;
    }

    private Map<String, Estimate> derivatives(RiskFactor factor) {
        String scheme = position.exercise().orElseThrow().problem().schemeName();
        double tooWide = Double.POSITIVE_INFINITY;
        Iterator<RiskFactor.Difference> differences =
                factor.differences(false, shift -> shift.world(portfolio)).iterator();
        while (differences.hasNext()) {
            RiskFactor.Difference difference = differences.next();
            double size = Math.abs(difference.step());
            if (size < tooWide
                    && difference.contrast().worlds().stream()
                            .allMatch(world ->
                                    Schemes.isDefined(scheme, world.shift().model()))) {
                List<Estimate> sums = simulate(difference.contrast(), factor.looseness(difference));
                if (runs.isOver()
                        || !difference
                                .stencil()
                                .isTooWide(size, sums, position.holding().tolerance())) {
                    return factor.derivatives(sums);
                }
                tooWide = size;
            }
        }
        return factor.missing();
    }

    private List<Estimate> simulate(PriceDifference contrast, List<Double> looseness) {
        ExerciseTerms terms = position.exercise().orElseThrow();
        BoundsSampler own = priced.fitted().sampler();
        List<Stopping> worlds = contrast.worlds().stream()
                .map(world -> terms.problem()
                        .moved(
                                terms.rights(),
                                Right.of(terms.later(), world.market()),
                                world.market(),
                                world.space(),
                                world.shift().elapsed()))
                .toList();
        double tolerance =
                Math.max(position.holding().tolerance(), priced.estimate().rmse());
        double allowed = Math.min(
                Math.max(LEAST_WORK_ALLOWED, MOST_WORK_RATIO * priced.work()),
                runs.riskShare().orElse(Double.POSITIVE_INFINITY));
        List<Estimate> outputs = runs.run(
                        position.holding(),
                        priced.seed(),
                        new BoundsSampler(
                                worlds, contrast.rows(), own.policy(), own.pairs(), 0, own.prior(), own.simd()),
                        looseness.stream()
                                .flatMapToDouble(factor ->
                                        DoubleStream.of(factor * tolerance, GAP_LOOSENESS * factor * tolerance))
                                .toArray(),
                        OptionalDouble.of(allowed),
                        runs::isOver)
                .outputs();
        return Lists.partition(outputs, 2).stream()
                .map(pair -> !pair.get(1).hasValue()
                        ? pair.get(1)
                        : pair.get(0).withMoreBias(Math.abs(pair.get(1).value())))
                .toList();
    }
}
