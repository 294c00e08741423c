package dev.ballast.jobs.table.internal;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a workbook shows a number, as far as that decides what the number means. */
final class NumberFormat {
    /** Quoted text, a colour or a condition, a character that is escaped, repeated or stands for its width, or a symbol. */
    private static final Pattern TOKEN = Pattern.compile("(?s)\"[^\"]*+\"|\\[[^]]*+]|[\\\\_*].|.");

    /** Those that need no code, among them the dates of East Asian and Thai editions. */
    private static final Pattern BUILT_IN_DATES = Pattern.compile("1[4-7]|22|2[7-9]|3[01456]|5[0-8]|7[1-47]|81");

    private static final Pattern CONDITION = Pattern.compile("\\[(<=|>=|<>|<|>|=) ?(-?\\d+\\.?\\d*)]");
    private static final Pattern TEXT = Pattern.compile("(?s)[\"\\\\].+|[ kK$€£¥‰]");
    private static final CharMatcher DIGITS = CharMatcher.anyOf("#0?");

    /** A spreadsheet allows no longer code. */
    private static final int LONGEST = 255;

    static final NumberFormat PLAIN = of("0", "");

    private final List<Section> sections;

    /**
     * A part of a format, between semicolons.
     *
     * @param withUnit writes a number in full with the unit that is shown beside it, if one is
     */
    private record Section(
            Optional<DoublePredicate> condition, boolean isDate, Optional<Function<BigDecimal, String>> withUnit) {}

    private NumberFormat(List<Section> sections) {
        this.sections = sections;
    }

    /** The code is empty for a built-in format. */
    static NumberFormat of(String id, String code) {
        String builtIn = BUILT_IN_DATES.matcher(id).matches() ? "d" : id.matches("9|10|67|68") ? "0%" : "0";
        List<List<String>> parts = new ArrayList<>(List.of(new ArrayList<>()));
        Matcher token = TOKEN.matcher(code.isEmpty() ? builtIn : Ascii.truncate(code, LONGEST, ""));
        while (token.find()) {
            if (token.group().equals(";")) {
                parts.add(new ArrayList<>());
            } else {
                parts.get(parts.size() - 1).add(token.group());
            }
        }
        return new NumberFormat(parts.stream().map(NumberFormat::section).toList());
    }

    private static Section section(List<String> tokens) {
        StringBuilder code = new StringBuilder();
        StringBuilder before = new StringBuilder();
        StringBuilder after = new StringBuilder();
        Optional<DoublePredicate> condition = Optional.empty();
        for (String token : tokens) {
            StringBuilder text = DIGITS.matchesAnyOf(code) || code.indexOf("general") >= 0 ? after : before;
            Matcher test = CONDITION.matcher(token);
            if (test.matches()) {
                String relation = test.group(1);
                double bound = Double.parseDouble(test.group(2));
                condition = Optional.of(number -> relation.contains(number < bound ? "<" : number > bound ? ">" : "="));
            } else if (TEXT.matcher(token).matches()) {
                text.append(CharMatcher.anyOf("\"\\").removeFrom(token));
            } else if (token.startsWith("[$")) {
                text.append(token.replaceAll("^\\[\\$|(-.*)?]$", ""));
            } else if (token.length() == 1) {
                code.append(token.toLowerCase(Locale.ROOT));
            }
        }
        String symbols = code.toString().replaceAll("s\\.0+", "s");
        return new Section(
                condition,
                CharMatcher.anyOf("dy").matchesAnyOf(symbols) && DIGITS.matchesNoneOf(symbols),
                withUnit(
                        symbols,
                        before.toString(),
                        after.toString().replaceAll("[()]", "").strip()));
    }

    private static Optional<Function<BigDecimal, String>> withUnit(String symbols, String before, String after) {
        // Each comma that ends the digits, or their whole part, divides what is shown by a thousand.
        int hidden = 3
                * Pattern.compile("[#0?](,++)(?![#0?])")
                        .matcher(symbols)
                        .results()
                        .mapToInt(commas -> commas.group(1).length())
                        .sum();
        List<Mention> mentions = Mention.in(before + " ; in " + after);
        if (symbols.contains("%")) {
            return Optional.of(number -> plain(number.movePointRight(2)) + "%");
        } else if (mentions.stream().anyMatch(Mention::isUnclear)) {
            // No reader takes this for a number.
            return Optional.of(number -> before + plain(number) + " " + after);
        } else if (hidden == 0 && after.equalsIgnoreCase("m")) {
            // Months or millions, as in a cell of text.
            return Optional.of(number -> plain(number) + after);
        }
        return Unit.ofWord(after)
                .or(() -> Unit.ofTenor(after))
                .or(() -> mentions.stream().map(Mention::unit).findFirst())
                .or(() -> Optional.of(Unit.ofPower(hidden)).filter(Unit::isMultiple))
                .map(unit -> number -> written(number.movePointLeft(hidden), unit));
    }

    private static String written(BigDecimal shown, Unit unit) {
        if (unit.isMultiple()) {
            return plain(shown) + Column.SCALED + unit.powerOfTen();
        }
        return unit.isTenor()
                ? plain(shown) + unit.tenor()
                : plain(shown.scaleByPowerOfTen(unit.powerOfTen() + 2)) + "%";
    }

    private static String plain(BigDecimal number) {
        return number.stripTrailingZeros().toPlainString();
    }

    /** A spreadsheet shows 15 digits, and saves 7.75 as 7.7499999999999991 if it was computed. */
    String show(double number, LocalDate dayZero) {
        BigDecimal stored = BigDecimal.valueOf(number).round(new MathContext(15));
        Section section = sections.stream()
                .filter(each -> each.condition().map(test -> test.test(number)).orElse(true))
                .findFirst()
                .orElse(sections.get(0));
        if (section.isDate()) {
            return number >= 0 && number < 3e6
                    ? dayZero.plusDays(stored.longValue()).toString()
                    : "#####";
        }
        // The section for negatives may leave the unit to be understood, so it only counts if the first has none.
        boolean hasOwnSection =
                number < 0 && sections.size() > 1 && sections.get(0).condition().isEmpty();
        return section.withUnit()
                .or(() -> hasOwnSection ? sections.get(1).withUnit() : Optional.empty())
                .orElse(NumberFormat::plain)
                .apply(stored);
    }
}
