package dev.ballast.pricing.risk.internal;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import dev.ballast.exercise.internal.BoundsSampler;
import dev.ballast.exercise.internal.Right;
import dev.ballast.exercise.internal.Stopping;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Estimates;
import dev.ballast.pricing.portfolio.internal.ExerciseTerms;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.pricing.portfolio.internal.Position;
import dev.ballast.pricing.run.internal.ControllerRuns;
import dev.ballast.pricing.run.internal.ExerciseRun;
import dev.ballast.scheme.internal.SchemeChoice;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The derivatives of a trade with exercise dates, with its policy frozen. A move changes the best policy too, but that changes
 * the price only to second order. What the policy's own error adds shows in the derivative of the gap, and counts as bias.
 */
public record ExerciseGreeks(
        Portfolio portfolio, ControllerRuns runs, Position.Exercisable position, ExerciseRun.Result priced) {

    /** Less than for other trades, since each step also evaluates the policy. */
    private static final double LEAST_WORK = 5e7;

    /** The Greeks, or for those that a limit leaves out, the reason. */
    public Map<String, Estimate> all() {
        List<Right> rights = position.terms().rights();
        double firstDate = rights.get(0).time();
        Map<String, Estimate> greeks = new LinkedHashMap<>();
        for (RiskFactor factor : RiskFactors.all(
                portfolio.settings(), firstDate, rights.get(rights.size() - 1).time())) {
            greeks.put(
                    factor.name(),
                    runs.limits()
                            .attempt(Limits.Stage.RISK, () -> derivative(factor, firstDate))
                            .orElse(Limits.NOT_REACHED));
        }
        return priced.estimate().status() == Estimate.Status.OK
                ? greeks
                : doubted(greeks, "The price did not converge, so the exercise policy may be poor.");
    }

    /** These Greeks, as not converged. */
    public static Map<String, Estimate> doubted(Map<String, Estimate> greeks, String reason) {
        return Maps.transformValues(greeks, greek -> StepSearch.notConverged(greek, reason));
    }

    /** The exercise boundary on the first date is a kink that may be anywhere, so a step in the start is short enough for that. */
    private Estimate derivative(RiskFactor factor, double firstDate) {
        SchemeChoice scheme = position.terms().problem().schemes();
        StepSearch search = new StepSearch(position.holding().tolerance(), false);
        Iterator<Difference> differences = factor.differences(false, shift -> shift.world(portfolio))
                .filter(each -> factor.isSmoothedBy(firstDate, each.size()) && each.suits(scheme))
                .iterator();
        while (search.isOpen() && (search.isUntried() || runs.mayGoOn()) && differences.hasNext()) {
            Difference difference = differences.next();
            if (search.wants(difference)) {
                search.takeSimulated(difference, simulate(difference));
            }
        }
        return search.result();
    }

    private List<Estimate> simulate(Difference difference) {
        PriceDifference contrast = difference.contrast();
        ExerciseTerms terms = position.terms();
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
        ControllerRuns.Stages stages = runs.stages(
                position.holding(),
                priced.seed(),
                new BoundsSampler(worlds, contrast.rows(), own.policy(), own.pairs(), 0, own.prior(), own.simd()));
        int rows = contrast.rows().size();
        return new Aims(
                        runs,
                        priced.work() / 2.0,
                        LEAST_WORK,
                        2 * Sensitivities.SPARE_WORK / Sensitivities.expectedRuns(portfolio))
                .run(
                        (aims, work) -> merged(stages.run(
                                Arrays.stream(aims)
                                        .flatMap(aim -> DoubleStream.of(aim, aim))
                                        .toArray(),
                                work)),
                        List.of(new Aims.Greek(
                                difference, IntStream.range(0, rows).boxed().toList(), tolerance, true)),
                        rows,
                        false);
    }

    /** Each row has two outputs: the lower bound, and the gap between the bounds, which counts as its bias. */
    private static Estimates merged(Estimates pairs) {
        return new Estimates(
                Lists.partition(pairs.outputs(), 2).stream()
                        .map(pair -> pair.get(1).hasValue() ? Stencil.derivative(1, pair, 1) : pair.get(1))
                        .toList(),
                pairs.work());
    }
}
