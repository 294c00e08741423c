package dev.ballast.cli;

import dev.ballast.jobs.date.internal.Dates;
import dev.ballast.jobs.table.internal.Mappings;
import dev.ballast.jobs.table.internal.Styles;
import dev.ballast.refusal.RefusalException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What settles a table that is ambiguous. */
final class TableOptions {
    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "A table's decimal mark, if its numbers do not tell.")
    private Styles.@Nullable Decimal decimal;

    @Option(names = "--dates", paramLabel = "dmy|mdy", description = "Day or month first, if the dates do not tell.")
    private Dates.@Nullable Order dates;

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

    /** A new account of the mappings, which no table has taken yet. */
    Mappings mappings() {
        return new Mappings(maps);
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new RefusalException(
                    "--encoding is '" + name + "'; it must be an encoding such as windows-1251, GBK or Shift_JIS", e);
        }
    }

    Styles styles() {
        return new Styles(
                Optional.ofNullable(decimal),
                Optional.ofNullable(dates),
                Optional.ofNullable(sheet),
                Optional.ofNullable(encoding).map(TableOptions::charset),
                List.copyOf(ignored));
    }
}
