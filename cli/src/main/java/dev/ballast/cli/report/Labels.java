package dev.ballast.cli.report;

import dev.ballast.cli.input.Arguments;
import dev.ballast.cli.input.JobDetails;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a book says of its trades besides their terms.
 *
 * @param own the columns that results carry
 * @param job whose book it is
 * @param by those that have subtotals
 */
public record Labels(Map<String, Map<String, String>> cellsById, List<String> own, JobDetails job, List<String> by) {
    public static Labels of(JobDetails job, List<String> by) {
        List<String> names = job.cellsById().values().stream()
                .flatMap(row -> row.keySet().stream())
                .distinct()
                .toList();
        return new Labels(
                job.cellsById(),
                job.ownColumns(),
                job,
                by.stream()
                        .map(name -> Arguments.oneOf("--by", name, names))
                        .distinct()
                        .toList());
    }

    String of(Outcome outcome, String column) {
        return cellsById.getOrDefault(outcome.entry().id(), Map.of()).getOrDefault(column, "");
    }

    /** A table with a row for each outcome, and the book's own columns after its own. */
    Table addedTo(Table table, List<Outcome> outcomes) {
        Table wider = Table.of(
                table.title(),
                Stream.concat(
                                table.columns().stream(),
                                own.stream().map(name -> table.columns().contains(name) ? name + " (book)" : name))
                        .toArray(String[]::new));
        for (int i = 0; i < outcomes.size(); i++) {
            Outcome outcome = outcomes.get(i);
            wider.rows()
                    .add(Stream.concat(
                                    table.rows().get(i).stream(),
                                    own.stream().map(name -> Cell.text(of(outcome, name))))
                            .toList());
        }
        return wider;
    }
}
