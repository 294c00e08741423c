package dev.ballast.cli.report;

import dev.ballast.mlmc.SampleMoments;
import dev.ballast.pricing.Comparison;
import dev.ballast.study.LevelTable;
import dev.ballast.study.Order;
import dev.ballast.study.StrongErrors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The figures of a study: those of Giles' mlmc_plot, then the strong and the realised errors. */
record StudyCharts(List<StudyFindings> schemes, boolean isLifted) {
    static final Chart.Axis STEPS = new Chart.Axis("steps", Chart.Scale.LOG2);
    private static final Chart.Axis TOLERANCE = Chart.Axis.log("tolerance ε");

    List<Chart> all() {
        return List.of(
                guided(
                        byLevel(
                                "Variance by level",
                                "variance",
                                SampleMoments::variance,
                                moments -> moments.variance()
                                        * Math.sqrt(Math.max(0, moments.kurtosis() - 1) / moments.count())),
                        schemes.get(0).table().beta()),
                guided(
                        byLevel(
                                "Mean by level",
                                "|mean|",
                                moments -> Math.abs(moments.mean()),
                                SampleMoments::stdError),
                        schemes.get(0).table().alpha()),
                ofCorrections("Cost by level", "path steps a sample", LevelTable.Level::cost),
                ofCorrections(
                        "Kurtosis by level",
                        "kurtosis",
                        level -> level.correction().kurtosis()),
                samples(),
                cost("ε² × cost of the estimator", StudyFindings::estimatorWork),
                cost("ε² × cost of the pilot and the checks", runs -> runs.work() - StudyFindings.estimatorWork(runs)),
                guided(strongErrors(), schemes.get(0).strong().pointwise()),
                realisedErrors());
    }

    /** With the slope of the nearest half to a fitted order. */
    private static Chart guided(Chart chart, Optional<Order> order) {
        return order.map(fitted -> Math.max(0.5, Math.rint(2 * fitted.value()) / 2))
                .map(slope -> chart.withSlope("slope −" + Cell.number(slope, 2).shown(), -slope))
                .orElse(chart);
    }

    private Chart styled(Chart chart, StudyFindings findings, int variant) {
        return chart.looking(schemes.indexOf(findings), variant);
    }

    /** An estimator keeps its dashes, whether it was run or predicted. */
    private static int variant(List<StudyFindings.Trial> trials) {
        return List.of("mlmc", "single", "mlqmc", "unbiased")
                .indexOf(trials.get(0).estimator());
    }

    private String name(StudyFindings findings, String what) {
        return schemes.size() > 1 ? findings.study().scheme() + ", " + what : what;
    }

    private static List<LevelTable.Level> corrections(StudyFindings findings) {
        return findings.table().levels().stream().skip(1).toList();
    }

    private Chart byLevel(
            String title,
            String label,
            ToDoubleFunction<SampleMoments> statistic,
            ToDoubleFunction<SampleMoments> stdError) {
        Chart chart = Chart.of(title, STEPS, Chart.Axis.log(label));
        schemes.forEach(findings -> styled(chart, findings, 0)
                .add(
                        name(findings, "correction"),
                        Chart.Mark.LINE,
                        corrections(findings),
                        level -> (double) level.steps(),
                        level -> statistic.applyAsDouble(level.correction()),
                        level -> 2 * stdError.applyAsDouble(level.correction()))
                .looking(schemes.indexOf(findings), 1)
                .add(
                        name(findings, "payoff"),
                        Chart.Mark.DASHED,
                        findings.table().levels(),
                        level -> (double) level.steps(),
                        level -> statistic.applyAsDouble(level.payoff()),
                        level -> 2 * stdError.applyAsDouble(level.payoff())));
        return chart;
    }

    private Chart ofCorrections(String title, String label, ToDoubleFunction<LevelTable.Level> statistic) {
        Chart chart = Chart.of(title, STEPS, Chart.Axis.log(label));
        schemes.forEach(findings -> styled(chart, findings, 0)
                .add(
                        name(findings, "correction"),
                        Chart.Mark.LINE,
                        corrections(findings),
                        level -> (double) level.steps(),
                        statistic));
        return chart;
    }

    private Chart samples() {
        Chart chart = Chart.of("Samples by level", STEPS, Chart.Axis.log("samples"));
        schemes.forEach(findings -> findings.comparisons()
                .forEach(comparison -> styled(
                                chart, findings, findings.comparisons().indexOf(comparison))
                        .add(
                                name(
                                        findings,
                                        "ε = "
                                                + Cell.number(comparison.tolerance(), 3)
                                                        .shown()),
                                Chart.Mark.LINE,
                                comparison.multilevel().estimates().get(0).levels(),
                                level -> (double) level.steps(),
                                level -> (double) level.samples())));
        return chart;
    }

    private Chart cost(String title, ToDoubleFunction<Comparison.Runs> work) {
        Chart chart = Chart.of(title, TOLERANCE, Chart.Axis.log("ε² × path steps"));
        schemes.forEach(findings -> byEstimator(findings)
                .forEach((label, trials) -> styled(chart, findings, variant(trials))
                        .add(
                                name(findings, label),
                                trials.get(0).runs().ran() ? Chart.Mark.LINE : Chart.Mark.POINTS,
                                trials,
                                StudyFindings.Trial::tolerance,
                                trial -> work.applyAsDouble(trial.runs()) * trial.tolerance() * trial.tolerance())));
        return chart;
    }

    private static Map<String, List<StudyFindings.Trial>> byEstimator(StudyFindings findings) {
        return findings.trials().stream()
                .collect(Collectors.groupingBy(
                        trial -> switch (trial.estimator()) {
                            case "single" -> trial.runs().ran() ? "single level" : "single level, predicted";
                            case "unbiased" -> "unbiased";
                            default -> trial.estimator().toUpperCase(Locale.ROOT);
                        },
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    private Chart strongErrors() {
        Chart chart = Chart.of("Strong error", STEPS, Chart.Axis.log(isLifted ? "L² error of (X, Y)" : "L² error"));
        schemes.forEach(findings -> styled(chart, findings, 0)
                .add(
                        name(findings, "at the worst date"),
                        Chart.Mark.LINE,
                        findings.strong().levels(),
                        level -> (double) level.steps(),
                        StrongErrors.Level::pointwise,
                        level -> 2 * level.pointwiseError())
                .looking(schemes.indexOf(findings), 1)
                .add(
                        name(findings, "of the maximum"),
                        Chart.Mark.DASHED,
                        findings.strong().levels(),
                        level -> (double) level.steps(),
                        StrongErrors.Level::uniform,
                        level -> 2 * level.uniformError()));
        return chart;
    }

    private Chart realisedErrors() {
        Chart chart = Chart.of("Realised error", TOLERANCE, Chart.Axis.log("root-mean-square error"));
        schemes.forEach(findings -> findings.truth()
                .ifPresent(truth -> byEstimator(findings)
                        .forEach((label, trials) -> styled(chart, findings, variant(trials))
                                .add(
                                        name(findings, label),
                                        Chart.Mark.LINE,
                                        trials,
                                        StudyFindings.Trial::tolerance,
                                        trial -> trial.runs().realisedError(truth)))));
        return chart.series().isEmpty()
                ? chart
                : chart.add(
                        "tolerance",
                        Chart.Mark.GUIDE,
                        schemes.get(0).comparisons(),
                        Comparison::tolerance,
                        Comparison::tolerance);
    }
}
