package dev.ballast.cli;

import com.google.common.collect.LinkedListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What settles a table that is ambiguous. */
final class TableOptions {
    enum Decimal {
        POINT,
        COMMA
    }

    enum Order {
        DMY,
        MDY
    }

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "A table's decimal mark, if its numbers do not tell.")
    private @Nullable Decimal decimal;

    @Option(names = "--dates", paramLabel = "dmy|mdy", description = "Day or month first, if the dates do not tell.")
    private @Nullable Order dates;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The sheet of a workbook. Default: the first with the columns.")
    private @Nullable String sheet;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "The code page of a table that is not Unicode. Default: windows-1252.")
    private @Nullable String encoding;

    @Option(
            names = "--ignore-column",
            paramLabel = "NAME",
            description = "Leave this column of a table unread, even if it would change a value; repeatable.")
    private List<String> ignored = new ArrayList<>();

    @Option(
            names = "--map",
            paramLabel = "FIELD=COLUMN[:UNIT]",
            description = "The column that gives a field, and its unit, as in notional=Amt:millions; repeatable.")
    private List<String> maps = new ArrayList<>();

    /** Those that are given, by their names without the dashes. */
    ListMultimap<String, String> given() {
        ListMultimap<String, String> given = LinkedListMultimap.create();
        Stream.ofNullable(decimal).forEach(mark -> given.put("decimal", mark.name()));
        Stream.ofNullable(dates).forEach(order -> given.put("dates", order.name()));
        Stream.ofNullable(sheet).forEach(name -> given.put("sheet", name));
        Stream.ofNullable(encoding).forEach(name -> given.put("encoding", name));
        given.putAll("ignore-column", ignored);
        given.putAll("map", maps);
        return given;
    }
}
