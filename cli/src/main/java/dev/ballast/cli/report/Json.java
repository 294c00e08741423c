package dev.ballast.cli.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.WorkParts;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes JSON without Jackson's mapper, whose start-up would take longer than a small job. */
public final class Json {
    private Json() {}

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    /** The root of a command's output. */
    public static ObjectNode document() {
        return object().put("format", 1);
    }

    /** An estimate's value under a name, with its errors; or why it has none. */
    static ObjectNode estimate(String name, Estimate estimate) {
        ObjectNode node = object().put(name, estimate.value())
                .put("std_error", estimate.stdError())
                .put("bias", estimate.bias());
        return estimate.hasValue() ? node : node.put("error", String.join(" ", estimate.notes()));
    }

    /** As {@link #estimate}, with its 95% interval if it has a value. */
    static ObjectNode withInterval(String name, Estimate estimate) {
        ObjectNode node = estimate(name, estimate);
        if (estimate.hasValue()) {
            node.putArray("interval")
                    .add(estimate.value() - estimate.halfWidth())
                    .add(estimate.value() + estimate.halfWidth());
        }
        return node;
    }

    static ObjectNode of(WorkParts parts) {
        return object().put("estimator", parts.estimator())
                .put("pilot", parts.pilot())
                .put("checks", parts.checks());
    }

    /** The shortest digits that give the number back. The JDK's own differ between its releases. */
    public static String digits(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : NumberOutput.toString(value, true);
    }

    public static String text(JsonNode root) {
        return text(
                        root,
                        new DefaultPrettyPrinter(Separators.createDefaultInstance()
                                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                                        .withArrayEmptySeparator(""))
                                .withObjectIndenter(new DefaultIndenter("  ", "\n")))
                + "\n";
    }

    public static String compact(JsonNode root) {
        return text(root, null);
    }

    private static String text(JsonNode root, @Nullable DefaultPrettyPrinter layout) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = new JsonFactory().createGenerator(text)) {
            out.setPrettyPrinter(layout);
            write(root, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(JsonNode node, JsonGenerator out) throws IOException {
        if (node.isObject()) {
            out.writeStartObject();
            for (Map.Entry<String, JsonNode> field : node.properties()) {
                out.writeFieldName(field.getKey());
                write(field.getValue(), out);
            }
            out.writeEndObject();
        } else if (node.isArray()) {
            out.writeStartArray();
            for (JsonNode item : node) {
                write(item, out);
            }
            out.writeEndArray();
        } else if (node.isTextual()) {
            out.writeString(node.textValue());
        } else if (node.isDouble()) {
            out.writeRawValue(Double.isFinite(node.doubleValue()) ? digits(node.doubleValue()) : "null");
        } else {
            out.writeRawValue(node.asText());
        }
    }
}
