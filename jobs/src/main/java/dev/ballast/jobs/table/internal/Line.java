package dev.ballast.jobs.table.internal;

import java.util.List;
import java.util.Set;

/**
 * A row of a file that is not blank.
 *
 * @param number its line, or its row in a workbook, from 1
 * @param typed the columns that a workbook holds as numbers or dates, whose text is therefore in no one's local style
 */
public record Line(int number, List<String> cells, Set<Integer> typed) {
    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    long filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
}
