package dev.ballast.cli.report;

import dev.ballast.mlmc.SampleMoments;
import dev.ballast.pricing.Comparison;
import dev.ballast.study.LevelTable;
import dev.ballast.study.StrongErrors;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The figures of a study: those of Giles' mlmc_plot, then the strong and the realised errors. */
record StudyCharts(List<StudyFindings> schemes) {
    static final Chart.Axis STEPS = new Chart.Axis("steps", Chart.Scale.LOG2);
    private static final Chart.Axis TOLERANCE = Chart.Axis.log("tolerance ε");

    List<Chart> all() {
        return List.of(
                byLevel("Variance by level", "variance", SampleMoments::variance),
                byLevel("Mean by level", "|mean|", moments -> Math.abs(moments.mean())),
                ofCorrections("Cost by level", "path steps a sample", LevelTable.Level::cost),
                ofCorrections(
                        "Kurtosis by level",
                        "kurtosis",
                        level -> level.correction().kurtosis()),
                samples(),
                cost(),
                strongErrors(),
                realisedErrors());
    }

    private String name(StudyFindings findings, String what) {
        return schemes.size() > 1 ? findings.study().scheme() + ", " + what : what;
    }

    private static List<LevelTable.Level> corrections(StudyFindings findings) {
        return findings.table().levels().stream().skip(1).toList();
    }

    private Chart byLevel(String title, String label, ToDoubleFunction<SampleMoments> statistic) {
        Chart chart = Chart.of(title, STEPS, Chart.Axis.log(label));
        schemes.forEach(findings -> chart.add(
                        name(findings, "correction"),
                        Chart.Mark.LINE,
                        corrections(findings),
                        level -> (double) level.steps(),
                        level -> statistic.applyAsDouble(level.correction()))
                .add(
                        name(findings, "payoff"),
                        Chart.Mark.DASHED,
                        findings.table().levels(),
                        level -> (double) level.steps(),
                        level -> statistic.applyAsDouble(level.payoff())));
        return chart;
    }

    private Chart ofCorrections(String title, String label, ToDoubleFunction<LevelTable.Level> statistic) {
        Chart chart = Chart.of(title, STEPS, Chart.Axis.log(label));
        schemes.forEach(findings -> chart.add(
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
                .forEach(comparison -> chart.add(
                        name(
                                findings,
                                "ε = " + Cell.number(comparison.tolerance(), 3).shown()),
                        Chart.Mark.LINE,
                        comparison.multilevel().estimates().get(0).levels(),
                        level -> (double) level.steps(),
                        level -> (double) level.samples())));
        return chart;
    }

    private Chart cost() {
        Chart chart = Chart.of("ε² × cost", TOLERANCE, Chart.Axis.log("ε² × path steps"));
        ToDoubleFunction<Comparison> single = run -> run.singleLevel().work() * run.tolerance() * run.tolerance();
        schemes.forEach(findings -> chart.add(
                        name(findings, "MLMC"),
                        Chart.Mark.LINE,
                        findings.comparisons(),
                        Comparison::tolerance,
                        run -> single.applyAsDouble(run) / run.saving())
                .add(
                        name(findings, "single level"),
                        Chart.Mark.LINE,
                        findings.comparisons().stream()
                                .filter(run -> run.singleLevel().ran())
                                .toList(),
                        Comparison::tolerance,
                        single)
                .add(
                        name(findings, "single level, predicted"),
                        Chart.Mark.POINTS,
                        findings.comparisons().stream()
                                .filter(run -> !run.singleLevel().ran())
                                .toList(),
                        Comparison::tolerance,
                        single));
        return chart;
    }

    private Chart strongErrors() {
        Chart chart = Chart.of("Strong error", STEPS, Chart.Axis.log("L² error"));
        schemes.forEach(findings -> chart.add(
                        name(findings, "at the worst date"),
                        Chart.Mark.LINE,
                        findings.strong().levels(),
                        level -> (double) level.steps(),
                        StrongErrors.Level::pointwise)
                .add(
                        name(findings, "of the maximum"),
                        Chart.Mark.DASHED,
                        findings.strong().levels(),
                        level -> (double) level.steps(),
                        StrongErrors.Level::uniform));
        return chart;
    }

    private Chart realisedErrors() {
        Chart chart = Chart.of("Realised error", TOLERANCE, Chart.Axis.log("root-mean-square error"));
        schemes.forEach(findings -> findings.truth()
                .ifPresent(truth -> chart.add(
                                name(findings, "MLMC"),
                                Chart.Mark.LINE,
                                findings.comparisons(),
                                Comparison::tolerance,
                                run -> run.multilevel().realisedError(truth))
                        .add(
                                name(findings, "single level"),
                                Chart.Mark.LINE,
                                findings.comparisons(),
                                Comparison::tolerance,
                                run -> run.singleLevel().realisedError(truth))));
        return chart.series().isEmpty()
                ? chart
                : chart.add(
                        "tolerance",
                        Chart.Mark.DASHED,
                        schemes.get(0).comparisons(),
                        Comparison::tolerance,
                        Comparison::tolerance);
    }
}
