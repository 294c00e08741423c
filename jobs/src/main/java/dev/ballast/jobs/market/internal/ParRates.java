package dev.ballast.jobs.market.internal;

import com.google.common.collect.Streams;
import dev.ballast.jobs.date.internal.Schedules;
import dev.ballast.jobs.date.internal.Time;
import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.product.ParCurve;
import dev.ballast.product.Periods;
import dev.ballast.refusal.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Bootstraps a curve from the rates of swaps that start today, and have the dates and accruals that the job would give them. */
record ParRates(Timeline timeline, Value frequency, Consumer<String> warn) {
    /** From pairs of a maturity and a rate. */
    Map<Double, Double> zeroRates(List<List<Value>> pairs) {
        if (!Schedules.isFrequency(frequency.text()) || Schedules.hasEnd(frequency)) {
            throw frequency.mustBe("a tenor such as 6M, or a word such as annual");
        }
        ParCurve curve = ParCurve.empty();
        List<String> slips = new ArrayList<>();
        for (List<Value> pair : pairs.stream()
                .sorted(Comparator.comparingDouble(own -> timeline.years(own.get(0))))
                .toList()) {
            Value rate =
                    new Value("a par rate", pair.get(1).where(), pair.get(1).content());
            Slips.ofRate(rate).ifPresent(slips::add);
            Slips.ofTime(pair.get(0), timeline.time(pair.get(0))).ifPresent(slips::add);
            // A curve's times are years of interest, which under 30/360 are not those of the clock.
            List<Time> dates = new Schedules(timeline).times(frequency, timeline.today(), pair.get(0));
            if (dates.isEmpty()) {
                throw pair.get(0).error("the curve has the time " + pair.get(0).text() + ", which is not after today");
            }
            List<Double> ends = dates.stream()
                    .map(date -> timeline.accrual(timeline.today(), date))
                    .toList();
            List<Double> accruals = Streams.zip(
                            Stream.concat(Stream.of(timeline.today()), dates.stream()),
                            dates.stream(),
                            timeline::accrual)
                    .toList();
            ParCurve shorter = curve;
            curve = InputException.locating(
                    rate.where(), () -> shorter.with(rate.number(), new Periods(0, ends, accruals, Map.of())));
        }
        slips.stream().findFirst().ifPresent(warn);
        return curve.zeroRates();
    }
}
