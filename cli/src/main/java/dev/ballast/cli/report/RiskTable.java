package dev.ballast.cli.report;

import dev.ballast.mlmc.Estimate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Builds a table of Greeks. A reader has their errors in a row below; a spreadsheet has error and status in columns beside each. */
final class RiskTable {
    static final Cell ERROR_ROW = Cell.text("  +/- 95%");

    private final List<DeskGreek> greeks;
    private final Table stacked;
    private final Table flat;

    RiskTable(String title, List<DeskGreek> greeks, String... leading) {
        this.greeks = greeks;
        List<String> labels = greeks.stream().map(DeskGreek::label).toList();
        Stream<String> beside = labels.stream().flatMap(label -> Rounded.columns(label).stream());
        this.stacked = Table.of(
                title, Stream.concat(Stream.of(leading), labels.stream()).toArray(String[]::new));
        this.flat = Table.of(title, Stream.concat(Stream.of(leading), beside).toArray(String[]::new));
    }

    /** The derivatives are in money. */
    void add(Map<String, Estimate> derivatives, Cell... leading) {
        List<Rounded> own = greeks.stream()
                .map(greek -> Rounded.greek(greek.in(derivatives)))
                .toList();
        add(flat, Stream.of(leading), own, greek -> greek.cells().stream());
        add(stacked, Stream.of(leading), own, greek -> Stream.of(greek.marked()));
        if (own.stream().anyMatch(greek -> greek.estimate().hasValue())) {
            Stream<Cell> start =
                    Stream.concat(Stream.of(ERROR_ROW), Collections.nCopies(leading.length - 1, Cell.BLANK).stream());
            add(stacked, start, own, greek -> Stream.of(greek.error()));
        }
    }

    private static void add(
            Table table, Stream<Cell> leading, List<Rounded> own, Function<Rounded, Stream<Cell>> cells) {
        table.rows().add(Stream.concat(leading, own.stream().flatMap(cells)).toList());
    }

    Table table() {
        return stacked.withFlat(flat);
    }
}
