package dev.ballast.cli.report;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.stream.Stream;

/** What a command found, in every form that it can be written in. */
public interface Report {
    /** A part of a page: tables, and then figures. */
    record Section(List<Table> tables, List<Chart> charts) {
        /** The figures follow the first table. */
        static List<Section> around(List<Table> tables, List<Chart> charts) {
            return List.of(
                    new Section(tables.subList(0, 1), charts),
                    new Section(tables.subList(1, tables.size()), List.of()));
        }
    }

    ObjectNode json();

    /** The tables for a reader. */
    List<Table> tables();

    /** The one table for a spreadsheet. */
    default Table sheet() {
        return tables().get(0);
    }

    /** What a page has below its notes. */
    default List<Section> page() {
        return Section.around(tables(), charts());
    }

    /** The tables that a page opens on, above its notes. */
    default List<Table> headline() {
        return List.of();
    }

    /** The sheets of a workbook. */
    default List<Table> workbook() {
        return tables();
    }

    default List<Chart> charts() {
        return List.of();
    }

    /** What a reader should know or do about this run in particular. */
    default List<String> notes() {
        return List.of();
    }

    /** What every such run says: its total, its units, its conventions and its work. It stands apart, so that the notes are read. */
    default List<String> footer() {
        return List.of();
    }

    /** What may need attention, and is not in the {@link #sheet}. */
    default List<String> warningsBesideSheet() {
        return Streams.stream(json().path("warnings")).map(JsonNode::asText).toList();
    }

    default String text() {
        List<Table> tables = tables();
        Stream<String> parts = tables.stream()
                .map(table -> (tables.size() > 1 ? Table.printable(table.title()) + "\n" : "") + table.text());
        Stream<String> remarks = Stream.of(notes(), footer())
                .map(lines ->
                        lines.stream().map(line -> Table.printable(line) + "\n").collect(joining()));
        return Stream.concat(parts, remarks).filter(part -> !part.isEmpty()).collect(joining("\n"));
    }
}
