package dev.ballast.cli.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Iterables;
import dev.ballast.pricing.Comparison;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The results of {@code study}. The first scheme's stand at the top of the JSON, and every scheme's under {@code schemes}. */
public record StudyReport(String id, long seed, double budget, ObjectNode subject, List<StudyFindings> schemes)
        implements Report {
    static final String SAVINGS =
            "The saving is of the whole work, with pilots and checks. The estimator saving leaves those out on both sides.";

    @Override
    public ObjectNode json() {
        ObjectNode root = Json.document().put("id", id).put("seed", seed).put("single_level_budget", budget);
        root.setAll(subject);
        root.setAll(schemes.get(0).json(seed));
        ArrayNode all = root.putArray("schemes");
        schemes.forEach(findings -> all.add(findings.json(seed)));
        return root;
    }

    @Override
    public List<Table> tables() {
        return Stream.of(levels(), rates(), strongErrors(), comparison())
                .filter(table -> !table.rows().isEmpty())
                .toList();
    }

    @Override
    public List<Section> page() {
        return Section.around(
                List.of(rates(), comparison(), levels(), strongErrors(), Provenance.table(subject)), charts());
    }

    @Override
    public List<Chart> charts() {
        return new StudyCharts(schemes, isLifted()).all();
    }

    private boolean isLifted() {
        return subject.path("lifted").asBoolean();
    }

    private static Cell name(StudyFindings findings) {
        return Cell.text(findings.study().scheme());
    }

    private Table levels() {
        Table table = Table.of(
                "Levels",
                "scheme",
                "steps",
                "samples",
                "mean",
                "variance",
                "payoff mean",
                "payoff variance",
                "kurtosis",
                "consistency",
                "cost");
        schemes.forEach(findings -> findings.table()
                .levels()
                .forEach(level -> table.add(
                        name(findings),
                        Cell.count((double) level.steps()),
                        Cell.count((double) level.payoff().count()),
                        Cell.number(level.correction().mean(), 3),
                        Cell.number(level.correction().variance(), 3),
                        Cell.measured(level.payoff().mean(), level.payoff().stdError()),
                        Cell.number(level.payoff().variance(), 3),
                        Cell.number(level.correction().kurtosis(), 3),
                        Cell.measured(level.consistency(), 0.1),
                        Cell.count(level.cost()))));
        return table;
    }

    private Table rates() {
        Table table = Table.of(
                "Orders in the step",
                "scheme",
                "order",
                "fitted",
                "+/- 95%",
                "from steps",
                "to steps",
                "at least",
                "by");
        for (StudyFindings findings : schemes) {
            for (StudyFindings.Rate rate : Iterables.concat(findings.levelRates(), findings.strongRates())) {
                table.add(
                        name(findings),
                        Cell.text(rate.name()),
                        rate.fitted()
                                .map(order -> Cell.measured(order.value(), 0.1))
                                .orElse(Cell.BLANK),
                        rate.fitted()
                                .map(order -> Cell.measured(order.halfWidth(), 0.1))
                                .orElse(Cell.BLANK),
                        rate.fitted()
                                .map(order -> Cell.count((double) order.fromSteps()))
                                .orElse(Cell.BLANK),
                        rate.fitted()
                                .map(order -> Cell.count((double) order.toSteps()))
                                .orElse(Cell.BLANK),
                        Cell.measured(rate.expected(), 0.1),
                        Cell.text(findings.isProved() ? "theorem" : "assumption"));
            }
        }
        return table;
    }

    private Table strongErrors() {
        Table table = Table.of(
                "Strong L2 error" + (isLifted() ? " of (X, Y)" : ""),
                Stream.concat(
                                Stream.of(
                                        "scheme",
                                        "steps",
                                        "of the maximum",
                                        "std error of the maximum",
                                        "at the worst date",
                                        "std error at that date"),
                                schemes.get(0).strong().dates().stream()
                                        .map(date ->
                                                "t = " + Cell.number(date, 3).shown()))
                        .toArray(String[]::new));
        schemes.forEach(findings -> findings.strong()
                .levels()
                .forEach(level -> table.add(Stream.concat(
                                Stream.of(
                                        name(findings),
                                        Cell.count((double) level.steps()),
                                        Cell.number(level.uniform(), 3),
                                        Cell.number(level.uniformError(), 2),
                                        Cell.number(level.pointwise(), 3),
                                        Cell.number(level.pointwiseError(), 2)),
                                level.atDates().stream().map(error -> Cell.number(error, 3)))
                        .toArray(Cell[]::new))));
        return table;
    }

    private Table comparison() {
        Table table = Table.of(
                "MLMC against a single level",
                "scheme",
                "tolerance",
                "estimator",
                "price",
                "work",
                "estimator work",
                "pilot",
                "checks",
                "time",
                "saving",
                "estimator saving",
                "realised error",
                "coverage",
                "note");
        schemes.forEach(findings -> findings.trials().forEach(trial -> addRuns(table, findings, trial)));
        return table;
    }

    private static void addRuns(Table table, StudyFindings findings, StudyFindings.Trial trial) {
        Comparison comparison = trial.comparison();
        Comparison.Runs runs = trial.runs();
        OptionalDouble truth = findings.truth();
        table.add(
                name(findings),
                Cell.number(comparison.tolerance(), 3),
                Cell.text(trial.estimator()),
                runs.ran() ? Cell.measured(runs.estimates().get(0).value(), comparison.tolerance()) : Cell.BLANK,
                Cell.number(runs.work(), 2),
                Cell.number(StudyFindings.estimatorWork(runs), 2),
                runs.ran() ? Cell.number((double) runs.workParts().pilot(), 2) : Cell.BLANK,
                runs.ran() ? Cell.number((double) runs.workParts().checks(), 2) : Cell.BLANK,
                Cell.seconds(runs.seconds()),
                trial.estimator().equals("single")
                        ? Cell.BLANK
                        : Cell.number(comparison.singleLevel().work() / runs.work(), 2),
                trial.estimator().equals("single")
                        ? Cell.BLANK
                        : Cell.number(StudyFindings.estimatorSaving(comparison, runs), 2),
                truth.isPresent() ? Cell.number(runs.realisedError(truth.getAsDouble()), 2) : Cell.BLANK,
                truth.isPresent() ? Cell.number(runs.coverage(truth.getAsDouble()), 2) : Cell.BLANK,
                Cell.text(runs.ran() ? "" : "predicted"));
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>(
                List.of((subject.has("sampler") ? "Sampler " : subject.has("exposure") ? "The " : "Trade ") + id
                        + ", from seed " + seed
                        + ". At each tolerance, the single level is run if that takes at most "
                        + Cell.number(budget, 2).shown() + " path steps, and is otherwise predicted. " + SAVINGS));
        schemes.get(0)
                .truth()
                .ifPresentOrElse(
                        truth -> notes.add("Realised errors are against "
                                + Cell.number(truth, 12).shown() + "."),
                        () -> notes.add(
                                "The payoff has no exact price; give --true-value and --repeats for realised errors."));
        schemes.forEach(findings -> findings.warnings()
                .forEach(warning -> notes.add(findings.study().scheme() + ": " + warning)));
        return notes;
    }
}
