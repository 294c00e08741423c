package dev.ballast.jobs.trade.internal;

import dev.ballast.jobs.date.internal.Schedules;
import dev.ballast.jobs.date.internal.Time;
import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.jobs.document.internal.Fields;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.product.ProductType;
import java.time.Period;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Turns a trade's {@code tenor} and {@code frequency} into the {@code maturity} and {@code payments} that they stand for. */
record DeskTerms(Timeline timeline) {
    /** In years: a settlement lag and a roll. */
    private static final double SLACK = 10 / 365.0;

    Fields expanded(Fields fields, ProductType type) {
        Optional<Value> tenor = fields.find("tenor");
        Optional<Value> frequency = fields.find("frequency");
        if (!Catalogue.hasTenor(type) || (tenor.isEmpty() && frequency.isEmpty())) {
            return fields;
        }
        frequency.filter(given -> !isBareFrequency(given)).ifPresent(given -> {
            throw given.mustBe("a tenor such as 6M, or a word such as quarterly");
        });
        if (frequency.isPresent() && fields.find("payments").isPresent()) {
            throw frequency.get().error("the trade has both frequency and payments; keep one");
        }
        Map<String, Value> values = new LinkedHashMap<>(fields.values());
        if (Catalogue.paysAfterMaturity(type)) {
            Value every = frequency
                    .or(() -> fields.find("payments").filter(DeskTerms::isBareFrequency))
                    .orElseThrow(() ->
                            tenor.orElseThrow().error("tenor needs a frequency, such as 6M, in the place of payments"));
            Value end = after(timeline.time(fields.get("maturity")), fields.get("tenor"));
            values.put("payments", Value.of("payments", every.where(), every.text() + " until " + end.text()));
        } else {
            frequency.ifPresent(every -> values.put("payments", Value.of("payments", every.where(), every.text())));
            tenor.ifPresent(length -> values.put("maturity", maturity(fields, length)));
        }
        return new Fields(fields.owner(), values);
    }

    private static boolean isBareFrequency(Value value) {
        return !value.isList() && Schedules.isFrequency(value.text()) && !Schedules.hasEnd(value);
    }

    private Value maturity(Fields fields, Value tenor) {
        Value end = after(fields.find("start").map(timeline::time).orElse(timeline.today()), tenor);
        Value maturity = fields.find("maturity").orElse(end);
        if (Math.abs(timeline.years(maturity) - timeline.years(end)) > SLACK) {
            throw tenor.error("tenor is " + tenor.text() + ", which from the start gives " + end.text()
                    + " and not the maturity " + maturity.text() + "; keep one");
        }
        return maturity;
    }

    private Value after(Time start, Value tenor) {
        Optional<Period> period = Timeline.tenor(tenor);
        if (period.isEmpty() && !(Value.isNumber(tenor.text()) && tenor.number() > 0 && tenor.number() <= 1000)) {
            throw tenor.mustBe("a length of time above 0, such as 5Y");
        }
        Period length = period.orElseGet(() -> Period.ofMonths((int) Math.rint(12 * tenor.number())));
        boolean isWhole = period.isPresent() || length.toTotalMonths() == 12 * tenor.number();
        return Value.of(
                "maturity",
                tenor.where(),
                start.date()
                        .filter(any -> isWhole)
                        .map(day -> timeline.after(day, length).toString())
                        .orElseGet(() -> String.valueOf(
                                start.years() + (period.isPresent() ? timeline.plainYears(length) : tenor.number()))));
    }
}
