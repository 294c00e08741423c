package dev.ballast.pricing;

import static dev.ballast.refusal.RefusalException.require;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.ballast.formula.Schedule;
import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.pricing.portfolio.internal.Settings;
import dev.ballast.pricing.run.internal.ControllerRuns;
import dev.ballast.product.Credit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PrimitiveIterator;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What trades may be worth later, under the pricing measure, by nested MLMC. V is the value at a future time, in money, of all that they
 * pay strictly after it, and D is the discount factor to that time. Each error allows for the bias of the time steps and of the inner paths.
 *
 * <pre>
 * Exposure.Profile profile = Exposure.of(pricer.totalTolerance(1000), List.of(0.25, 0.5)).pfe(0.95).run(trades);
 * </pre>
 *
 * <p>It is immutable: each setting returns a new one.
 */
public final class Exposure {
    /** A quantile rests on the few paths near it, so by default it may err this many times as much as a mean. */
    private static final double QUANTILE_LOOSENESS = 8;

    /** What is estimated. */
    public enum Measure {
        /** E[D max(V, 0)]. */
        EPE,
        /** E[D min(V, 0)]. */
        ENE,
        /** A quantile of V, not discounted. */
        PFE,
        /** The expected discounted loss at the counterparty's default, over the whole life. Its time is that of the last payment. */
        CVA,
        /** A quantile of today's value less V and less the payments until then. */
        VAR,
        /** The mean of that loss beyond its quantile. */
        SHORTFALL
    }

    /** One measure of one netting set at a time in years. The estimate and the tolerance are in money. */
    public record Result(String set, double time, Measure measure, Estimate estimate, double tolerance) {}

    /** The results by set and then by time, and all the path steps that they took. */
    public record Profile(List<Result> results, long work) {
        /** Copies the results. */
        public Profile {
            results = List.copyOf(results);
        }
    }

    private record Counterparty(Credit credit, double recovery) {}

    private final Pricer pricer;
    private final List<Double> times;
    private final Map<Measure, Double> chances;
    private final Optional<Counterparty> counterparty;
    private final OptionalDouble quantileTolerance;

    private Exposure(
            Pricer pricer,
            List<Double> times,
            Map<Measure, Double> chances,
            Optional<Counterparty> counterparty,
            OptionalDouble quantileTolerance) {
        this.pricer = pricer;
        this.times = times;
        this.chances = chances;
        this.counterparty = counterparty;
        this.quantileTolerance = quantileTolerance;
    }

    /**
     * Expected exposures at these times in years. Their tolerance is the pricer's total tolerance, or else the sum over the trades of the
     * notional's size times the tolerance. The pricer's limits hold for the whole run.
     */
    public static Exposure of(Pricer pricer, List<Double> times) {
        Settings settings = pricer.settings();
        require(
                settings.relativeTolerance().isEmpty() && settings.fixed().isEmpty(),
                "exposure takes a tolerance or a total tolerance, and neither a relative one nor a fixed run");
        require(!settings.isExperiment(), "exposure takes none of controller, base_steps, refine and max_level");
        require(
                settings.estimator() != Settings.Estimation.EXACT
                        && settings.estimator() != Settings.Estimation.UNBIASED
                        && settings.estimator() != Settings.Estimation.MLQMC,
                "exposure takes the estimator auto, mlmc or single");
        return new Exposure(
                pricer,
                times.stream()
                        .map(time -> Schedule.time("a time of the exposure", time))
                        .distinct()
                        .sorted()
                        .toList(),
                Map.of(),
                Optional.empty(),
                OptionalDouble.empty());
    }

    /** Adds the potential future exposure: the level that V stays below with this chance, such as 0.95. */
    public Exposure pfe(double chance) {
        return with(Measure.PFE, chance);
    }

    /** Adds the value at risk and the shortfall at this chance, such as 0.99. */
    public Exposure valueAtRisk(double chance) {
        require(chance > 0.5, "the chance of var is %s; it must be between 0.5 and 1, such as 0.99", chance);
        return with(Measure.VAR, chance).with(Measure.SHORTFALL, chance);
    }

    private Exposure with(Measure measure, double chance) {
        require(
                chance >= 1e-9 && chance <= 1 - 1e-9,
                "the chance of %s is %s; it must be between 0 and 1, such as 0.95",
                measure.name().toLowerCase(Locale.ROOT),
                chance);
        Map<Measure, Double> more = new TreeMap<>(chances);
        more.put(measure, chance);
        return new Exposure(pricer, times, more, counterparty, quantileTolerance);
    }

    /** Adds the credit valuation adjustment, for a counterparty that defaults in this way and then pays this share of what it owes. */
    public Exposure cva(Credit credit, double recovery) {
        require(recovery >= 0 && recovery <= 1, "recovery is %s; it must be from 0 to 1, such as 0.4", recovery);
        return new Exposure(pricer, times, chances, Optional.of(new Counterparty(credit, recovery)), quantileTolerance);
    }

    /** Sets the error allowed in pfe, var and shortfall, in money. By default it is eight times that of an expected exposure. */
    public Exposure quantileTolerance(double amount) {
        return new Exposure(pricer, times, chances, counterparty, OptionalDouble.of(Controller.checkTolerance(amount)));
    }

    /** As {@link #run(Map)}, for one netting set, whose name is empty. */
    public Profile run(List<Trade> trades) {
        return run(Map.of("", trades));
    }

    /**
     * Estimates every measure for each netting set.
     *
     * @throws IllegalArgumentException if a trade cannot be priced, or has exercise dates
     */
    public Profile run(Map<String, List<Trade>> sets) {
        Settings settings = pricer.settings();
        int tasks = sets.size() * (1 + times.size() * (1 + chances.size()) + (counterparty.isPresent() ? 1 : 0));
        ControllerRuns runs = new ControllerRuns(settings, new Limits(settings), tasks);
        Map<String, NettingSet> prepared =
                Maps.toMap(sets.keySet(), name -> new NettingSet(settings, requireNonNull(sets.get(name)), runs));
        if (chances.containsKey(Measure.VAR) || counterparty.isPresent()) {
            prepared.values().forEach(set -> set.refuseCreditTrades(counterparty.isPresent() ? "cva" : "var"));
        }
        // Each task gets an equal share of the time and the work that are left.
        PrimitiveIterator.OfDouble shares = IntStream.range(0, tasks)
                .mapToDouble(done -> 1.0 / (tasks - done))
                .iterator();
        List<Result> results = new ArrayList<>();
        prepared.forEach((name, set) -> {
            double tolerance = set.tolerance();
            double ofQuantile = quantileTolerance.orElse(QUANTILE_LOOSENESS * tolerance);
            set.priceToday(
                    chances.containsKey(Measure.VAR)
                            ? Math.min(tolerance, ofQuantile * NettingSet.TODAYS_SHARE)
                            : tolerance,
                    shares.nextDouble());
            for (double time : times) {
                List<Estimate> expected = set.expected(time, shares.nextDouble());
                results.add(new Result(name, time, Measure.EPE, expected.get(0), tolerance));
                results.add(new Result(name, time, Measure.ENE, expected.get(1), tolerance));
                chances.forEach((measure, chance) -> results.add(new Result(
                        name,
                        time,
                        measure,
                        set.quantile(measure, time, chance, ofQuantile, shares.nextDouble()),
                        ofQuantile)));
            }
            counterparty.ifPresent(own -> results.add(new Result(
                    name,
                    set.lastPayment(),
                    Measure.CVA,
                    set.cva(own.credit(), 1 - own.recovery(), shares.nextDouble()),
                    tolerance)));
        });
        return new Profile(results, runs.limits().work());
    }

    /** The time in years after which the trades pay nothing. */
    public static double lastPayment(Pricer pricer, List<Trade> trades) {
        return alone(pricer, trades).lastPayment();
    }

    /** The levels of the trades' expected positive exposure at a time, for a {@link Study}. */
    public static LevelSampler sampler(Pricer pricer, List<Trade> trades, double time) {
        return alone(pricer, trades).epeSampler(Schedule.time("the time of the exposure", time));
    }

    private static NettingSet alone(Pricer pricer, List<Trade> trades) {
        return new NettingSet(
                pricer.settings(), trades, new ControllerRuns(pricer.settings(), new Limits(pricer.settings()), 1));
    }
}
