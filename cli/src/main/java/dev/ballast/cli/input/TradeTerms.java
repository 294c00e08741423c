package dev.ballast.cli.input;

import com.google.common.primitives.Ints;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.product.Terms;
import java.util.List;

/** A trade's fields, as a product type asks for them. */
record TradeTerms(Fields fields, Timeline timeline, Underlyings underlyings) implements Terms {
    @Override
    public boolean has(String field) {
        return fields.find(field).isPresent();
    }

    @Override
    public double number(String field) {
        return fields.number(field);
    }

    @Override
    public double time(String field) {
        return time(fields.get(field));
    }

    private double time(Value value) {
        return InputException.locating(value.where(), () -> Schedule.time(value.name(), timeline.years(value)));
    }

    @Override
    public List<Double> times(String field) {
        List<Double> times =
                fields.get(field).oneOrMore().stream().map(this::time).toList();
        if (times.isEmpty()) {
            throw fields.get(field).error(field + " is an empty list; it needs at least one time");
        }
        return times;
    }

    @Override
    public Formula formula(String field) {
        return underlyings.formula(fields.get(field));
    }

    @Override
    public Formula payoff(String field) {
        Value value = fields.get(field);
        Schedule schedule = schedule();
        return InputException.locating(
                value.where() + ": " + field,
                () -> Formula.parse(timeline.inYears(value), underlyings.byName(), schedule));
    }

    @Override
    public <E extends Enum<E>> E choice(String field, Class<E> choices) {
        return fields.get(field).choice(choices);
    }

    @Override
    public Schedule schedule() {
        double maturity = maturity();
        return fields.find("fixings")
                .map(fixings -> InputException.locating(
                        fixings.where(),
                        () -> fixings.isList()
                                ? new Schedule(maturity, times("fixings"))
                                : Schedule.evenly(count(fixings), maturity)))
                .orElseGet(() -> Schedule.continuous(maturity));
    }

    private static int count(Value fixings) {
        Integer count = Ints.tryParse(fixings.text());
        if (count == null) {
            throw fixings.mustBe("a count, or a list of times in square brackets");
        }
        return count;
    }
}
