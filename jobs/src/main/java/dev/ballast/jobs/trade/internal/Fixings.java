package dev.ballast.jobs.trade.internal;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.formula.Formula;
import dev.ballast.formula.Past;
import dev.ballast.formula.Schedule;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.jobs.date.internal.Schedules;
import dev.ballast.jobs.date.internal.Time;
import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.jobs.document.internal.Fields;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.market.internal.PastValues;
import dev.ballast.product.Cashflows;
import dev.ballast.product.Payment;
import dev.ballast.product.Payoff;
import dev.ballast.product.Product;
import dev.ballast.refusal.InputException;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a trade's schedule, and parts it into the past and what is to come. */
record Fixings(TradeTerms terms) {
    /** A count of fixings from here up is more likely a spreadsheet's date. */
    private static final int LIKE_A_DATE = 40_000;
    /** Longer than any market's holidays. */
    private static final int MOST_DAYS_UNSEEN = 11;

    Schedule read() {
        Fields fields = terms.fields();
        Optional<Time> start =
                fields.find("window_start").or(() -> fields.find("start")).map(terms::when);
        Time today = timeline().today();
        Time from = start.orElse(today);
        Time end = terms.when(end());
        boolean isWindow = terms.has("window_start") || terms.has("window_end");
        require(!terms.when(fields.get("maturity")).isBefore(end), "window_end is after the maturity");
        boolean isOver = terms.has("window_end") && end.isBefore(today);
        require(
                !isOver || start.isPresent() || terms.has("barrier_hit"),
                "window_end has passed, so the trade needs a start and past_fixings, or barrier_hit");
        double maturity = isOver ? 0 : terms.time(terms.has("window_end") ? "window_end" : "maturity");
        List<Time> times = fields
                .find("fixings")
                .map(fixings -> times(fixings, from, isOver ? end.years() : maturity))
                .orElse(List.of())
                .stream()
                .filter(time -> !isWindow || !(end.isBefore(time) || (start.isPresent() && time.isBefore(from))))
                .toList();
        require(!times.isEmpty() || !terms.has("fixings"), "no fixing falls inside the window");
        if (today.isBefore(from)) {
            return new Schedule(maturity, times.stream().map(Time::years).toList(), Optional.empty(), from.years());
        }
        return withPast(start, maturity, times, isOver ? Optional.of(end) : Optional.empty());
    }

    private Value end() {
        return terms.fields().find("window_end").orElse(terms.fields().get("maturity"));
    }

    /** A function of the state at a time, if that is settled: it has passed, or it is today and the fixing is given. */
    OptionalDouble valueOf(Formula function, Time time) {
        return valueOf(function, time, this::known);
    }

    OptionalDouble valueOf(Formula function, Time time, Supplier<PastValues> ofUnderlying) {
        if (timeline().today().isBefore(time)) {
            return OptionalDouble.empty();
        }
        OptionalDouble own = terms.has("underlying") ? ofUnderlying.get().at(time.years()) : OptionalDouble.empty();
        if (own.isPresent()
                && Nodes.at(
                                Graph.replace(
                                        function.node(),
                                        terms.formula("underlying").node(),
                                        Nodes.constant(own.getAsDouble())),
                                time.years())
                        instanceof Node.Constant known) {
            return OptionalDouble.of(known.value());
        }
        OptionalDouble given = terms.context().history().of(function.node()).at(time.years());
        require(
                given.isPresent() || !time.isBefore(timeline().today()),
                "the payoff reads %s, which has passed, and past_fixings has no value for it",
                time.name());
        return given;
    }

    private Schedule withPast(Optional<Time> start, double maturity, List<Time> times, Optional<Time> ended) {
        Fields fields = terms.fields();
        Time today = timeline().today();
        Time from = start.orElse(today);
        PastValues known = known();
        Predicate<Time> hasPassed = time -> time.isBefore(today)
                || (!today.isBefore(time) && known.at(time.years()).isPresent());
        List<Time> passed = times.stream()
                .filter(hasPassed)
                .sorted(Comparator.comparingDouble(Time::years))
                .toList();
        List<Double> toCome =
                times.stream().filter(hasPassed.negate()).map(Time::years).toList();
        Optional<Value> own = fields.find("past_fixings");
        boolean readsByDate = fields.find("payoff")
                .filter(payoff -> payoff.text().matches("(?s).*\\bat\\s*\\(.*"))
                .isPresent();
        boolean hasStarted = from.isBefore(today)
                || (start.isPresent() && terms.mayRun() && known.at(0).isPresent());
        if (passed.isEmpty() && ended.isEmpty() && !hasStarted && (own.isEmpty() || !times.isEmpty())) {
            own.filter(value -> !readsByDate
                            && !PastValues.read(value, timeline(), note -> {})
                                    .all()
                                    .isEmpty())
                    .ifPresent(value -> {
                        throw value.error(
                                "past_fixings is given, but no fixing has passed; give the trade's start, or list the past dates in fixings");
                    });
            return new Schedule(maturity, toCome);
        }
        require(
                terms.mayRun(),
                "fixings has %s, which has passed, and this type of trade takes no past_fixings",
                passed.isEmpty() ? "a start" : passed.get(0).name());
        SortedMap<Double, Double> seen = times.isEmpty()
                ? seenSince(start).headMap(ended.map(Time::years).orElse(0.0) + 1e-6)
                : new TreeMap<>();
        List<Double> values = times.isEmpty()
                ? List.copyOf(seen.values())
                : passed.stream()
                        .map(time -> known.at(time.years())
                                .orElseThrow(() -> own.orElse(fields.get("fixings"))
                                        .error("fixings has " + time.name()
                                                + ", which has passed, and past_fixings has no value for it")))
                        .toList();
        if (terms.has("barrier_hit") && !terms.isTrue("barrier_hit")) {
            checkBarrierHit(values);
        }
        if (times.isEmpty()
                && new DateSlips(terms).watchesExtremes()
                && !terms.has("barrier_hit")
                && !terms.has("past_average")
                && breach(values).isEmpty()) {
            warnOfGap(seen.keySet(), from, ended.orElse(today));
        }
        Time first = start.or(() -> passed.stream().findFirst()).orElse(today);
        return new Schedule(
                maturity,
                toCome,
                Optional.of(new Past(
                        terms.formula("underlying"),
                        values,
                        !times.isEmpty() || ended.isPresent(),
                        -first.years(),
                        known.at(first.years()),
                        first.name(),
                        times.isEmpty()
                                ? List.copyOf(seen.keySet())
                                : passed.stream().map(Time::years).toList())));
    }

    /** A product that is paid today is paid on today's fixing, if that is given. */
    Product settling(Product product) {
        if (terms.maturity() == 0 && !terms.has("underlying") && terms.has("payoff") && product instanceof Payoff) {
            Formula amount = terms.payoff("payoff");
            OptionalDouble given = Graph.readings(amount.node()).isEmpty()
                    ? valueOf(amount, timeline().today())
                    : OptionalDouble.empty();
            return given.isPresent() ? new Payoff(Formula.of(given.getAsDouble()), 0) : product;
        }
        OptionalDouble today =
                terms.maturity() == 0 && terms.has("underlying") ? known().at(0) : OptionalDouble.empty();
        if (today.isEmpty()) {
            return product;
        }
        Node underlying = terms.formula("underlying").node();
        return product instanceof Cashflows
                ? product
                : market -> product.payments(market).stream()
                        .map(payment -> payment.time() > 0
                                ? payment
                                : new Payment(
                                        0,
                                        Formula.ofNode(Graph.replace(
                                                payment.amount().node(),
                                                underlying,
                                                Nodes.constant(today.getAsDouble())))))
                        .toList();
    }

    /** The times of a list, a count or a frequency. */
    List<Time> times(Value fixings, Time start, double maturity) {
        List<Time> times;
        if (fixings.isList()) {
            times = fixings.items().stream().map(terms::when).toList();
        } else if (Schedules.isFrequency(fixings.text())) {
            times = terms.scheduled(fixings, start, end());
        } else if (fixings.text().matches("[+-]?\\d{1,9}(\\.0*)?")) {
            if (fixings.number() >= LIKE_A_DATE) {
                terms.warnings()
                        .add(fixings.name() + " is " + fixings.text()
                                + ", which is read as a count; if it is a date, put it in square brackets.");
            }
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
            throw fixings.error(fixings.name() + " gives no time; it needs at least one");
        }
        return times;
    }

    /** The trade's own values go before the job's. */
    PastValues known() {
        PastValues known = new PastValues();
        if (terms.has("underlying")) {
            terms.context()
                    .history()
                    .of(terms.formula("underlying").node())
                    .all()
                    .forEach(known::put);
        }
        terms.fields()
                .find("past_fixings")
                .ifPresent(own -> PastValues.read(own, timeline(), terms.warnings()::add)
                        .all()
                        .forEach(known::put));
        return known;
    }

    /** Under continuous monitoring no fixing is required, so one that cannot be used would be lost without a word. */
    private SortedMap<Double, Double> seenSince(Optional<Time> start) {
        double from = start.map(Time::years).orElse(Double.NEGATIVE_INFINITY);
        require(
                terms.has("past_fixings")
                        || !terms.context()
                                .history()
                                .hasUnusable(terms.formula("underlying").node(), from),
                "the job's past_fixings bear on this underlying, but do not give its values; give those in the trade's own past_fixings");
        return known().since(from);
    }

    private void warnOfGap(Collection<Double> seen, Time from, Time to) {
        List<Double> times = Stream.concat(seen.stream(), Stream.of(from.years(), to.years()))
                .sorted()
                .toList();
        double days = timeline().dayCount().daysOfTheClock()
                * IntStream.range(1, times.size())
                        .mapToDouble(i -> times.get(i) - times.get(i - 1))
                        .max()
                        .orElseThrow();
        if (Math.round(days) > MOST_DAYS_UNSEEN) {
            terms.warnings()
                    .add(
                            "The trade is watched at all times, but its past has a gap of " + Math.round(days)
                                    + " days, taken to hold no touch and no new extreme; give past_fixings or --fixings, or for a barrier barrier_hit.");
        }
    }

    private Optional<Double> breach(List<Double> seen) {
        double lower = terms.number("lower", Double.NEGATIVE_INFINITY);
        double upper = terms.number("upper", Double.POSITIVE_INFINITY);
        return seen.stream().filter(value -> value <= lower || value >= upper).findFirst();
    }

    private void checkBarrierHit(List<Double> seen) {
        breach(seen)
                .ifPresent(value -> terms.warnings()
                        .add("barrier_hit says no, but the past fixing " + value
                                + " is on or beyond a barrier; the fixing counts."));
    }

    private Timeline timeline() {
        return terms.context().timeline();
    }
}
