package dev.ballast.jobs.table.internal;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import dev.ballast.refusal.InputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;

/**
 * What each column of a book is.
 *
 * @param fields by the field of a trade that they give
 * @param rivals those that name a field which another column gives
 * @param seconds those that only describe what another column gives
 * @param sizes those that give a direction or a quantity
 */
record BookColumns(
        Map<String, Column> fields,
        Map<Column, String> rivals,
        List<Column> seconds,
        List<Column> sizes,
        List<Column> unread) {
    /** These count as much as a field's own name. */
    private static final Map<String, String> EQUAL_NAMES = Map.of(
            "tradeid",
            "id",
            "product",
            "type",
            "tradetype",
            "type",
            "expiry",
            "maturity",
            "maturitydate",
            "maturity",
            "call/put",
            "option",
            "c/p",
            "option",
            "in/out",
            "knock",
            "startdate",
            "start");

    /** These give way to the names above. */
    private static final Map<String, String> OTHER_NAMES = byName(Map.ofEntries(
            Map.entry("id", "dealid tradeno tradenumber traderef dealno dealnumber"),
            Map.entry("type", "producttype instrument instrumenttype dealtype"),
            Map.entry("maturity", "expirydate expiration expirationdate expdate exp enddate matdate tenor term"),
            Map.entry("notional", "amount nominal principal face facevalue faceamount notionalamount nominalamount"),
            Map.entry("option", "callput putcall cp pc optiontype opttype callorput putorcall cpflag right"),
            Map.entry("strike", "strikeprice strikerate exerciseprice"),
            Map.entry("underlying", "underlier underlyingasset"),
            Map.entry("lower", "lowerbarrier lowerlevel lowerbound"),
            Map.entry("upper", "upperbarrier upperlevel upperbound"),
            Map.entry("exercise", "exercisedates exerciseschedule exercisestyle exercisetype"),
            Map.entry("knock", "inout knockinout"),
            Map.entry("side", "payrec payreceive payerreceiver pr"),
            Map.entry("quote", "price mid midprice marketprice"),
            Map.entry("normal_volatility", "normalvol normalvola normvol nvol bpvol bacheliervol bacheliervolatility"),
            Map.entry("frequency", "freq paymentfrequency payfrequency payfreq couponfrequency"),
            Map.entry("weight", "weights weighting"),
            Map.entry("bid", "bidprice"),
            Map.entry("ask", "offer askprice offerprice")));

    /** A volatility's side of the market may stand before it or after. */
    private static final Pattern VOLATILITY = Pattern.compile(
            "(bid|ask|offer|mid|mark|market)?(implied|impl?|black|bs)?(volatility|vola?|iv|ivol)(bid|ask|offer|mid)?");

    private static final Pattern IN_CURRENCY = Pattern.compile("(...)?(?<name>notional|nominal|amount|strike)(...)?");

    /** A second column of these says nothing that could change a value. */
    private static final Set<String> DESCRIPTIVE = Set.of("id", "type", "underlying", "quote", "tenor", "term");

    private static final List<String> REQUIRED = List.of("type", "maturity");

    static Map<String, String> byName(Map<String, String> namesByField) {
        Map<String, String> fields = new HashMap<>();
        namesByField.forEach((field, names) -> Splitter.on(' ').split(names).forEach(name -> fields.put(name, field)));
        return fields;
    }

    /** The names of a book with these fields. */
    static Sheet.Wanted wanted(List<String> known) {
        return new Sheet.Wanted(
                name -> field(name, known).isPresent(),
                names -> lacking(names.stream()
                                .flatMap(name -> field(name, known).stream())
                                .toList())
                        .isEmpty(),
                name -> field(name, known));
    }

    static Optional<String> field(String name, List<String> known) {
        String key = Heading.of(name).key();
        return exactField(name, known)
                .or(() -> exactField(key, known))
                .or(() -> Optional.ofNullable(OTHER_NAMES.get(key))
                        .or(() -> volatility(key))
                        .or(() -> inCurrency(key))
                        .filter(known::contains));
    }

    private static Optional<String> volatility(String key) {
        String side = key.contains("bid") ? "bid_" : key.matches(".*(ask|offer).*") ? "ask_" : "";
        return VOLATILITY.matcher(key).matches() ? Optional.of(side + "volatility") : Optional.empty();
    }

    private static Optional<String> inCurrency(String key) {
        Matcher parts = IN_CURRENCY.matcher(key);
        return parts.matches() && Heading.isCurrency(key.replace(parts.group("name"), ""))
                ? Optional.of(OTHER_NAMES.getOrDefault(parts.group("name"), parts.group("name")))
                : Optional.empty();
    }

    /** The first field that a book needs and these lack. A column of calls and puts may stand for the type. */
    private static Optional<String> lacking(Collection<String> fields) {
        return REQUIRED.stream()
                .filter(field -> !fields.contains(field) && !(field.equals("type") && fields.contains("option")))
                .findFirst();
    }

    private static Optional<String> exactField(String name, List<String> known) {
        String key = Sheet.key(name);
        return known.stream()
                .filter(field -> Sheet.key(field).equals(key))
                .findFirst()
                .or(() -> Optional.ofNullable(EQUAL_NAMES.get(key)));
    }

    /** A column of the desk's own is passed over, with a note. One that looks like a misspelt field is refused. */
    static BookColumns of(Sheet sheet, List<String> known) {
        BookColumns columns = new BookColumns(
                new LinkedHashMap<>(), new LinkedHashMap<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        Comparator<Column> byClaim = Comparator.comparingInt(column -> claim(column, known));
        for (Column column : sheet.columnsToRead().stream().sorted(byClaim).toList()) {
            Optional<String> field = field(column.name(), known);
            if (Sizes.gives(column, sheet)
                    && exactField(column.name(), known)
                            .filter(name -> !name.equals("side"))
                            .isEmpty()) {
                columns.sizes.add(column);
            } else if (field.isEmpty()) {
                columns.unread.add(column);
            } else {
                columns.add(field.get(), column, byClaim, sheet);
            }
        }
        columns.check(sheet, known);
        return columns;
    }

    boolean hasOtherHeaders(List<String> known) {
        return fields.values().stream().anyMatch(column -> claim(column, known) > 0);
    }

    /** How good a column's claim to its field is; the least is the best. */
    private static int claim(Column column, List<String> known) {
        String key = column.heading().key();
        if (exactField(column.name(), known).isPresent()) {
            return 0;
        } else if (exactField(key, known).isPresent()) {
            return 1;
        }
        return DESCRIPTIVE.contains(key) ? 3 : 2;
    }

    private void add(String field, Column column, Comparator<Column> byClaim, Sheet sheet) {
        Column first = fields.putIfAbsent(field, column);
        if (first == null) {
            return;
        } else if (byClaim.compare(first, column) == 0 && !field.equals("exercise")) {
            throw new InputException(
                    sheet.where(sheet.header()),
                    "the columns '" + first.name() + "' and '" + column.name() + "' both give '" + field
                            + "'; keep one, or name the other with --ignore-column");
        }
        boolean isHarmless = DESCRIPTIVE.contains(field)
                || DESCRIPTIVE.contains(column.heading().key())
                || column.heading().key().equals(first.heading().key());
        if (isHarmless) {
            seconds.add(column);
            boolean mayBeOfSwap = column.heading().key().matches("tenor|term")
                    && sheet.columnsKept().stream()
                            .anyMatch(other -> other.heading().key().matches("start(date)?|.*freq(uency)?"));
            if (mayBeOfSwap) {
                return;
            }
            sheet.notes()
                    .add("The column '" + column.name() + "' is not read, since '" + first.name() + "' gives the "
                            + field + ".");
        } else {
            rivals.put(column, field);
        }
    }

    private void check(Sheet sheet, List<String> known) {
        String where = sheet.where(sheet.header());
        for (Column column : unread) {
            for (String field : known) {
                if (!fields.containsKey(field) && isNear(Sheet.key(column.name()), Sheet.key(field))) {
                    throw new InputException(
                            where,
                            "the column '" + column.name() + "' looks like '" + field
                                    + "'; call it that, or leave it unread with --ignore-column");
                }
            }
        }
        lacking(fields.keySet()).ifPresent(field -> {
            throw sheet.missing(field);
        });
        List<String> names = unread.stream()
                .map(Column::name)
                .filter(name -> !name.isEmpty())
                .toList();
        if (!names.isEmpty()) {
            sheet.notes().add(Book.UNREAD + String.join(", ", names) + ".");
        }
    }

    private static boolean isNear(String name, String field) {
        return field.length() > 4
                && (name.startsWith(field + "(")
                        || LevenshteinDistance.getDefaultInstance().apply(Ascii.truncate(name, 40, ""), field)
                                <= field.length() / 4);
    }
}
