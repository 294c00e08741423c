package dev.ballast.jobs.date.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CaseFormat;
import com.google.common.base.Splitter;
import com.opengamma.strata.basics.date.BusinessDayConvention;
import com.opengamma.strata.basics.date.BusinessDayConventions;
import com.opengamma.strata.basics.date.HolidayCalendar;
import com.opengamma.strata.basics.date.HolidayCalendars;
import dev.ballast.jobs.document.internal.Counts;
import dev.ballast.jobs.document.internal.Fields;
import dev.ballast.jobs.document.internal.Value;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A job's holidays, and how a trade's date moves off one. */
public record BusinessDays(HolidayCalendar calendar, BusinessDayConvention roll, boolean keepsMonthEnds, String label) {
    public static final List<String> ROLLS =
            List.of("modified-following", "following", "preceding", "modified-preceding", "nearest", "none");

    /** Empty if the job names none of these keys, and so moves no date. */
    static Optional<BusinessDays> read(Fields job, Set<Dates.Order> orders) {
        Optional<Value> any = Stream.of("calendar", "roll", "holidays", "business_days", "end_of_month")
                .flatMap(key -> job.find(key).stream())
                .findFirst();
        if (any.isEmpty()) {
            return Optional.empty();
        } else if (job.find("valuation_date").isEmpty()) {
            throw any.get().error(any.get().name() + " moves dates, so the job needs a valuation_date");
        }
        HolidayCalendar calendar =
                job.find("calendar").map(BusinessDays::calendar).orElse(HolidayCalendars.SAT_SUN);
        Set<LocalDate> own = dates(job, "holidays", orders);
        Set<LocalDate> open = dates(job, "business_days", orders);
        own.stream().filter(open::contains).sorted().findFirst().ifPresent(date -> {
            throw job.get("business_days").error(date + " is in both holidays and business_days; keep one");
        });
        String roll = job.find("roll")
                .map(value -> Value.of("roll", value.where(), value.text().replaceAll("[ _]|(?<=[a-z])(?=[A-Z])", "-"))
                        .oneOf(ROLLS))
                .orElse(job.find("calendar").isPresent() || !own.isEmpty() || !open.isEmpty() ? ROLLS.get(0) : "none");
        return Optional.of(new BusinessDays(
                new AmendedCalendar(calendar, own::contains, open::contains),
                BusinessDayConvention.of(
                        roll.equals("none") ? "NoAdjust" : CaseFormat.LOWER_HYPHEN.to(CaseFormat.UPPER_CAMEL, roll)),
                job.find("end_of_month").filter(Value::isTrue).isPresent(),
                "calendar " + calendar.getName()
                        + (own.isEmpty() ? "" : " and " + Counts.of(own.size(), "holiday", "holidays"))
                        + (open.isEmpty() ? "" : " and " + Counts.of(open.size(), "business day", "business days"))
                        + ", roll " + roll));
    }

    private static Set<LocalDate> dates(Fields job, String key, Set<Dates.Order> orders) {
        return job.find(key).stream()
                .flatMap(list -> list.oneOrMore().stream())
                .map(day -> Timeline.date(day, orders))
                .collect(Collectors.toSet());
    }

    private static HolidayCalendar calendar(Value names) {
        Map<String, HolidayCalendar> known =
                new TreeMap<>(HolidayCalendars.extendedEnum().lookupAllNormalized());
        return names.oneOrMore().stream()
                .flatMap(item -> Splitter.onPattern("[+,]").splitToStream(item.text()))
                .map(name -> requireNonNull(known.get(
                        Value.of("calendar", names.where(), name.strip().equalsIgnoreCase("TARGET") ? "EUTA" : name)
                                .oneOf(known.keySet()))))
                .map(AmendedCalendar::corrected)
                .reduce(HolidayCalendar::combinedWith)
                .orElseThrow(() -> names.mustBe("a name such as GBLO or USNY+EUTA"));
    }

    LocalDate rolled(LocalDate date) {
        if (!roll.equals(BusinessDayConventions.NEAREST)) {
            return roll.adjust(date, calendar);
        }
        // Strata's rule goes by the weekday alone, so it serves only to break a tie.
        LocalDate earlier = calendar.previousOrSame(date);
        LocalDate later = calendar.nextOrSame(date);
        long lead = ChronoUnit.DAYS.between(earlier, date) - ChronoUnit.DAYS.between(date, later);
        return lead == 0 ? roll.adjust(date, calendar) : lead < 0 ? earlier : later;
    }

    /** Whether no business day of its month comes after it. */
    boolean endsMonth(LocalDate date) {
        return !date.isBefore(calendar.lastBusinessDayOfMonth(date));
    }
}
