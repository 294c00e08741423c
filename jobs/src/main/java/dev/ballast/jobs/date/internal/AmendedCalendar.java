package dev.ballast.jobs.date.internal;

import static java.time.DayOfWeek.FRIDAY;
import static java.util.stream.Collectors.toSet;

import com.google.common.base.Splitter;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendarId;
import com.opengamma.strata.basics.date.HolidayCalendars;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.Set;
import java.util.function.Predicate;

/** A calendar with further days that are closed, and with days that are open after all. */
record AmendedCalendar(HolidayCalendar base, Predicate<LocalDate> closed, Predicate<LocalDate> open)
        implements HolidayCalendar {
    private static final Predicate<LocalDate> NONE = Set.<LocalDate>of()::contains;

    /** It follows the moon, so the Act of 2022 lists its dates, up to 2052. */
    private static final Predicate<LocalDate> MATARIKI = on("""
            2022-06-24 2023-07-14 2024-06-28 2025-06-20 2026-07-10 2027-06-25 2028-07-14 2029-07-06
            2030-06-21 2031-07-11 2032-07-02 2033-06-24 2034-07-07 2035-06-29 2036-07-18 2037-07-10
            2038-06-25 2039-07-15 2040-07-06 2041-07-19 2042-07-11 2043-07-03 2044-06-24 2045-07-07
            2046-06-29 2047-07-19 2048-07-03 2049-06-25 2050-07-15 2051-06-30 2052-06-21""");

    /** One of Strata's calendars, without the errors that are known in release 2.12.46. */
    static HolidayCalendar corrected(HolidayCalendar strata) {
        return switch (strata.getName()) {
            // The Mondays after Anzac Day, which New South Wales added for these two years.
            case "AUSY" -> new AmendedCalendar(strata, on("2026-04-27 2027-04-26"), NONE);
            // The National Day for Truth and Reconciliation.
            case "CATO" -> new AmendedCalendar(strata, yearly(2021, MonthDay.of(9, 30)), NONE);
            case "DKCO" -> new AmendedCalendar(strata, NONE, date -> date.getYear() >= 2024 && isPrayerDay(date));
            // The Federal Reserve does not move Juneteenth, or any holiday, from a Saturday.
            case "NYFD", "USNY" -> new AmendedCalendar(strata, NONE, AmendedCalendar::isFridayBeforeJuneteenth);
            // The day of mourning for President Carter.
            case "NYSE" -> new AmendedCalendar(strata, on("2025-01-09"), NONE);
            case "NZAU", "NZBD", "NZWE" -> new AmendedCalendar(strata, MATARIKI, NONE);
            // The Queen's birthday.
            case "THBA" -> new AmendedCalendar(strata, yearly(2019, MonthDay.of(6, 3)), NONE);
            // A proclaimed day, two elections, and the Day of Goodwill when it falls on a Sunday.
            case "ZAJO" ->
                new AmendedCalendar(
                        strata,
                        on("2023-12-15 2024-05-29 2026-11-04")
                                .or(yearly(1995, MonthDay.of(12, 26)).and(date -> date.getDayOfMonth() == 27)),
                        NONE);
            default -> strata;
        };
    }

    private static Predicate<LocalDate> on(String dates) {
        return Splitter.onPattern("\\s")
                .splitToStream(dates)
                .map(LocalDate::parse)
                .collect(toSet())::contains;
    }

    /** A holiday that moves from a weekend to the Monday after it. */
    private static Predicate<LocalDate> yearly(int firstYear, MonthDay day) {
        return date -> date.getYear() >= firstYear
                && date.equals(HolidayCalendars.SAT_SUN.nextOrSame(day.atYear(date.getYear())));
    }

    /** Four weeks after Good Friday, which is the only Friday that the euro's calendar closes along with its Monday. */
    private static boolean isPrayerDay(LocalDate date) {
        HolidayCalendar euro = HolidayCalendars.of("EUTA");
        LocalDate goodFriday = date.minusWeeks(4);
        return date.getDayOfWeek() == FRIDAY && euro.isHoliday(goodFriday) && euro.isHoliday(goodFriday.plusDays(3));
    }

    private static boolean isFridayBeforeJuneteenth(LocalDate date) {
        return date.getDayOfWeek() == FRIDAY && MonthDay.from(date).equals(MonthDay.of(6, 18));
    }

    @Override
    public boolean isHoliday(LocalDate date) {
        return closed.test(date) || (base.isHoliday(date) && !open.test(date));
    }

    @Override
    public HolidayCalendarId getId() {
        return base.getId();
    }
}
