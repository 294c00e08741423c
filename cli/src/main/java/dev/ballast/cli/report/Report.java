package dev.ballast.cli.report;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.stream.Stream;

/** What a command found, in every form that it can be written in. */
public interface Report {
    ObjectNode json();

    /** The tables for a reader. */
    List<Table> tables();

    /** The one table for a spreadsheet. */
    default Table sheet() {
        return tables().get(0);
    }

    /** The tables for a page, which has room for more. The figures follow the first. */
    default List<Table> pageTables() {
        return tables();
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

    /** What a reader should know besides. */
    default List<String> notes() {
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
        String notes =
                notes().stream().map(note -> Table.printable(note) + "\n").collect(joining());
        return Stream.concat(parts, Stream.of(notes))
                .filter(part -> !part.isEmpty())
                .collect(joining("\n"));
    }
}
