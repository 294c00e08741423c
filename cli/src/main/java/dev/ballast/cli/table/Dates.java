package dev.ballast.cli.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates as spreadsheets show them. A time of day after the date is dropped. */
final class Dates {
    private static final int LONGEST = 48;
    private static final Pattern TIME = Pattern.compile("[T ]\\d\\d?:\\d\\d.*");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)");
    private static final Pattern DAY_AND_NAME =
            Pattern.compile("(?<day>\\d\\d?)[-/. ]{0,2}(?<month>[A-Za-z]{3,9})[-/., ]{0,2}(?<year>\\d{4}|\\d\\d)");
    private static final Pattern NAME_AND_DAY =
            Pattern.compile("(?<month>[A-Za-z]{3,9})[-/. ]{1,2}(?<day>\\d\\d?)[-/, ]{1,2}(?<year>\\d{4}|\\d\\d)");

    private Dates() {}

    private static String bare(String text) {
        return text.length() > LONGEST
                ? ""
                : TIME.matcher(text).replaceFirst("").strip();
    }

    static boolean isDate(String text) {
        return Arrays.stream(Styles.DateOrder.values())
                .anyMatch(order -> read(text, order, 2000).isPresent());
    }

    /** A year of two digits is one of the hundred from {@code firstYear}. */
    static Optional<LocalDate> read(String text, Styles.DateOrder order, int firstYear) {
        String bare = bare(text);
        Matcher parts = YEAR_FIRST.matcher(bare);
        if (parts.matches()) {
            return date(parts.group(1), Integer.parseInt(parts.group(2)), parts.group(3), firstYear);
        } else if (parts.usePattern(YEAR_LAST).matches()) {
            boolean dayFirst = order == Styles.DateOrder.DMY;
            return date(
                    parts.group(4),
                    Integer.parseInt(parts.group(dayFirst ? 3 : 1)),
                    parts.group(dayFirst ? 1 : 3),
                    firstYear);
        } else if (parts.usePattern(DAY_AND_NAME).matches()
                || parts.usePattern(NAME_AND_DAY).matches()) {
            String name = parts.group("month").toUpperCase(Locale.ROOT);
            return Arrays.stream(Month.values())
                    .filter(month -> month.name().startsWith(name))
                    .findFirst()
                    .flatMap(month -> date(parts.group("year"), month.getValue(), parts.group("day"), firstYear));
        }
        return Optional.empty();
    }

    private static Optional<LocalDate> date(String year, int month, String day, int firstYear) {
        try {
            int given = Integer.parseInt(year);
            return Optional.of(LocalDate.of(
                    year.length() == 4 ? given : firstYear + Math.floorMod(given - firstYear, 100),
                    month,
                    Integer.parseInt(day)));
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }

    /** The orders that some text needs. Points between the parts are Europe's custom alone. */
    static Set<Styles.DateOrder> orders(List<String> texts) {
        Set<Styles.DateOrder> needed = EnumSet.noneOf(Styles.DateOrder.class);
        boolean hasPoints = false;
        for (String text : texts) {
            Matcher parts = YEAR_LAST.matcher(bare(text));
            if (parts.matches()) {
                boolean dayFirst = read(text, Styles.DateOrder.DMY, 2000).isPresent();
                if (dayFirst != read(text, Styles.DateOrder.MDY, 2000).isPresent()) {
                    needed.add(dayFirst ? Styles.DateOrder.DMY : Styles.DateOrder.MDY);
                }
                hasPoints |= parts.group(2).equals(".");
            }
        }
        return needed.isEmpty() && hasPoints ? Set.of(Styles.DateOrder.DMY) : needed;
    }
}
