package dev.ballast.jobs.table.internal;

import static dev.ballast.refusal.RefusalException.require;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.collect.Maps;
import com.google.common.collect.TreeBasedTable;
import com.google.common.primitives.Ints;
import dev.ballast.refusal.InputException;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** Reads the visible sheets of an .xlsx file. A formula gives the value that was saved with it. */
public final class Workbooks {
    private static final Pattern PLACE = Pattern.compile("([A-Z]{1,3})(\\d{1,7})");

    private final Archive archive;
    private final Lines lines;
    private final List<String> strings = new ArrayList<>();
    private final List<NumberFormat> formats = new ArrayList<>();
    private LocalDate dayZero = LocalDate.of(1899, 12, 30);

    /** A program that writes formulas without computing them asks for this, and saves each as 0. */
    private boolean awaitsCalculation;

    private record Cell(String text, boolean isTyped) {}

    private Workbooks(Archive archive, String file) {
        this.archive = archive;
        this.lines = new Lines(file);
    }

    public static boolean isWorkbook(byte[] bytes, String file) {
        int mark = bytes.length < 4 ? 0 : Ints.fromByteArray(bytes);
        if (mark == 0xD0CF11E0) {
            throw new InputException(
                    file, "this is an old .xls file, or one with a password; save it as .xlsx without one, or as CSV");
        }
        return mark == 0x504B0304;
    }

    static Map<String, List<Line>> sheets(byte[] bytes, String file) {
        try {
            return new Workbooks(new Archive(bytes, file), file).read();
        } catch (InputException e) {
            throw e;
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw new InputException(file, "this is not an .xlsx workbook, or it is damaged; save it again, or as CSV");
        }
    }

    private Map<String, List<Line>> read() throws XMLStreamException {
        String workbook = archive.links("").stream()
                .filter(link -> link.kind().equals("officeDocument"))
                .findFirst()
                .orElseThrow()
                .part();
        Map<String, String> partsById = new HashMap<>();
        for (Archive.Link link : archive.links(workbook)) {
            partsById.put(link.id(), link.part());
            if (link.kind().equals("styles")) {
                readFormats(link.part());
            } else if (link.kind().equals("sharedStrings")) {
                archive.walk(link.part(), xml -> {
                    if (xml.getLocalName().equals("si")) {
                        strings.add(Archive.contents(xml).getOrDefault("t", ""));
                    }
                });
            }
        }
        Map<String, String> visible = new LinkedHashMap<>();
        archive.walk(workbook, xml -> {
            awaitsCalculation |= Archive.attribute(xml, "fullCalcOnLoad").matches("1|true");
            dayZero = Archive.attribute(xml, "date1904").matches("1|true") ? LocalDate.of(1904, 1, 1) : dayZero;
            if (xml.getLocalName().equals("sheet")
                    && Archive.attribute(xml, "state").matches("|visible")) {
                visible.put(
                        Archive.attribute(xml, "name"), requireNonNull(partsById.get(Archive.attribute(xml, "id"))));
            }
        });
        Map<String, List<Line>> sheets = new LinkedHashMap<>();
        for (Map.Entry<String, String> sheet : visible.entrySet()) {
            sheets.put(sheet.getKey(), readSheet(sheet.getValue()));
        }
        return sheets;
    }

    private void readFormats(String part) throws XMLStreamException {
        Map<String, String> codes = new HashMap<>();
        String[] section = {""};
        archive.walk(part, xml -> {
            String id = Archive.attribute(xml, "numFmtId");
            switch (xml.getLocalName()) {
                case "numFmt" -> codes.putIfAbsent(id, Archive.attribute(xml, "formatCode"));
                case "cellStyleXfs", "cellXfs" -> section[0] = xml.getLocalName();
                case "xf" ->
                    formats.addAll(
                            section[0].equals("cellXfs")
                                    ? List.of(NumberFormat.of(id, codes.getOrDefault(id, "")))
                                    : List.of());
                default -> {}
            }
        });
    }

    private List<Line> readSheet(String part) throws XMLStreamException {
        TreeBasedTable<Integer, Integer, Cell> cells = TreeBasedTable.create();
        int[] place = {0, -1};
        archive.walk(part, xml -> {
            String reference = Archive.attribute(xml, "r");
            if (xml.getLocalName().equals("row")) {
                place[0] = reference.isEmpty() ? place[0] + 1 : Integer.parseInt(reference);
                place[1] = -1;
            } else if (xml.getLocalName().equals("c")) {
                place[1] = reference.isEmpty() ? place[1] + 1 : place(reference)[1];
                Cell cell = cell(Archive.attribute(xml, "t"), Archive.attribute(xml, "s"), Archive.contents(xml));
                if (!cell.text().isEmpty()) {
                    lines.count(1);
                    cells.put(place[0], place[1], cell);
                }
            } else if (xml.getLocalName().equals("mergeCell")) {
                fillDown(Splitter.on(':').splitToList(Archive.attribute(xml, "ref")), cells);
            }
        });
        int before = lines.toList().size();
        cells.rowMap().forEach((number, row) -> {
            String[] texts = new String[Collections.max(row.keySet()) + 1];
            Arrays.setAll(
                    texts, column -> row.containsKey(column) ? row.get(column).text() : "");
            lines.count(-row.size());
            lines.add(
                    number,
                    List.of(texts),
                    Maps.filterValues(row, Cell::isTyped).keySet());
        });
        return List.copyOf(lines.toList().subList(before, lines.toList().size()));
    }

    /** A cell that is merged over several rows shows its value beside each of them. */
    private void fillDown(List<String> corners, TreeBasedTable<Integer, Integer, Cell> cells) {
        int[] top = place(corners.get(0));
        Cell cell = cells.get(top[0], top[1]);
        if (cell != null) {
            Set<Integer> rows = cells.rowKeySet().subSet(top[0] + 1, place(corners.get(corners.size() - 1))[0] + 1);
            lines.count(rows.size());
            List.copyOf(rows).forEach(row -> cells.put(row, top[1], cell));
        }
    }

    /** The row from 1, and the column from 0. */
    private static int[] place(String reference) {
        Matcher parts = PLACE.matcher(reference);
        require(parts.matches(), "a cell has a malformed reference");
        return new int[] {
            Integer.parseInt(parts.group(2)),
            parts.group(1).chars().reduce(0, (sum, letter) -> 26 * sum + letter - 'A' + 1) - 1
        };
    }

    private Cell cell(String type, String style, Map<String, String> contents) {
        String value = contents.getOrDefault("v", "");
        boolean isNumber = type.isEmpty() || type.equals("n");
        boolean wasComputed =
                isNumber ? !value.isEmpty() && !(awaitsCalculation && value.equals("0")) : contents.containsKey("v");
        if (contents.containsKey("f") && !wasComputed) {
            return new Cell(Column.NEVER_COMPUTED, false);
        } else if (isNumber && !value.isEmpty()) {
            int index = style.isEmpty() ? 0 : Integer.parseInt(style);
            NumberFormat format = index < formats.size() ? formats.get(index) : NumberFormat.PLAIN;
            return new Cell(format.show(Double.parseDouble(value), dayZero), true);
        }
        return new Cell(
                switch (type) {
                    case "s" -> value.isEmpty() ? "" : strings.get(Integer.parseInt(value.strip()));
                    case "inlineStr" -> contents.getOrDefault("t", "");
                    case "b" -> Boolean.toString(value.equals("1"));
                    default -> value;
                },
                false);
    }
}
