package dev.ballast.jobs.date.internal;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.Lists;
import dev.ballast.jobs.document.internal.Value;
import java.time.LocalDate;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times by frequency, such as {@code monthly}, {@code 3M} or {@code 6M until 5Y}. They are counted back from the end. */
public record Schedules(Timeline timeline) {
    private static final int MOST_TIMES = 100_000;
    private static final Pattern FREQUENCY = Pattern.compile(
            "(?i)(?:every )?([1-9]\\d{0,3} ?[DWMY]|daily|weekly|monthly|quarterly|semi-?annual|annual)(?:ly)?(?: until (.+))?");
    private static final Map<String, String> TENORS = Map.of(
            "daily", "1D", "weekly", "1W", "monthly", "1M", "quarterly", "3M", "semiannual", "6M", "annual", "1Y");

    public static boolean isFrequency(String text) {
        return FREQUENCY.matcher(text).matches();
    }

    public static boolean hasEnd(Value frequency) {
        return frequency.text().toLowerCase(Locale.ROOT).contains(" until ");
    }

    /** The time after {@code until}. */
    public static Optional<Value> end(Value frequency) {
        Matcher parts = FREQUENCY.matcher(frequency.text());
        return Optional.ofNullable(parts.matches() ? parts.group(2) : null)
                .map(end -> Value.of(frequency.name(), frequency.where(), end));
    }

    /** The times after a start, up to the frequency's own end or else to this one. {@code daily} leaves out weekends and holidays. */
    public List<Time> times(Value frequency, Time start, Value otherwiseEnd) {
        String word = word(frequency);
        Period period = period(frequency);
        Time last = timeline.time(end(frequency).orElse(otherwiseEnd));
        double step = word.equals("daily") ? 1.0 / 252 : timeline.plainYears(period);
        boolean onMonthEnds = period.toTotalMonths() > 0 && isMonthEnd(start) && isMonthEnd(last);
        List<Time> times = new ArrayList<>();
        for (int back = 0; ; back++) {
            int count = back;
            Optional<LocalDate> date = last.date()
                    .map(day -> day.minus(period.multipliedBy(count)))
                    .map(day -> onMonthEnds && count > 0 ? timeline.monthEnd(day) : day);
            Time time = date.map(timeline::time).orElse(Time.inYears(last.years() - back * step));
            if (!start.isBefore(time)) {
                return Lists.reverse(times);
            } else if (times.size() == MOST_TIMES) {
                throw frequency.error(frequency.name() + " gives more than the limit of " + MOST_TIMES + " times");
            }
            Time rolled = timeline.rolled(time);
            boolean isSkipped = word.equals("daily")
                    && date.filter(day -> !timeline.isBusinessDay(day)).isPresent();
            if (!isSkipped
                    && start.isBefore(rolled)
                    && (times.isEmpty() || rolled.isBefore(times.get(times.size() - 1)))) {
                times.add(rolled);
            }
        }
    }

    /** Times counted forward from today, up to the frequency's own end or else to this one. There is at least one. */
    public List<Double> fromToday(Value frequency, DoubleSupplier otherwiseEnd) {
        Period period = period(frequency);
        boolean isDaily = word(frequency).equals("daily");
        Time last = end(frequency).map(timeline::time).orElseGet(() -> Time.inYears(otherwiseEnd.getAsDouble()));
        if (last.years() < 0) {
            throw frequency.error(frequency.name() + " ends at " + last.name() + ", which is in the past");
        }
        List<Double> times = new ArrayList<>();
        for (int count = 1; ; count++) {
            Period ahead = period.multipliedBy(count);
            Time time = timeline.valuationDate()
                    .map(today -> timeline.time(timeline.after(today, ahead)))
                    .orElse(Time.inYears(isDaily ? count / 252.0 : timeline.plainYears(ahead)));
            if (last.isBefore(time) && !times.isEmpty()) {
                return times;
            } else if (times.size() == MOST_TIMES) {
                throw frequency.error(frequency.name() + " gives more than the limit of " + MOST_TIMES + " times");
            } else if (!isDaily || time.date().map(timeline::isBusinessDay).orElse(true)) {
                times.add(time.years());
            }
        }
    }

    private static String word(Value frequency) {
        Matcher parts = FREQUENCY.matcher(frequency.text());
        checkState(parts.matches());
        return parts.group(1).toLowerCase(Locale.ROOT).replace("-", "");
    }

    private static Period period(Value frequency) {
        String word = word(frequency);
        return Timeline.tenor(Value.of(frequency.name(), frequency.where(), TENORS.getOrDefault(word, word)))
                .orElseThrow();
    }

    private boolean isMonthEnd(Time time) {
        return time.date().filter(timeline::endsMonth).isPresent();
    }
}
