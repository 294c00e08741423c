package dev.ballast.cli.report;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ballast.cli.input.JobDetails;
import java.util.List;

/**
 * What it takes to repeat a result.
 *
 * @param reading what to know of how the tables were read
 */
public record Provenance(String release, JobDetails job, List<String> reading) {
    public ObjectNode json() {
        ObjectNode node =
                Json.object().put("release", release).put("seed", job.method().seed());
        node.set("model", ModelJson.of(job.model()));
        node.set("method", ModelJson.node(job.method().toRepeat()));
        job.valuationDate().ifPresent(today -> node.put("valuation_date", today.toString()));
        return node.put("day_count", job.dayCount());
    }

    Table table() {
        return table(json());
    }

    static Table table(ObjectNode settings) {
        Table table = Table.of("To repeat this run", "setting", "value");
        settings.properties()
                .forEach(field -> table.add(
                        Cell.text(field.getKey()),
                        Cell.text(
                                field.getValue().isContainerNode()
                                        ? Json.compact(field.getValue())
                                        : field.getValue().asText())));
        return table;
    }

    /** With one trade's fields, and the market that they are read against. */
    public ObjectNode json(Object trade) {
        ObjectNode node = json();
        job.market().forEach((key, value) -> node.set(key, ModelJson.node(value)));
        return node.set("trade", ModelJson.node(trade));
    }
}
