package dev.ballast.cli.report;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tables for a paper, in the style of the package booktabs. */
public final class Latex {
    private Latex() {}

    /** A report's notes follow its tables, as comments. */
    public static String of(Report report) {
        return report.tables().stream().map(Latex::of).collect(joining("\n"))
                + Stream.concat(report.notes().stream(), report.footer().stream())
                        .map(note -> "% " + Table.printable(note) + "\n")
                        .collect(joining());
    }

    /** Without the columns that are blank throughout. */
    static String of(Table table) {
        int[] shown = IntStream.range(0, table.columns().size())
                .filter(k -> table.rows().isEmpty() || !table.isBlank(k))
                .toArray();
        return "\\begin{table}\n\\centering\n\\caption{" + escape(table.title()) + "}\n\\begin{tabular}{"
                + IntStream.of(shown)
                        .mapToObj(k -> table.isNumeric(k) ? "r" : "l")
                        .collect(joining())
                + "}\n\\toprule\n" + line(shown, k -> escape(table.columns().get(k))) + "\\midrule\n"
                + table.rows().stream()
                        .map(row -> line(shown, k -> cell(row, k)))
                        .collect(joining())
                + "\\bottomrule\n\\end{tabular}\n\\end{table}\n";
    }

    private static String line(int[] columns, IntFunction<String> text) {
        return IntStream.of(columns).mapToObj(text).collect(joining(" & ", "", " \\\\\n"));
    }

    private static String cell(List<Cell> row, int column) {
        Cell cell = row.get(column);
        return cell.number().isPresent() && cell.shown().matches("-?[\\d,.]+(e-?\\d+)?")
                ? "$" + cell.shown().replace(",", "{,}").replaceAll("e(.*)", " \\\\times 10^{$1}") + "$"
                : escape(cell.shown());
    }

    private static String escape(String text) {
        return Table.printable(text)
                .codePoints()
                .mapToObj(Character::toString)
                .map(Latex::symbol)
                .collect(joining());
    }

    private static String symbol(String character) {
        return switch (character) {
            case "&", "%", "$", "#", "_", "{", "}" -> "\\" + character;
            case "\\" -> "\\textbackslash{}";
            case "~" -> "\\textasciitilde{}";
            case "^" -> "\\textasciicircum{}";
            case "<", ">", "|" -> "$" + character + "$";
            case "±" -> "$\\pm$";
            // At the start of a row, the line break before it would take these as its own.
            case "[", "*" -> "{" + character + "}";
            default -> character;
        };
    }
}
