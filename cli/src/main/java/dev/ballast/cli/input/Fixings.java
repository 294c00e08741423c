package dev.ballast.cli.input;

import static com.google.common.base.Preconditions.checkArgument;

import dev.ballast.formula.Formula;
import dev.ballast.formula.Past;
import dev.ballast.formula.Schedule;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.product.Payment;
import dev.ballast.product.Product;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Reads a trade's schedule, and parts it into the past and what is to come.
 *
 * @param history the job's past values, by underlying
 */
record Fixings(TradeTerms terms, Map<String, Value> history) {

    Schedule read() {
        Fields fields = terms.fields();
        double maturity = terms.maturity();
        Optional<Time> start = fields.find("start").map(terms.timeline()::time);
        Time today = terms.timeline().today();
        Time from = start.orElse(today);
        checkArgument(!today.isBefore(from), "start is in the future; leave it out, and list the fixings");
        List<Time> times = fields.find("fixings")
                .map(fixings -> times(fixings, from, maturity))
                .orElse(List.of());
        PastValues known = known();
        Predicate<Time> hasPassed = time ->
                time.isBefore(today) || (!today.isBefore(time) && known.at(time).isPresent());
        List<Time> passed = times.stream()
                .filter(hasPassed)
                .sorted(Comparator.comparingDouble(Time::years)
                        .thenComparing(time -> time.date().orElse(LocalDate.MIN)))
                .toList();
        List<Double> toCome =
                times.stream().filter(hasPassed.negate()).map(Time::years).toList();
        Optional<Value> own = fields.find("past_fixings");
        if (passed.isEmpty() && !from.isBefore(today) && (own.isEmpty() || !times.isEmpty())) {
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
                ? known.since(start)
                : passed.stream()
                        .map(time -> known.at(time)
                                .orElseThrow(() -> own.orElse(fields.get("fixings"))
                                        .error("fixings has " + time.name()
                                                + ", which has passed, and past_fixings has no value for it")))
                        .toList();
        Time first = start.or(() -> passed.stream().findFirst()).orElse(today);
        return new Schedule(
                maturity,
                toCome,
                Optional.of(new Past(
                        terms.formula("underlying"),
                        values,
                        !times.isEmpty(),
                        -first.years(),
                        known.at(first),
                        first.name())));
    }

    /** A product that is paid today is paid on today's fixing, if that is given. */
    Product settling(Product product) {
        OptionalDouble today = terms.maturity() == 0 && terms.has("underlying")
                ? known().at(terms.timeline().time(terms.fields().get("maturity")))
                : OptionalDouble.empty();
        if (today.isEmpty()) {
            return product;
        }
        Node underlying = terms.formula("underlying").node();
        return market -> product.payments(market).stream()
                .map(payment -> payment.time() > 0
                        ? payment
                        : new Payment(
                                0,
                                Formula.ofNode(Graph.replace(
                                        payment.amount().node(), underlying, Nodes.constant(today.getAsDouble())))))
                .toList();
    }

    private List<Time> times(Value fixings, Time start, double maturity) {
        List<Time> times;
        if (fixings.isList()) {
            times = fixings.items().stream().map(terms.timeline()::time).toList();
        } else if (Schedules.isFrequency(fixings.text())) {
            times = new Schedules(terms.timeline())
                    .times(fixings, start, terms.fields().get("maturity"));
        } else if (fixings.text().matches("[+-]?\\d{1,9}(\\.0*)?")) {
            List<Double> spans = InputException.locating(
                            fixings.where(), () -> Schedule.evenly((int) fixings.number(), maturity - start.years()))
                    .fixings();
            times = spans.stream()
                    .map(span ->
                            Time.inYears(span.equals(spans.get(spans.size() - 1)) ? maturity : start.years() + span))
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
    private PastValues known() {
        PastValues known = new PastValues();
        Stream.concat(
                        terms.fields().find("underlying").map(name -> history.get(name.text())).stream(),
                        terms.fields().find("past_fixings").stream())
                .flatMap(values -> values.fields().values().values().stream())
                .forEach(value -> {
                    Time time = terms.timeline().time(Value.of("a date of past_fixings", value.where(), value.name()));
                    if (terms.timeline().today().isBefore(time)) {
                        throw value.error("past_fixings has " + value.name() + ", which is still to come");
                    }
                    known.put(time, value.number());
                });
        return known;
    }
}
