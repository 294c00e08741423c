package dev.ballast.jobs.table.internal;

import static java.util.Objects.requireNonNull;

import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.trade.internal.Catalogue;
import dev.ballast.product.ProductType;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the columns of a book that mean something else for a swap, a bond or a credit trade than for an option. */
final class RateCells {
    /** Books of other trades have long had columns of these names, as the desk's own. */
    private static final Set<String> COMMON_LABELS = Set.of(
            "tenor", "frequency", "coupon", "spread", "recovery", "trigger", "coupon_barrier", "knock_in", "flows");

    private RateCells() {}

    /** The fields that a book's columns may give. A common label counts only if one of the book's cells names a type that has it. */
    static List<String> knownFields(Catalogue catalogue, Sheet sheet) {
        Set<String> named = sheet.columnsKept().stream()
                .filter(column ->
                        BookColumns.field(column.name(), List.of("type")).equals(Optional.of("type")))
                .flatMap(column -> sheet.rows().stream().map(column::text))
                .distinct()
                .map(Sheet::key)
                .collect(Collectors.toSet());
        return knownFields(catalogue, type -> named.contains(Sheet.key(type)));
    }

    static List<String> knownFields(Catalogue catalogue, Predicate<String> isNamed) {
        Set<String> used = new HashSet<>();
        catalogue.types().forEach((name, type) -> {
            boolean isOurs = Catalogue.hasTenor(type) || name.matches("autocallable|cashflows");
            Catalogue.fieldsOf(List.of(type)).stream()
                    .filter(field -> !isOurs || (isNamed.test(name) && !field.equals("tenor")))
                    .forEach(used::add);
        });
        return catalogue.allFields().stream()
                .filter(field -> !COMMON_LABELS.contains(field) || used.contains(field))
                .toList();
    }

    /** Drops what only says that a trade lacks a term which its type could not have. */
    static void dropPlain(Map<String, Value> values, List<String> own) {
        values.entrySet()
                .removeIf(cell -> COMMON_LABELS.contains(cell.getKey())
                        && !own.contains(cell.getKey())
                        && cell.getValue().content() instanceof Value.Text text
                        && UnreadCells.isPlain(text.text()));
    }

    /** A tenor beside a start counts from that. Beside an expiry and a frequency, it is that of the option's swap. */
    static void takeTenor(ProductType type, BookColumns columns, Line line, Map<String, Value> values) {
        boolean isOption = Catalogue.paysAfterMaturity(type);
        if (!Catalogue.hasTenor(type) || !values.containsKey(isOption ? "frequency" : "start")) {
            return;
        }
        Column maturity = requireNonNull(columns.fields().get("maturity"));
        Stream.of(columns.unread(), columns.seconds(), isOption ? List.<Column>of() : List.of(maturity))
                .flatMap(List::stream)
                .filter(column ->
                        column.heading().key().matches("(swap|underlying)?(tenor|term)") && !column.isMissing(line))
                .findFirst()
                .ifPresent(column -> {
                    values.put("tenor", column.value("tenor", line));
                    if (column.equals(maturity)) {
                        values.remove("maturity");
                    }
                });
    }
}
