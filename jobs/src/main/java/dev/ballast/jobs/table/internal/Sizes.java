package dev.ballast.jobs.table.internal;

import dev.ballast.jobs.document.internal.Value;
import dev.ballast.refusal.InputException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Folds a row's direction and quantity into its notional. */
final class Sizes {
    private static final Set<String> DIRECTIONS = Set.of(
            "side",
            "direction",
            "dir",
            "buysell",
            "sellbuy",
            "bs",
            "longshort",
            "ls",
            "boughtsold",
            "buyorsell",
            "longorshort",
            "position",
            "action",
            "tradeside",
            "tradedirection",
            "way",
            "sign");
    private static final Set<String> QUANTITIES =
            Set.of("quantity", "qty", "units", "lots", "contracts", "shares", "size", "position");
    private static final Pattern BUY = Pattern.compile("(?i)b|buy|bought|buyer|purchased?|l|long|\\+");
    private static final Pattern SELL = Pattern.compile("(?i)s|sell|sold|seller|sale|short|written?|write");
    private static final Pattern SWAP_SIDE = Pattern.compile("(?i)p|pay|payer|r|rec|receive|receiver");

    private Sizes() {}

    /** Whether a column gives directions or quantities. A swaption's side alone is a field like any other. */
    static boolean gives(Column column, Sheet sheet) {
        String key = column.heading().key();
        if (Set.of("side", "action", "way").contains(key)) {
            // A credit trade's side is that of its protection.
            Optional<Column> recovery = sheet.columnsKept().stream()
                    .filter(other -> key.equals("side") && other.heading().key().equals("recovery"))
                    .findFirst();
            return column.hasDirections()
                    && sheet.rows().stream()
                            .anyMatch(line -> isDirection(column.text(line))
                                    && recovery.map(own -> own.isMissing(line)).orElse(true));
        }
        return DIRECTIONS.contains(key) || QUANTITIES.contains(key);
    }

    static boolean isDirection(String text) {
        return BUY.matcher(text).matches() || SELL.matcher(text).matches();
    }

    static void apply(List<Column> columns, Line line, Map<String, Value> values) {
        Set<Integer> signs = new HashSet<>();
        for (Column column : columns) {
            String text = column.text(line);
            Value cell = Value.of(column.name(), column.where(line), text);
            boolean isQuantity = QUANTITIES.contains(column.heading().key());
            boolean isOfCredit = values.containsKey("recovery")
                    && !values.containsKey("side")
                    && column.heading().key().equals("side");
            if (isDirection(text) && isOfCredit) {
                values.put(
                        "side",
                        Value.of("side", cell.where(), SELL.matcher(text).matches() ? "seller" : "buyer"));
            } else if (isDirection(text)) {
                signs.add(SELL.matcher(text).matches() ? -1 : 1);
            } else if (SWAP_SIDE.matcher(text).matches() && !values.containsKey("side")) {
                values.put("side", Value.of("side", cell.where(), text.matches("(?i)p.*") ? "payer" : "receiver"));
            } else if (isQuantity && (!text.isEmpty() || !values.containsKey("notional"))) {
                addQuantity(Value.of(column.name(), cell.where(), column.amount(line)), values);
            } else if (text.matches("[+-]?1")) {
                signs.add(Integer.parseInt(text));
            } else if (!isQuantity && (!column.isMissing(line) || column.hasDirections())) {
                throw cell.mustBe("buy or sell, or long or short");
            }
        }
        if (!signs.isEmpty()) {
            addSign(signs, columns.get(0).where(line), values);
        }
    }

    private static void addQuantity(Value quantity, Map<String, Value> values) {
        double count = quantity.amount();
        Value notional = values.get("notional");
        if (notional == null) {
            values.put("notional", Value.of("notional", quantity.where(), Double.toString(count)));
        } else if (Math.abs(count) == 1 || Math.abs(count) == Math.abs(notional.amount())) {
            double signed = count < 0 ? -Math.abs(notional.amount()) : notional.amount();
            values.put("notional", Value.of("notional", notional.where(), Double.toString(signed)));
        } else {
            throw quantity.error(
                    quantity.name() + " is " + quantity.text() + " and the notional is " + notional.text()
                            + ", which may be that of one unit or of all; give the whole in one column, or name the other with --ignore-column");
        }
    }

    /** A sale may also be signed already. */
    private static void addSign(Set<Integer> signs, String where, Map<String, Value> values) {
        double notional =
                values.containsKey("notional") ? values.get("notional").amount() : 1;
        if (signs.size() > 1 || (signs.contains(1) && notional < 0)) {
            throw new InputException(
                    where,
                    "the row is both bought and sold, by its direction or by the sign of its amount; make them agree");
        }
        values.put(
                "notional",
                Value.of("notional", where, Double.toString(signs.contains(1) ? notional : -Math.abs(notional))));
    }
}
