package dev.ballast.jobs.internal;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import dev.ballast.jobs.date.internal.BusinessDays;
import dev.ballast.jobs.date.internal.DayCount;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.market.internal.CreditFormat;
import dev.ballast.jobs.market.internal.Discounts;
import dev.ballast.jobs.market.internal.ModelFormat;
import dev.ballast.jobs.trade.internal.Catalogue;
import dev.ballast.pricing.Estimator;
import dev.ballast.product.ProductType;
import dev.ballast.scheme.catalogue.internal.Schemes;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** A JSON Schema of job files, from the lists that the readers check keys against. It knows keys and shapes; the readers judge values. */
public final class JobSchema {
    /** A number may be written 4.5% or 2.5M, and a time 6M. */
    private static final Map<String, Object> SINGLE = Map.of("type", List.of("number", "string", "boolean", "null"));

    private static final Map<String, Object> ANY = Map.of();
    private static final Map<String, Object> MODEL = Map.of("$ref", "#/definitions/model");

    private JobSchema() {}

    /** As maps, lists and texts. */
    public static Map<String, Object> of(Catalogue catalogue) {
        Map<String, Object> models = new LinkedHashMap<>();
        ModelFormat.ALL.forEach(format -> models.put(
                format.type(),
                object(
                        Stream.concat(Stream.of("type"), format.keys().stream()).toList(),
                        format.keys().stream()
                                .filter(key -> !ModelFormat.OPTIONAL.contains(key))
                                .toList(),
                        key -> key.equals("blocks") ? listOf(MODEL) : ANY)));
        Map<String, Object> trades = new LinkedHashMap<>();
        catalogue.types().forEach((name, type) -> trades.put(name, trade(type)));
        return ImmutableMap.<String, Object>builder()
                .put("$schema", "http://json-schema.org/draft-07/schema#")
                .put("title", "Ballast job")
                .putAll(object(JobDocument.KEYS, List.of(), JobSchema::ofJobKey))
                .put("definitions", ImmutableMap.of("model", byType(models), "trade", byType(trades)))
                .buildOrThrow();
    }

    private static Object ofJobKey(String key) {
        return switch (key) {
            case "model" -> MODEL;
            case "trades" -> listOf(Map.of("$ref", "#/definitions/trade"));
            case "method" -> object(Method.KEYS, List.of(), JobSchema::ofSetting);
            case "discount" ->
                object(
                        Stream.concat(Discounts.RULES.stream(), Stream.of(Discounts.FIT))
                                .toList(),
                        List.of(),
                        rule -> ANY);
            case "credit" -> object(CreditFormat.KEYS, List.of(), kind -> SINGLE);
            case "underlyings" -> ImmutableMap.of("type", "object", "additionalProperties", SINGLE);
            case "past_fixings", "columns" -> Map.of("type", "object");
            case "day_count" ->
                Map.of(
                        "enum",
                        Arrays.stream(DayCount.values()).map(DayCount::label).toList());
            case "roll" -> Map.of("enum", BusinessDays.ROLLS);
            case "calendar", "holidays", "business_days" -> ANY;
            default -> SINGLE;
        };
    }

    private static Object ofSetting(String key) {
        return switch (key) {
            case "estimator" ->
                Map.of(
                        "enum",
                        Arrays.stream(Estimator.values()).map(Value::nameOf).toList());
            case "scheme" -> ImmutableMap.of("type", "string", "examples", Schemes.names());
            default -> SINGLE;
        };
    }

    private static Map<String, Object> trade(ProductType type) {
        Map<String, ProductType.Field> fields = Maps.uniqueIndex(type.fields(), ProductType.Field::name);
        return ImmutableMap.<String, Object>builder()
                .put("description", "Pays " + type.pays() + ".")
                .putAll(object(
                        Catalogue.fieldsOf(List.of(type)),
                        Stream.concat(
                                        Stream.of("maturity").filter(key -> Catalogue.paysAfterMaturity(type)),
                                        type.fields().stream()
                                                .filter(ProductType.Field::isRequired)
                                                .map(ProductType.Field::name))
                                .toList(),
                        key -> fields.containsKey(key)
                                ? Map.of("description", fields.get(key).meaning())
                                : SINGLE))
                .buildOrThrow();
    }

    private static Map<String, Object> object(
            List<String> keys, List<String> required, Function<String, Object> schemas) {
        return ImmutableMap.of(
                "type",
                "object",
                "properties",
                Maps.toMap(keys, schemas::apply),
                "required",
                required,
                "additionalProperties",
                false);
    }

    private static Map<String, Object> listOf(Object items) {
        return ImmutableMap.of("type", "array", "items", items);
    }

    /** Conditions, and not a choice of one, so that an editor's complaint is about the type that was named. */
    private static Map<String, Object> byType(Map<String, Object> schemas) {
        return ImmutableMap.of(
                "type",
                "object",
                "required",
                List.of("type"),
                "properties",
                Map.of("type", Map.of("enum", List.copyOf(schemas.keySet()))),
                "allOf",
                schemas.entrySet().stream()
                        .map(entry -> ImmutableMap.of(
                                "if",
                                Map.of("properties", Map.of("type", Map.of("const", entry.getKey()))),
                                "then",
                                entry.getValue()))
                        .toList());
    }
}
