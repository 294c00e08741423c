package dev.ballast.cli.table;

import com.google.common.base.CharMatcher;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.util.Locale;
import java.util.regex.Pattern;

/** How a workbook shows a number, as far as that decides what the number means. */
enum NumberFormat {
    PLAIN,
    PERCENT,
    DATE;

    /** Quoted text, colours and conditions, and a character that is escaped, repeated or stands for its own width. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^]]*+]|[\\\\_*].");

    /** Those that need no code, among them the dates of East Asian and Thai editions. */
    private static final Pattern BUILT_IN_DATES = Pattern.compile("1[4-7]|22|2[7-9]|3[01456]|5[0-8]|7[1-47]|81");

    /** The code is empty for a built-in format. */
    static NumberFormat of(String id, String code) {
        String symbols =
                LITERALS.matcher(code).replaceAll("").toLowerCase(Locale.ROOT).replaceAll("s\\.0+", "s");
        if (code.isEmpty() ? id.matches("9|10") : symbols.contains("%")) {
            return PERCENT;
        }
        boolean isDate = code.isEmpty()
                ? BUILT_IN_DATES.matcher(id).matches()
                : CharMatcher.anyOf("dy").matchesAnyOf(symbols)
                        && CharMatcher.anyOf("#0?").matchesNoneOf(symbols);
        return isDate ? DATE : PLAIN;
    }

    /** A spreadsheet shows 15 digits, and saves 7.75 as 7.7499999999999991 if it was computed. */
    String show(double number, LocalDate dayZero) {
        BigDecimal shown = BigDecimal.valueOf(number).round(new MathContext(15)).stripTrailingZeros();
        return switch (this) {
            case PLAIN -> shown.toPlainString();
            case PERCENT -> shown.movePointRight(2).toPlainString() + "%";
            case DATE ->
                number >= 0 && number < 3e6
                        ? dayZero.plusDays(shown.longValue()).toString()
                        : "#####";
        };
    }
}
