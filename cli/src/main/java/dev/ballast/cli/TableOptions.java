package dev.ballast.cli;

import dev.ballast.cli.table.Styles;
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

    @Option(
            names = "--dates",
            paramLabel = "dmy|mdy",
            description = "Day or month first, if a table's dates do not tell.")
    private Styles.@Nullable DateOrder dates;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The sheet of a workbook. Default: the first with the columns.")
    private @Nullable String sheet;

    Styles styles() {
        return new Styles(Optional.ofNullable(decimal), Optional.ofNullable(dates), Optional.ofNullable(sheet));
    }
}
