package dev.ballast.jobs.trade.internal;

import com.google.common.base.Suppliers;
import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.jobs.date.internal.Schedules;
import dev.ballast.jobs.date.internal.Time;
import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.jobs.document.internal.Fields;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.market.internal.CreditFormat;
import dev.ballast.jobs.market.internal.PastValues;
import dev.ballast.jobs.market.internal.Slips;
import dev.ballast.product.Cashflows;
import dev.ballast.product.Credit;
import dev.ballast.product.History;
import dev.ballast.product.Periods;
import dev.ballast.product.ProductType;
import dev.ballast.product.Terms;
import dev.ballast.refusal.InputException;
import dev.ballast.refusal.RefusalException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/** A trade's fields, as a product type asks for them. */
final class TradeTerms implements Terms {
    private final Fields fields;
    private final Context context;
    private final ProductType type;
    private final Set<String> warnings;
    private final Optional<Time> exercised;
    private final Map<Double, Double> accrualsByTime = new HashMap<>();

    TradeTerms(Fields fields, Context context, ProductType type) {
        this(fields, context, type, new LinkedHashSet<>(), Optional.empty());
    }

    private TradeTerms(
            Fields fields, Context context, ProductType type, Set<String> warnings, Optional<Time> exercised) {
        this.warnings = warnings;
        this.exercised = exercised;
        this.fields = fields;
        this.context = context;
        this.type = type;
    }

    /** The same terms with an exercise date for their maturity. Lists keep only the times after it. */
    TradeTerms exercisedAt(Time time) {
        return new TradeTerms(fields, context, type, warnings, Optional.of(time));
    }

    /** The same terms with a number in one field. */
    TradeTerms with(String field, double number) {
        Map<String, Value> values = new LinkedHashMap<>(fields.values());
        values.put(field, Value.of(field, fields.get(field).where(), String.valueOf(number)));
        return new TradeTerms(new Fields(fields.owner(), values), context, type, warnings, exercised);
    }

    ProductType type() {
        return type;
    }

    Fields fields() {
        return fields;
    }

    Context context() {
        return context;
    }

    /** Whether the type takes a schedule with a past. */
    boolean mayRun() {
        return type.fields().containsAll(ProductType.RUNNING);
    }

    /** What reading the fields has given rise to so far. */
    Set<String> warnings() {
        return warnings;
    }

    /** The years of interest from today to a time on the clock. A trade that has dates counts days between them too. */
    DoubleUnaryOperator accrual() {
        Map<Double, Double> read = Map.copyOf(accrualsByTime);
        Timeline timeline = context.timeline();
        boolean hasDates = fields.find("maturity")
                .flatMap(value -> timeline.time(value).date())
                .isPresent();
        return time -> read.getOrDefault(time, hasDates ? timeline.accrualUntil(time) : time);
    }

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
        return years(fields.get(field), when(fields.get(field)));
    }

    Time when(Value value) {
        if (exercised.isPresent() && value.equals(fields.get("maturity"))) {
            return exercised.get();
        }
        Time time = context.timeline().time(value);
        Slips.ofTime(value, time).ifPresent(warnings::add);
        Time rolled = context.timeline().rolled(time);
        new DateSlips(this).checkOrigin(value, rolled);
        return rolled;
    }

    /** The fixing or exercise times of a frequency. */
    List<Time> scheduled(Value frequency, Time start, Value otherwiseEnd) {
        List<Time> times = every(frequency, start, otherwiseEnd);
        DateSlips.ofFrequency(frequency, times).ifPresent(warnings::add);
        return times;
    }

    private List<Time> every(Value frequency, Time start, Value otherwiseEnd) {
        Schedules.end(frequency).ifPresent(this::when);
        return new Schedules(context.timeline()).times(frequency, start, otherwiseEnd);
    }

    private double years(Value place, Time time) {
        double years = InputException.locating(place.where(), () -> Schedule.time(place.name(), time.years()));
        accrualsByTime.put(
                years,
                time.date().isPresent()
                        ? context.timeline().accrual(context.timeline().today(), time)
                        : years);
        return years;
    }

    @Override
    public List<Double> times(String field) {
        return listed(field).stream()
                .map(time -> years(fields.get(field), time))
                .toList();
    }

    @Override
    public List<Double> accruals(String field) {
        List<Double> accruals = new ArrayList<>();
        Time previous = when(fields.get("maturity"));
        for (Time time : listed(field).stream()
                .sorted(Comparator.comparingDouble(Time::years))
                .toList()) {
            accruals.add(context.timeline().accrual(previous, time));
            previous = time;
        }
        return accruals;
    }

    private List<Time> listed(String field) {
        Value value = fields.get(field);
        if (!value.isList() && value.text().matches("[\\p{L}-]+") && Schedules.isFrequency(value.text())) {
            throw value.mustBe("given an end, as in " + value.text() + " until 5Y");
        }
        List<Time> times = !value.isList() && Schedules.isFrequency(value.text()) && Schedules.hasEnd(value)
                ? every(value, when(fields.get("maturity")), value)
                : value.oneOrMore().stream().map(this::when).toList();
        if (times.isEmpty()) {
            throw value.error(field + " is an empty list; it needs at least one time");
        }
        List<Time> left = times.stream()
                .filter(time -> exercised.map(start -> start.isBefore(time)).orElse(true))
                .toList();
        if (left.isEmpty()) {
            throw value.error(
                    "exercise has " + exercised.orElseThrow().name() + ", after which " + field + " has nothing left");
        }
        return left;
    }

    @Override
    public Formula formula(String field) {
        return context.underlyings().formula(fields.get(field));
    }

    @Override
    public Formula fixing(String formulaField, String timeField) {
        Time time = when(fields.get(timeField));
        OptionalDouble known = new Fixings(this).valueOf(formula(formulaField), time);
        return known.isPresent()
                ? Formula.of(known.getAsDouble())
                : formula(formulaField).at(time(timeField));
    }

    @Override
    public Formula payoff(String field) {
        Value value = fields.get(field);
        Schedule schedule = schedule();
        return InputException.locating(
                value.where() + ": " + field,
                () -> Formula.parse(
                        new DatedFormula(this).settled(value),
                        context.underlyings().byName(),
                        schedule));
    }

    @Override
    public <E extends Enum<E>> E choice(String field, Class<E> choices) {
        return fields.get(field).choice(choices);
    }

    @Override
    public Schedule schedule() {
        return InputException.locating(
                fields.find("fixings").orElse(fields.owner()).where(), new Fixings(this)::read);
    }

    @Override
    public Periods periods(String field) {
        return new PaymentDates(this).periods(field);
    }

    @Override
    public Cashflows cashflows(String field) {
        return new PaymentDates(this).cashflows(field);
    }

    @Override
    public History history() {
        Fixings fixings = new Fixings(this);
        Supplier<PastValues> known = Suppliers.memoize(fixings::known);
        return (function, years) -> fixings.valueOf(function, context.timeline().named(years), known);
    }

    @Override
    public Credit credit() {
        CreditFormat.Located given = context.credit()
                .orElseThrow(
                        () -> new RefusalException(
                                "the trade speaks of default, so the job needs credit: {intensity: FORMULA} or {survival: FORMULA}"));
        given.slip().ifPresent(warnings::add);
        double end =
                Catalogue.paysAfterMaturity(type) && has("payments") ? Collections.max(times("payments")) : maturity();
        return InputException.locating(given.where(), () -> {
            given.credit().check(context.outlook().market(), end);
            return given.credit();
        });
    }
}
