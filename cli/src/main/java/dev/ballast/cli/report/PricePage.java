package dev.ballast.cli.report;

import dev.ballast.mlmc.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** What a pricing's page has that the terminal has no room for. */
record PricePage(List<Outcome> outcomes) {
    /** In a failed trade's row, its reason stands where its price would. The saved table has a column for it. */
    Table withReasons(Table prices) {
        if (outcomes.stream().allMatch(outcome -> outcome.error().isEmpty())) {
            return prices;
        }
        int price = prices.columns().indexOf("price");
        List<String> columns = new ArrayList<>(prices.columns());
        columns.add("error");
        Table flat = Table.of(prices.title(), columns.toArray(String[]::new));
        Table shown = new Table(prices.title(), prices.columns(), new ArrayList<>(), Optional.of(flat));
        for (int i = 0; i < outcomes.size(); i++) {
            Optional<Cell> reason = outcomes.get(i).error().map(Cell::text);
            List<Cell> row = new ArrayList<>(prices.rows().get(i));
            reason.ifPresent(cell -> row.set(price, cell));
            shown.rows().add(row);
            List<Cell> saved = new ArrayList<>(prices.rows().get(i));
            saved.add(reason.orElse(Cell.BLANK));
            flat.rows().add(saved);
        }
        // With no price at all, that column would be left out.
        return prices.isBlank(price) ? flat : shown;
    }

    Table levels() {
        Table levels = Table.of("Levels", "id", "steps", "samples", "mean", "variance");
        outcomes.forEach(outcome -> outcome.estimate()
                .levels()
                .forEach(level -> levels.add(
                        Cell.text(outcome.entry().id()),
                        Cell.count((double) level.steps()),
                        Cell.count((double) level.samples()),
                        Cell.number(level.mean(), 4),
                        Cell.number(level.variance(), 3))));
        return levels;
    }

    List<Chart> levelCharts() {
        return List.of(
                byLevel("Samples by level", "samples", level -> (double) level.samples()),
                byLevel("Variance by level", "variance", Estimate.Level::variance));
    }

    private Chart byLevel(String title, String axis, ToDoubleFunction<Estimate.Level> height) {
        Chart chart = Chart.of(title, StudyCharts.STEPS, Chart.Axis.log(axis));
        outcomes.stream()
                .filter(outcome -> !outcome.estimate().levels().isEmpty())
                .limit(PriceReport.MOST_NAMED)
                .forEach(outcome -> chart.add(
                        outcome.entry().id(),
                        Chart.Mark.LINE,
                        outcome.estimate().levels(),
                        level -> (double) level.steps(),
                        height));
        return chart;
    }
}
