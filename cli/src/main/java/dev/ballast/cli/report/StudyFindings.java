package dev.ballast.cli.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ballast.cli.input.Arguments;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Rates;
import dev.ballast.pricing.Comparison;
import dev.ballast.pricing.Estimator;
import dev.ballast.pricing.Study;
import dev.ballast.study.LevelTable;
import dev.ballast.study.Order;
import dev.ballast.study.StrongErrors;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * All that a study found with one scheme.
 *
 * @param truth the exact price or the user's, if there is either
 * @param others further estimators, with their runs at each tolerance
 * @param remarks why any were left out, and what else a reader should know
 */
public record StudyFindings(
        Study study,
        LevelTable table,
        StrongErrors strong,
        List<Comparison> comparisons,
        Map<Estimator, List<Comparison.Runs>> others,
        List<String> remarks,
        OptionalDouble truth) {
    /** As a share of a variance. */
    private static final double ROUNDING = 1e-24;

    /** One estimator's runs at one tolerance. */
    record Trial(String estimator, Comparison comparison, Comparison.Runs runs) {
        double tolerance() {
            return comparison.tolerance();
        }
    }

    List<Trial> trials() {
        List<Trial> trials = new ArrayList<>();
        for (int i = 0; i < comparisons.size(); i++) {
            Comparison comparison = comparisons.get(i);
            trials.add(new Trial("mlmc", comparison, comparison.multilevel()));
            trials.add(new Trial("single", comparison, comparison.singleLevel()));
            for (Map.Entry<Estimator, List<Comparison.Runs>> other : others.entrySet()) {
                trials.add(new Trial(
                        Arguments.nameOf(other.getKey()),
                        comparison,
                        other.getValue().get(i)));
            }
        }
        return trials;
    }

    /** A fitted order beside what theory gives as its least. */
    record Rate(String name, Optional<Order> fitted, double expected) {}

    List<Rate> levelRates() {
        Rates expected = study.expectedRates();
        return List.of(
                new Rate("alpha", table.alpha(), expected.alpha()),
                new Rate("beta", table.beta(), expected.beta()),
                new Rate("gamma", table.gamma(), expected.gamma()));
    }

    List<Rate> strongRates() {
        return strong.levels().isEmpty()
                ? List.of()
                : List.of(
                        new Rate(
                                "pointwise",
                                strong.pointwise(),
                                study.convergence().pointwise()),
                        new Rate(
                                "uniform", strong.uniform(), study.convergence().uniform()));
    }

    /** The saving over a single level if neither counts its pilot or its checks. */
    static double estimatorSaving(Comparison comparison, Comparison.Runs runs) {
        return estimatorWork(comparison.singleLevel()) / estimatorWork(runs);
    }

    /** A prediction is of the estimator alone, and may be too large for a count. */
    static double estimatorWork(Comparison.Runs runs) {
        return runs.ran() ? (double) runs.workParts().estimator() : runs.work();
    }

    boolean isProved() {
        return study.convergence().caveat().isEmpty();
    }

    public boolean hasConverged() {
        return trials().stream()
                .flatMap(trial -> trial.runs.estimates().stream())
                .allMatch(estimate -> estimate.status() == Estimate.Status.OK);
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>(table.warnings());
        study.convergence().caveat().ifPresent(warnings::add);
        if (table.levels().size() > 1
                && table.levels().stream()
                        .skip(1)
                        .allMatch(level -> level.correction().variance()
                                < ROUNDING * level.payoff().variance())) {
            warnings.add(
                    "The scheme is exact for this trade: the corrections are only rounding, and their fitted orders mean nothing.");
        }
        warnings.addAll(remarks);
        if (!hasConverged()) {
            warnings.add("Some runs were stopped before they reached their tolerance.");
        }
        return warnings;
    }

    ObjectNode json(long seed) {
        ObjectNode root = Json.object().put("scheme", study.scheme());
        truth.ifPresent(value -> root.put("true_value", value));
        ArrayNode levels = root.putArray("levels");
        table.levels()
                .forEach(level -> levels.addObject()
                        .put("steps", level.steps())
                        .put("samples", level.payoff().count())
                        .put("mean", level.correction().mean())
                        .put("variance", level.correction().variance())
                        .put("payoff_mean", level.payoff().mean())
                        .put("payoff_variance", level.payoff().variance())
                        .put("kurtosis", level.correction().kurtosis())
                        .put("consistency", level.consistency())
                        .put("cost", level.cost()));
        root.set("rates", json(levelRates()));
        ObjectNode errors = json(strongRates());
        strong.dates().forEach(errors.putArray("dates")::add);
        ArrayNode grids = errors.putArray("levels");
        strong.levels()
                .forEach(level -> level.atDates()
                        .forEach(grids.addObject()
                                .put("steps", level.steps())
                                .put("pointwise", level.pointwise())
                                .put("uniform", level.uniform())
                                .put("pointwise_std_error", level.pointwiseError())
                                .put("uniform_std_error", level.uniformError())
                                .putArray("at_dates")::add));
        root.set("strong", errors);
        ArrayNode list = root.putArray("comparison");
        for (Comparison comparison : comparisons) {
            ObjectNode node = list.addObject()
                    .put("tolerance", comparison.tolerance())
                    .put("saving", comparison.saving())
                    .put("estimator_saving", estimatorSaving(comparison, comparison.multilevel()));
            trials().stream()
                    .filter(trial -> trial.comparison.equals(comparison))
                    .forEach(trial -> node.set(trial.estimator, json(trial.runs, seed)));
        }
        warnings().forEach(root.putArray("warnings")::add);
        return root;
    }

    private ObjectNode json(List<Rate> rates) {
        ObjectNode node = Json.object();
        rates.forEach(
                rate -> node.put(rate.name(), rate.fitted().map(Order::value).orElse(Double.NaN)));
        ObjectNode intervals = node.putObject("intervals");
        ObjectNode expected = node.putObject("expected");
        for (Rate rate : rates) {
            rate.fitted()
                    .ifPresent(order -> intervals
                            .putArray(rate.name())
                            .add(order.value() - order.halfWidth())
                            .add(order.value() + order.halfWidth()));
            expected.put(rate.name(), rate.expected());
        }
        return node.put("proved", isProved());
    }

    private ObjectNode json(Comparison.Runs runs, long seed) {
        ObjectNode node = Json.object()
                .put("price", runs.ran() ? runs.estimates().get(0).value() : Double.NaN)
                .put("work", Math.rint(runs.work()))
                .put("seconds", runs.seconds())
                .put("ran", runs.ran());
        node.set("work_parts", Json.of(runs.workParts()).put("estimator", Math.rint(estimatorWork(runs))));
        if (runs.ran()) {
            node.put("rmse", runs.estimates().get(0).rmse())
                    .put("repeats", runs.estimates().size());
            ArrayNode seeds = node.putArray("runs");
            runs.estimates()
                    .forEach(estimate -> seeds.addObject()
                            .put("seed", seed + seeds.size() - 1)
                            .put("status", Outcome.status(estimate))
                            .setAll(Json.estimate("price", estimate)));
            truth.ifPresent(value ->
                    node.put("realised_error", runs.realisedError(value)).put("coverage", runs.coverage(value)));
        }
        return node;
    }
}
