package dev.ballast.jobs.table.internal;

import dev.ballast.refusal.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Splits text into rows at a separator. */
record Delimited(String file, String text) {
    static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|');
    private static final int MOST_COLUMNS = 20_000;

    /** The first rows, or as many of them as can be read with this separator. */
    List<Line> head(char separator, int rows) {
        Lines lines = new Lines(file);
        read(separator, rows, lines);
        return lines.toList();
    }

    List<Line> all(char separator) {
        Lines lines = new Lines(file);
        read(separator, Integer.MAX_VALUE, lines).ifPresent(line -> {
            throw new InputException(file + ":" + line, "a quote opens on this row and is never closed");
        });
        return lines.toList();
    }

    /** Returns the line of a row that cannot be read. */
    private Optional<Long> read(char separator, int rows, Lines lines) {
        checkWidth(separator);
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .setTrailingData(true)
                .get();
        long line = 1;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (Iterator<CSVRecord> records = parser.iterator();
                    lines.toList().size() < rows && records.hasNext();
                    line = parser.getCurrentLineNumber() + 1) {
                lines.add(line, records.next().toList(), Set.of());
            }
            return Optional.empty();
        } catch (IOException | UncheckedIOException e) {
            return Optional.of(line);
        }
    }

    /** The parser holds a whole row before it can be counted. */
    private void checkWidth(char separator) {
        int inRow = 0;
        int inAll = 0;
        for (int i = 0; i < text.length(); i++) {
            inRow = text.charAt(i) == '\n' ? 0 : inRow + (text.charAt(i) == separator ? 1 : 0);
            inAll += text.charAt(i) == separator ? 1 : 0;
            if (inRow > MOST_COLUMNS || inAll > 2 * Lines.MOST_CELLS) {
                throw new InputException(
                        file,
                        "the table has more than the limit of "
                                + (inRow > MOST_COLUMNS ? MOST_COLUMNS + " columns" : Lines.MOST_CELLS + " cells"));
            }
        }
    }
}
