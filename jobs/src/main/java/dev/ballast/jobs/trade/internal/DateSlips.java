package dev.ballast.jobs.trade.internal;

import dev.ballast.jobs.date.internal.Time;
import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.jobs.document.internal.Value;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Warnings on a trade's times, where they may not give the dates that were meant. */
record DateSlips(TradeTerms terms) {
    /** The market counts these from an option's expiry. */
    private static final Set<String> AFTER_EXPIRY = Set.of("payments", "bond_maturity");

    private static final Pattern EXTREME = Pattern.compile("\\b(highest|lowest)\\s*\\(");
    private static final List<String> BEGINNINGS = List.of("start", "strike_date");

    /** A term sheet counts a tenor from the trade's own date, and a job counts it from today. Each field is told once. */
    void checkOrigin(Value value, Time time) {
        Timeline timeline = terms.context().timeline();
        if (timeline.valuationDate().isEmpty() || BEGINNINGS.contains(value.name())) {
            return;
        }
        String subject = value.name() + " is ";
        Stream.concat(
                        Stream.of("maturity")
                                .filter(key -> AFTER_EXPIRY.contains(value.name())
                                        && Catalogue.paysAfterMaturity(terms.type())),
                        BEGINNINGS.stream())
                .flatMap(key -> terms.fields().find(key).stream())
                .filter(origin -> timeline.isDate(origin) && timeline.years(origin) != 0 && !timeline.isDate(value))
                .filter(origin -> terms.warnings().stream().noneMatch(told -> told.startsWith(subject)))
                .findFirst()
                .ifPresent(origin -> terms.warnings()
                        .add(subject + value.text() + ", which is counted from today and gives " + date(time)
                                + "; to count from the " + origin.name() + ", "
                                + timeline.time(origin).name() + ", write the date."));
    }

    private LocalDate date(Time time) {
        Timeline timeline = terms.context().timeline();
        // The cast keeps an absurd time, which is refused later, within the calendar.
        int days = (int) Math.rint(time.years() * timeline.dayCount().daysOfTheClock());
        return time.date().orElse(timeline.valuationDate().orElseThrow().plusDays(days));
    }

    /** Whether a gap in the past could hide a touch or an extreme. It cannot for a formula that reads neither. */
    boolean watchesExtremes() {
        return terms.fields()
                .find("payoff")
                .map(payoff -> EXTREME.matcher(payoff.text()).find())
                .orElse(true);
    }

    /** A frequency stands for several dates. With one, a Bermudan is a European and an average is a single value. */
    static Optional<String> ofFrequency(Value frequency, List<Time> times) {
        if (times.size() != 1) {
            return Optional.empty();
        }
        return Optional.of(
                frequency.name() + " is " + frequency.text() + ", which gives only one date, "
                        + times.get(0).name()
                        + (frequency.name().equals("exercise")
                                ? ", so the option is European; a Bermudan's maturity is its last exercise date, not its first."
                                : "; dates are counted back from the maturity to the start, or to today if there is no start."));
    }
}
