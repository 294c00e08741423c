package dev.ballast.cli.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ballast.cli.input.Arguments;
import dev.ballast.cli.input.JobDetails;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.Model;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A model as a job has it. */
public final class ModelJson {
    private ModelJson() {}

    public static ObjectNode of(Model model) {
        return (ObjectNode) node(JobDetails.written(model));
    }

    /** A model file. JSON is YAML too, so one form serves under either name. */
    public static String file(
            Model model, String clock, Optional<LocalDate> date, List<JobDetails.Source> series, boolean hasConverged) {
        ObjectNode root = Json.document().put("day_count", clock);
        if (!hasConverged) {
            root.put("status", Arguments.nameOf(Estimate.Status.NOT_CONVERGED));
        }
        date.ifPresent(day -> root.put("valuation_date", day.toString()));
        series.forEach(source -> root.withArrayProperty("series")
                .addObject()
                .put("underlying", source.underlying())
                .put("column", source.column())
                .put("scale", source.scale())
                .put("offset", source.offset()));
        return Json.text(root.set("model", of(model)));
    }

    /** Maps, lists, numbers, truth values and texts, as JSON. */
    public static JsonNode node(Object value) {
        if (value instanceof Boolean truth) {
            return Json.object().booleanNode(truth);
        } else if (value instanceof Long count) {
            return Json.object().numberNode(count);
        } else if (value instanceof Map<?, ?> fields) {
            ObjectNode object = Json.object();
            fields.forEach((key, field) -> object.set(key.toString(), node(field)));
            return object;
        } else if (value instanceof List<?> items) {
            return Json.object()
                    .arrayNode()
                    .addAll(items.stream().map(ModelJson::node).toList());
        }
        return value instanceof Double number
                ? Json.object().numberNode(number)
                : Json.object().textNode(value.toString());
    }
}
