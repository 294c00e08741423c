package dev.ballast.jobs.trade.internal;

import com.google.common.collect.Lists;
import dev.ballast.jobs.date.internal.Time;
import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.jobs.document.internal.Value;
import java.util.OptionalDouble;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Settles the times of at(f, time) in a payoff's text: a tenor or a date becomes years, and what has passed becomes its value. */
record DatedFormula(TradeTerms terms) {
    private static final Pattern AT = Pattern.compile("\\bat\\s*+\\(");

    String settled(Value formula) {
        Timeline timeline = terms.context().timeline();
        StringBuilder text = new StringBuilder(formula.text());
        for (MatchResult call :
                Lists.reverse(AT.matcher(formula.text()).results().toList())) {
            int comma = next(text, call.end(), ",)");
            int close = next(text, comma + 1, ")");
            if (close >= text.length() || text.charAt(comma) != ',') {
                continue;
            }
            Value given = Value.of("the time of at", formula.where(), text.substring(comma + 1, close));
            if (!given.isBlank()
                    && (timeline.isDate(given) || Timeline.tenor(given).isPresent() || Value.isNumber(given.text()))) {
                Time time = timeline.rolled(timeline.time(given));
                new DateSlips(terms).checkOrigin(given, time);
                // A time of 0 is the model's start, whatever was fixed today.
                boolean mayBeFixed =
                        time.isBefore(timeline.today()) || (time.date().isPresent() && time.years() == 0);
                OptionalDouble known = mayBeFixed
                        ? new Fixings(terms)
                                .valueOf(
                                        terms.context()
                                                .underlyings()
                                                .formula(Value.of(
                                                        formula.name(),
                                                        formula.where(),
                                                        text.substring(call.end(), comma))),
                                        time)
                        : OptionalDouble.empty();
                if (known.isPresent()) {
                    text.replace(call.start(), close + 1, "(" + known.getAsDouble() + ")");
                } else if (time.date().isPresent() || !Value.isNumber(given.text())) {
                    text.replace(comma + 1, close, " " + time.years());
                }
            }
        }
        return terms.context().underlyings().withBondsInYears(text.toString(), formula.where());
    }

    /** The place of the first of these characters that is in no inner bracket, or else the text's end. */
    private static int next(CharSequence text, int from, String wanted) {
        int depth = 0;
        int place = from;
        for (; place < text.length() && (depth > 0 || wanted.indexOf(text.charAt(place)) < 0); place++) {
            depth += text.charAt(place) == '(' ? 1 : 0;
            depth -= text.charAt(place) == ')' ? 1 : 0;
        }
        return place;
    }
}
