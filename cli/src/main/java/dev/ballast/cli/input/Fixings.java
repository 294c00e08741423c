package dev.ballast.cli.input;

import static com.google.common.base.Preconditions.checkArgument;

import dev.ballast.formula.Formula;
import dev.ballast.formula.Past;
import dev.ballast.formula.Schedule;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.product.Payment;
import dev.ballast.product.Product;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Reads a trade's schedule, and parts it into the past and what is to come.
 *
 * @param history the job's past values, by underlying
 */
record Fixings(TradeTerms terms, Map<String, Value> history) {
    private static final double SAME_TIME = 1e-6;

    Schedule read() {
        Fields fields = terms.fields();
        double maturity = terms.maturity();
        Optional<Schedules.Time> start = fields.find("start").map(this::time);
        double from = start.map(Schedules.Time::years).orElse(0.0);
        checkArgument(from <= 0, "start is in the future; leave it out, and list the fixings");
        List<Schedules.Time> times = fields.find("fixings")
                .map(fixings -> times(fixings, from, maturity))
                .orElse(List.of());
        NavigableMap<Double, Double> known = known();
        Predicate<Schedules.Time> hasPassed = time ->
                time.years() < 0 || (time.years() == 0 && valueAt(known, 0).isPresent());
        List<Schedules.Time> passed = times.stream()
                .filter(hasPassed)
                .sorted(Comparator.comparingDouble(Schedules.Time::years))
                .toList();
        List<Double> toCome = times.stream()
                .filter(hasPassed.negate())
                .map(Schedules.Time::years)
                .toList();
        Optional<Value> own = fields.find("past_fixings");
        if (passed.isEmpty() && from == 0 && (own.isEmpty() || !times.isEmpty())) {
            own.ifPresent(value -> {
                throw value.error(
                        "past_fixings is given, but no fixing has passed; give the trade's start, or list the past dates in fixings");
            });
            return new Schedule(maturity, toCome);
        }
        checkArgument(
                terms.mayRun(),
                "fixings has %s, which has passed, and this type of trade takes no past_fixings",
                passed.isEmpty() ? "a start" : passed.get(0).name());
        List<Double> values = times.isEmpty()
                ? List.copyOf(known.tailMap(start.isPresent() ? from - SAME_TIME : Double.NEGATIVE_INFINITY)
                        .values())
                : passed.stream()
                        .map(time -> valueAt(known, time.years())
                                .orElseThrow(() -> own.orElse(fields.get("fixings"))
                                        .error("fixings has " + time.name()
                                                + ", which has passed, and past_fixings has no value for it")))
                        .toList();
        Schedules.Time first = start.or(() -> passed.stream().findFirst()).orElse(Schedules.inYears(0));
        return new Schedule(
                maturity,
                toCome,
                Optional.of(new Past(
                        terms.formula("underlying"),
                        values,
                        !times.isEmpty(),
                        -first.years(),
                        valueAt(known, first.years()),
                        first.name())));
    }

    /** A product that is paid today is paid on today's fixing, if that is given. */
    Product settling(Product product) {
        OptionalDouble today =
                terms.maturity() == 0 && terms.has("underlying") ? valueAt(known(), 0) : OptionalDouble.empty();
        if (today.isEmpty()) {
            return product;
        }
        Node underlying = terms.formula("underlying").node();
        return market -> product.payments(market).stream()
                .map(payment -> payment.time() > 0
                        ? payment
                        : new Payment(
                                0, Formula.ofNode(Graph.fix(payment.amount().node(), underlying, today.getAsDouble()))))
                .toList();
    }

    private Schedules.Time time(Value value) {
        return new Schedules.Time(terms.timeline().years(value), value.text());
    }

    private List<Schedules.Time> times(Value fixings, double start, double maturity) {
        List<Schedules.Time> times;
        if (fixings.isList()) {
            times = fixings.items().stream().map(this::time).toList();
        } else if (Schedules.isFrequency(fixings.text())) {
            times = new Schedules(terms.timeline())
                    .times(fixings, start, terms.fields().get("maturity"));
        } else if (fixings.text().matches("[+-]?\\d{1,9}(\\.0*)?")) {
            List<Double> spans = InputException.locating(
                            fixings.where(), () -> Schedule.evenly((int) fixings.number(), maturity - start))
                    .fixings();
            times = spans.stream()
                    .map(span -> Schedules.inYears(span.equals(spans.get(spans.size() - 1)) ? maturity : start + span))
                    .toList();
        } else {
            throw fixings.mustBe("a count, a frequency such as monthly or 3M, or a list of times in square brackets");
        }
        if (times.isEmpty()) {
            throw fixings.error("fixings gives no time; it needs at least one");
        }
        return times;
    }

    /** The trade's own values go before the job's. */
    private NavigableMap<Double, Double> known() {
        NavigableMap<Double, Double> known = new TreeMap<>();
        Stream.concat(
                        terms.fields().find("underlying").map(name -> history.get(name.text())).stream(),
                        terms.fields().find("past_fixings").stream())
                .flatMap(values -> values.fields().values().values().stream())
                .forEach(value -> {
                    double time =
                            terms.timeline().years(Value.of("a date of past_fixings", value.where(), value.name()));
                    if (time > 0) {
                        throw value.error("past_fixings has " + value.name() + ", which is still to come");
                    }
                    known.put(time, value.number());
                });
        return known;
    }

    private static OptionalDouble valueAt(NavigableMap<Double, Double> known, double time) {
        return known.subMap(time - SAME_TIME, time + SAME_TIME).values().stream()
                .mapToDouble(Double::doubleValue)
                .findFirst();
    }
}
