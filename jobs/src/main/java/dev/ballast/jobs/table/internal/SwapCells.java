package dev.ballast.jobs.table.internal;

import dev.ballast.jobs.date.internal.Dates;
import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.refusal.InputException;
import java.util.Map;

/** Holds what a row says of its swap, in columns that are not read, against its fields. */
record SwapCells(Timeline timeline, Map<String, Value> fields, boolean isOption) {
    /** In years: a settlement lag and a roll. */
    private static final double SLACK = 10 / 365.0;

    boolean contradict(Column column, Line line) {
        try {
            return differ(column, line);
        } catch (InputException notATime) {
            // A label such as 1Yx5Y is passed over, and a bad field is reported when the trade is read.
            return false;
        }
    }

    private boolean differ(Column column, Line line) {
        Value payments = fields.get("payments");
        Value maturity = fields.get("maturity");
        if ((payments == null && !fields.containsKey("frequency")) || column.isMissing(line)) {
            return false;
        }
        String key = column.heading().key();
        String text = column.plain(line, column.text(line));
        if (key.matches("(fixed(leg)?)?(daycount.*|basis|dcf|dcc)")) {
            return !timeline.dayCount().isCalled(column.text(line));
        } else if (!isOption && key.matches("(swapstart|effective|issue)(date)?") && Dates.isDate(text)) {
            // Without a start, the first period would run from today.
            return !fields.containsKey("start") && Math.abs(timeline.years(column.value(column.name(), line))) > SLACK;
        } else if (!isOption || payments == null || maturity == null) {
            return false;
        } else if (key.matches("(swap|underlying)?(tenor|term|length)")) {
            // A Bermudan's swap is longest on its first date, and a bare Tenor may be the option's own.
            double years = timeline.years(column.value(column.name(), line));
            return !fields.containsKey("exercise")
                    && Math.abs(end(payments) - timeline.years(maturity) - years) > SLACK
                    && (!key.matches("tenor|term") || Math.abs(timeline.years(maturity) - years) > SLACK);
        } else if (key.matches("(swapstart|effective)(date)?") && Dates.isDate(text)) {
            return timeline.years(column.value(column.name(), line)) > timeline.years(maturity) + SLACK;
        }
        return key.matches("(swap(end|maturity)|termination|(final|last)payment)(date)?")
                && Math.abs(timeline.years(column.value(column.name(), line)) - end(payments)) > SLACK;
    }

    private double end(Value payments) {
        return payments.oneOrMore().stream()
                .map(item -> Value.of(item.name(), item.where(), item.text().replaceFirst("(?i).* until ", "")))
                .mapToDouble(timeline::years)
                .max()
                .orElse(0);
    }
}
