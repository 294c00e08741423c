package dev.ballast.cli.input;

import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.product.Terms;
import java.util.List;

/**
 * A trade's fields, as a product type asks for them.
 *
 * @param mayRun whether the type takes a schedule with a past
 */
record TradeTerms(Fields fields, Timeline timeline, Underlyings underlyings, boolean mayRun) implements Terms {
    @Override
    public boolean has(String field) {
        return fields.find(field).isPresent();
    }

    @Override
    public boolean isTrue(String field) {
        return fields.find(field).filter(Value::isTrue).isPresent();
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
        Value value = fields.get(field);
        List<Double> times = !value.isList() && Schedules.isFrequency(value.text()) && Schedules.hasEnd(value)
                ? new Schedules(timeline)
                        .times(value, Time.inYears(maturity()), value).stream()
                                .map(Time::years)
                                .toList()
                : value.oneOrMore().stream().map(this::time).toList();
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
        return InputException.locating(
                fields.find("fixings").orElse(fields.owner()).where(), new Fixings(this, underlyings.history())::read);
    }
}
