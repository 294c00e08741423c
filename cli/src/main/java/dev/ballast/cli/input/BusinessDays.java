package dev.ballast.cli.input;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CaseFormat;
import com.google.common.base.Splitter;
import com.opengamma.strata.basics.date.BusinessDayConvention;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendarId;
import com.opengamma.strata.basics.date.HolidayCalendars;
import com.opengamma.strata.basics.date.ImmutableHolidayCalendar;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A job's holidays, and how a trade's date moves off one. */
record BusinessDays(HolidayCalendar calendar, BusinessDayConvention roll, boolean keepsMonthEnds, String label) {
    static final List<String> ROLLS =
            List.of("modified-following", "following", "preceding", "modified-preceding", "nearest", "none");

    /** Empty if the job names none of these keys, and so moves no date. */
    static Optional<BusinessDays> read(Fields job, Set<Dates.Order> orders) {
        Optional<Value> any = Stream.of("calendar", "roll", "holidays", "end_of_month")
                .flatMap(key -> job.find(key).stream())
                .findFirst();
        if (any.isEmpty()) {
            return Optional.empty();
        } else if (job.find("valuation_date").isEmpty()) {
            throw any.get().error(any.get().name() + " moves dates, so the job needs a valuation_date");
        }
        HolidayCalendar calendar =
                job.find("calendar").map(BusinessDays::calendar).orElse(HolidayCalendars.SAT_SUN);
        Set<LocalDate> own = job.find("holidays").stream()
                .flatMap(list -> list.oneOrMore().stream())
                .map(day -> Timeline.date(day, orders))
                .collect(Collectors.toSet());
        String roll = job.find("roll")
                .map(value -> Value.of("roll", value.where(), value.text().replaceAll("[ _]|(?<=[a-z])(?=[A-Z])", "-"))
                        .oneOf(ROLLS))
                .orElse(job.find("calendar").isPresent() || !own.isEmpty() ? ROLLS.get(0) : "none");
        return Optional.of(new BusinessDays(
                withDays(calendar, own),
                BusinessDayConvention.of(
                        roll.equals("none") ? "NoAdjust" : CaseFormat.LOWER_HYPHEN.to(CaseFormat.UPPER_CAMEL, roll)),
                job.find("end_of_month").filter(Value::isTrue).isPresent(),
                "calendar " + calendar.getName()
                        + (own.isEmpty() ? "" : " and " + Counts.of(own.size(), "holiday", "holidays")) + ", roll "
                        + roll));
    }

    private static HolidayCalendar withDays(HolidayCalendar calendar, Set<LocalDate> days) {
        return days.isEmpty()
                ? calendar
                : calendar.combinedWith(ImmutableHolidayCalendar.of(HolidayCalendarId.of("Own"), days, List.of()));
    }

    private static HolidayCalendar calendar(Value names) {
        Map<String, HolidayCalendar> known =
                new TreeMap<>(HolidayCalendars.extendedEnum().lookupAllNormalized());
        return names.oneOrMore().stream()
                .flatMap(item -> Splitter.onPattern("[+,]").splitToStream(item.text()))
                .map(name -> requireNonNull(known.get(
                        Value.of("calendar", names.where(), name.strip().equalsIgnoreCase("TARGET") ? "EUTA" : name)
                                .oneOf(known.keySet()))))
                .reduce(HolidayCalendar::combinedWith)
                .orElseThrow(() -> names.mustBe("a name such as GBLO or USNY+EUTA"));
    }

    LocalDate rolled(LocalDate date) {
        return roll.adjust(date, calendar);
    }

    /** Whether no business day of its month comes after it. */
    boolean endsMonth(LocalDate date) {
        return !date.isBefore(calendar.lastBusinessDayOfMonth(date));
    }
}
