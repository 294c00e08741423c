package dev.ballast.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.stream.Collectors;

/** The results of {@code model}: an entry for each block on each piece of time. */
public record ModelReport(JsonNode blocks) implements Report {
    @Override
    public ObjectNode json() {
        return Json.document().set("blocks", blocks);
    }

    @Override
    public List<Table> tables() {
        Table overview = Table.of("Blocks", "block", "until", "scheme", "domain", "edge ratio");
        Table equations = Table.of("Coefficients", "until", "kind", "of", "per year");
        for (JsonNode block : blocks) {
            Cell name = Cell.text(
                    Streams.stream(block.get("variables")).map(JsonNode::asText).collect(Collectors.joining(", ")));
            Cell until = number(block.path("until"));
            Iterable<JsonNode> edges = block.get("edges").isEmpty() ? List.of(Json.object()) : block.get("edges");
            edges.forEach(edge -> overview.add(
                    name,
                    until,
                    Cell.text(block.get("scheme").asText()),
                    Cell.text(edge.path("domain").asText()),
                    number(edge.path("edge_ratio"))));
            for (String kind : List.of("drift", "covariance")) {
                block.get(kind)
                        .properties()
                        .forEach(entry -> equations.add(
                                until,
                                Cell.text(kind),
                                Cell.text(entry.getKey()),
                                Cell.text(entry.getValue().asText())));
            }
        }
        return List.of(overview, equations);
    }

    private static Cell number(JsonNode value) {
        return value.isNumber() ? Cell.number(value.asDouble(), 4) : Cell.text("");
    }

    @Override
    public List<String> footer() {
        return List.of("Blocks have independent noise. Paths reach an edge whose ratio is below 1.");
    }
}
