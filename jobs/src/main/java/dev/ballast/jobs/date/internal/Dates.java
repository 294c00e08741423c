package dev.ballast.jobs.date.internal;

import dev.ballast.jobs.document.internal.Value;
import dev.ballast.refusal.InputException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates as spreadsheets show them. A time of day after the date is dropped, and a weekday is checked. */
public final class Dates {
    /** Whether the day or the month comes first. */
    public enum Order {
        DMY,
        MDY
    }

    private static final int LONGEST = 48;

    /** As in 1/2/27. */
    private static final int SHORTEST = 6;

    private static final Pattern TIME = Pattern.compile("[T ]\\d\\d?:\\d\\d.*");
    private static final String DAY_NAME = "(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\\.?";
    private static final Pattern WEEKDAY =
            Pattern.compile("(?i)^" + DAY_NAME + "[, -]+|[, ]+\\(?" + DAY_NAME + "\\)?$");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)");
    private static final Pattern DAY_AND_NAME =
            Pattern.compile("(?<day>\\d\\d?)[-/. ]{0,2}(?<month>[A-Za-z]{3,9})[-/., ]{0,2}(?<year>\\d{4}|\\d\\d)");
    private static final Pattern NAME_AND_DAY =
            Pattern.compile("(?<month>[A-Za-z]{3,9})[-/. ]{1,2}(?<day>\\d\\d?)[-/, ]{1,2}(?<year>\\d{4}|\\d\\d)");

    private static final Pattern COMPACT = Pattern.compile("((?:19|20|21)\\d\\d)(\\d\\d)(\\d\\d)");

    /** From 1954 to 2119. No time in years is so long. */
    private static final Pattern SERIAL = Pattern.compile("([2-7]\\d{4})(\\.\\d*)?");

    private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);

    private Dates() {}

    /** The date that a number stands for where a date is expected: 20270315, or a spreadsheet's count of days. */
    public static Optional<LocalDate> ofNumber(String text) {
        if (text.length() < 5 || !Character.isDigit(text.charAt(4))) {
            return Optional.empty();
        }
        Matcher parts = COMPACT.matcher(text);
        if (parts.matches()) {
            return date(parts.group(1), Integer.parseInt(parts.group(2)), parts.group(3), 0);
        }
        return parts.usePattern(SERIAL).matches()
                ? Optional.of(SERIAL_ZERO.plusDays(Long.parseLong(parts.group(1))))
                : Optional.empty();
    }

    /**
     * A text's date, if it is one.
     *
     * @param orders those that the user has stated, or that the other dates need
     * @throws InputException if they leave it open
     */
    public static Optional<LocalDate> read(String text, int firstYear, Supplier<Set<Order>> orders, String where) {
        if (text.length() < SHORTEST) {
            return Optional.empty();
        }
        Optional<LocalDate> dayFirst = read(text, Order.DMY, firstYear);
        Optional<LocalDate> monthFirst = read(text, Order.MDY, firstYear);
        boolean isSettled = dayFirst.equals(monthFirst);
        if (!isSettled && orders.get().size() != 1) {
            throw new InputException(
                    where,
                    (orders.get().isEmpty()
                                    ? "'" + text + "' may have the day or the month first, and no other date tells"
                                    : "some dates have the day first and others the month")
                            + "; say which with --dates dmy or --dates mdy");
        }
        Optional<LocalDate> date = isSettled || orders.get().contains(Order.DMY) ? dayFirst : monthFirst;
        if (date.isPresent() && !hasWeekdayOf(text, date.get())) {
            throw new InputException(
                    where,
                    "'" + text + "' is read as " + date.get() + ", which is a "
                            + Value.nameOf(date.get().getDayOfWeek()) + "; correct the date or the weekday");
        }
        return date;
    }

    private static String bare(String text) {
        return text.length() > LONGEST
                ? ""
                : WEEKDAY.matcher(TIME.matcher(text).replaceFirst(""))
                        .replaceFirst("")
                        .strip();
    }

    /** Whether the weekday that a text names, if any, is that of a date. */
    private static boolean hasWeekdayOf(String text, LocalDate date) {
        Matcher weekday = WEEKDAY.matcher(TIME.matcher(text).replaceFirst(""));
        return !weekday.find()
                || weekday.group()
                        .toUpperCase(Locale.ROOT)
                        .contains(date.getDayOfWeek().name().substring(0, 3));
    }

    public static boolean isDate(String text) {
        return text.length() >= SHORTEST
                && Arrays.stream(Order.values())
                        .anyMatch(order -> read(text, order, 2000).isPresent());
    }

    /** A year of two digits is one of the hundred from {@code firstYear}. */
    private static Optional<LocalDate> read(String text, Order order, int firstYear) {
        String bare = bare(text);
        Matcher parts = YEAR_FIRST.matcher(bare);
        if (parts.matches()) {
            return date(parts.group(1), Integer.parseInt(parts.group(2)), parts.group(3), firstYear);
        } else if (parts.usePattern(YEAR_LAST).matches()) {
            boolean dayFirst = order == Order.DMY;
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

    /** A weekday can tell too, if the year has its century. */
    private static boolean isPossible(String text, Order order) {
        return read(text, order, 2000)
                .filter(date -> !bare(text).matches(".*\\d{4}") || hasWeekdayOf(text, date))
                .isPresent();
    }

    /** The orders that some text needs. Points between the parts are Europe's custom alone. */
    public static Set<Order> orders(List<String> texts) {
        Set<Order> needed = EnumSet.noneOf(Order.class);
        boolean hasPoints = false;
        for (String text : texts) {
            Matcher parts = YEAR_LAST.matcher(bare(text));
            if (parts.matches()) {
                boolean dayFirst = isPossible(text, Order.DMY);
                if (dayFirst != isPossible(text, Order.MDY)) {
                    needed.add(dayFirst ? Order.DMY : Order.MDY);
                }
                hasPoints |= parts.group(2).equals(".");
            }
        }
        return needed.isEmpty() && hasPoints ? Set.of(Order.DMY) : needed;
    }
}
