package dev.ballast.jobs.trade.internal;

import com.google.common.collect.Streams;
import dev.ballast.formula.Formula;
import dev.ballast.jobs.date.internal.Time;
import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.jobs.document.internal.Fields;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.market.internal.PastValues;
import dev.ballast.jobs.market.internal.Slips;
import dev.ballast.product.Cashflows;
import dev.ballast.product.Periods;
import dev.ballast.refusal.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the dates of a trade that pays several times, with those that have passed. */
record PaymentDates(TradeTerms terms) {
    private static final List<String> FLOW_KEYS = List.of("dates", "pays", "when", "ends");

    /** A first period that is shorter than this share of the second is a stub. */
    private static final double STUB = 0.9;

    Periods periods(String field) {
        Timeline timeline = terms.context().timeline();
        Value given = terms.fields().get(field);
        List<Time> ends = times(given, false);
        List<Time> starts = Stream.concat(Stream.of(start()), ends.stream())
                .limit(ends.size())
                .toList();
        List<Double> accruals =
                Streams.zip(starts.stream(), ends.stream(), timeline::accrual).toList();
        if (field.equals("payments")
                && !terms.has("start")
                && !given.isList()
                && accruals.size() > 1
                && accruals.get(0) < STUB * accruals.get(1)) {
            terms.warnings()
                    .add(
                            "The trade has no start, so its first period runs from today and is short; if the trade is running, give its start.");
        }
        boolean isFloating = field.equals("payments") && Catalogue.has(terms.type(), "past_fixings");
        return new Periods(
                start().years(),
                ends.stream().map(Time::years).toList(),
                accruals,
                isFloating ? pastRates(starts, ends) : Map.of());
    }

    private Map<Double, Double> pastRates(List<Time> starts, List<Time> ends) {
        Timeline timeline = terms.context().timeline();
        Optional<Value> given = terms.fields().find("past_fixings");
        PastValues known = given.map(own -> PastValues.read(own, timeline, terms.warnings()::add))
                .orElseGet(PastValues::new);
        given.stream()
                .flatMap(own -> own.fields().values().values().stream())
                .flatMap(rate -> Slips.ofRate(new Value("a past rate", rate.where(), rate.content())).stream())
                .limit(1)
                .forEach(terms.warnings()::add);
        Map<Double, Double> rates = new HashMap<>();
        for (int k = 0; k < starts.size(); k++) {
            Time from = starts.get(k);
            known.at(from.years()).ifPresent(rate -> rates.put(from.years(), rate));
            if (from.isBefore(timeline.today())
                    && !ends.get(k).isBefore(timeline.today())
                    && !rates.containsKey(from.years())) {
                throw given.orElse(terms.fields().get("start"))
                        .error("the rate of the period from " + from.name() + " to "
                                + ends.get(k).name() + " has been fixed, and past_fixings has no value for "
                                + from.name());
            }
        }
        return rates;
    }

    Cashflows cashflows(String field) {
        List<Cashflows.Flow> flows = new ArrayList<>();
        for (Value item : terms.fields().get(field).items()) {
            Fields flow =
                    new Value("a flow", item.where(), item.content()).fields().allowOnly(FLOW_KEYS);
            flows.add(new Cashflows.Flow(
                    years(flow.get("dates")),
                    formula(flow.get("pays")),
                    flow.find("when").map(this::formula).orElse(Formula.of(1)),
                    flow.find("ends").filter(Value::isTrue).isPresent()));
        }
        if (flows.isEmpty()) {
            throw terms.fields().get(field).error(field + " is an empty list; it needs at least one flow");
        }
        return new Cashflows(
                flows,
                start().years(),
                terms.fields().find("fixings").map(this::years).orElse(List.of()),
                terms.history());
    }

    private List<Double> years(Value dates) {
        return times(dates, true).stream().map(Time::years).toList();
    }

    private Formula formula(Value text) {
        return InputException.locating(
                text.where() + ": " + text.name(),
                () -> Formula.parseFlow(
                        new DatedFormula(terms).settled(text),
                        terms.context().underlyings().byName()));
    }

    private Time start() {
        return terms.fields()
                .find("start")
                .map(terms::when)
                .orElse(terms.context().timeline().today());
    }

    private List<Time> times(Value given, boolean mayBeAtStart) {
        Time maturity = terms.when(terms.fields().get("maturity"));
        if (maturity.isBefore(start()) || (!mayBeAtStart && !start().isBefore(maturity))) {
            throw terms.fields()
                    .get("maturity")
                    .error("maturity is " + maturity.name() + "; it must be after the start, " + start().name());
        }
        List<Time> times = new Fixings(terms).times(given, start(), terms.maturity());
        for (int k = 0; k < times.size(); k++) {
            Time time = times.get(k);
            Time before = k == 0 ? start() : times.get(k - 1);
            Value place = given.isList() ? given.items().get(k) : given;
            if ((k == 0 && mayBeAtStart) ? time.isBefore(before) : !before.isBefore(time)) {
                throw place.error(given.name() + " has " + time.name() + ", which is not after "
                        + (k == 0 ? "the start, " : "") + before.name()
                        + (k == 0 ? "; give the trade's start" : "; list the dates in order, each once"));
            } else if (maturity.isBefore(time)) {
                throw place.error(given.name() + " has " + time.name() + ", after the maturity " + maturity.name());
            }
        }
        return times;
    }
}
