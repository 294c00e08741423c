package dev.ballast.pricing;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.primitives.Doubles;
import dev.ballast.claim.internal.Binding;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Range;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.mlmc.Progress;
import dev.ballast.mlmc.SampleMoments;
import dev.ballast.mlmc.Tally;
import dev.ballast.pricing.exposure.internal.FutureValue;
import dev.ballast.pricing.exposure.internal.NestedSampler;
import dev.ballast.pricing.portfolio.internal.Holding;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.pricing.portfolio.internal.Position;
import dev.ballast.pricing.portfolio.internal.Settings;
import dev.ballast.pricing.run.internal.ControllerRuns;
import dev.ballast.product.Bermudan;
import dev.ballast.product.Credit;
import dev.ballast.product.Option;
import dev.ballast.refusal.RefusalException;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Estimates the measures of {@link Exposure} for trades whose values offset each other. Each takes a share of the limits that are left. */
final class NettingSet {
    /** Today's value gets this share of the tolerance of a loss from today. */
    static final double TODAYS_SHARE = 0.2;

    /** The first look at a law takes this many samples, or a tenth of the work allowed, with enough inner paths not to blur it much. */
    private static final int FIRST_SAMPLES = 1024;

    private static final int FIRST_LEVEL = 3;

    /** Its grid reaches so many deviations to each side of the mean. */
    private static final double FIRST_REACH = 4;

    private static final int FIRST_CELLS = 128;

    private final Settings settings;
    private final List<Trade> trades;
    private final ControllerRuns runs;
    private final Portfolio portfolio;
    private final double tolerance;
    private final NavigableSet<Double> paymentTimes = new TreeSet<>(List.of(0.0));
    private Estimate today = Limits.NOT_REACHED;
    private double resolvingStep = Double.POSITIVE_INFINITY;
    private BooleanSupplier stop = () -> false;
    private double lastWork = Double.POSITIVE_INFINITY;
    private long runsBegun;

    NettingSet(Settings given, List<Trade> trades, ControllerRuns runs) {
        this.settings = given.plain();
        this.trades = trades;
        this.runs = runs;
        this.tolerance = given.totalTolerance()
                .orElse(Math.max(
                        1e-30,
                        trades.stream()
                                .mapToDouble(trade -> Math.abs(trade.notional())
                                        * trade.tolerance().orElse(given.tolerance()))
                                .sum()));
        double gross = Math.max(
                1e-30,
                trades.stream().mapToDouble(trade -> Math.abs(trade.notional())).sum());
        trades.forEach(trade -> require(
                !(trade.product() instanceof Bermudan),
                "trade %s has exercise dates, and exposure does not cover early exercise; leave it out with --trade, or book its European",
                trade.id()));
        require(
                trades.stream()
                                .flatMap(trade -> FutureValue.credit(trade.product()).stream())
                                .distinct()
                                .count()
                        <= 1,
                "exposure draws one default on each path, so the credit trades of a netting set must all be on one name");
        this.portfolio = Portfolio.of(
                settings,
                trades.stream()
                        .map(trade -> new Holding(trade.id(), trade.product(), trade.notional(), tolerance / gross))
                        .toList());
        for (Position position : portfolio.positions()) {
            if (position instanceof Position.Settled settled
                    && !settled.estimate().hasValue()) {
                throw new RefusalException("trade " + position.holding().id() + ": "
                        + String.join(" ", settled.estimate().notes()));
            }
            position.holding()
                    .product()
                    .payments(portfolio.market())
                    .forEach(payment -> paymentTimes.add(payment.time()));
        }
    }

    double tolerance() {
        return tolerance;
    }

    double lastPayment() {
        return paymentTimes.last();
    }

    void refuseCreditTrades(String measure) {
        trades.forEach(trade -> require(
                FutureValue.credit(trade.product()).isEmpty(),
                "%s does not cover the credit trade %s, since %s; leave it out with --trade",
                measure,
                trade.id(),
                measure.equals("cva")
                        ? "a job has one credit, which cannot be both the counterparty's and the trade's"
                        : "the time of a default is not drawn"));
    }

    private void begin(double share) {
        stop = runs.limits().afterEither(share);
        lastWork = runs.limits().work() + runs.limits().workShare(share).orElse(Double.POSITIVE_INFINITY);
    }

    /** Prices what is paid after today. That run's search and audit also tell how short a step must be to resolve the payoffs. */
    void priceToday(double ownTolerance, double share) {
        begin(share);
        Settings own = settings.with(next -> {
            next.totalTolerance = OptionalDouble.of(ownTolerance);
            next.maxWork = runs.limits().workShare(share);
            next.timeLimit = Optional.empty();
            next.cancelled = stop;
            next.progress = Progress.NONE;
        });
        Valuation valuation = new PricingRun(own, trades).price();
        runs.limits().spend(valuation.work());
        double paidToday = portfolio.positions().stream()
                .map(Position::holding)
                .mapToDouble(holding -> holding.notional() * FutureValue.paidToday(holding.product(), portfolio))
                .sum();
        boolean hasAll =
                valuation.prices().stream().allMatch(price -> price.estimate().hasValue());
        today = hasAll ? valuation.total().plus(Estimate.exact(-paidToday)) : Limits.NOT_REACHED;
        resolvingStep = lastPayment()
                / valuation.prices().stream()
                        .flatMap(price -> price.estimate().levels().stream())
                        .mapToDouble(level -> (double) level.steps())
                        .max()
                        .orElse(0);
    }

    private List<Estimate> run(
            FutureValue value, List<Node> outputs, double range, boolean jumps, double ownTolerance) {
        // Each run has random numbers of its own.
        long seed = settings.seed()
                + 0x632BE59BD9B4E019L * ++runsBegun
                + trades.stream().map(Trade::id).toList().hashCode();
        NestedSampler sampler = value.sampler(outputs, range, jumps, resolvingStep);
        OptionalDouble allowed = DoubleStream.of(
                        Math.max(1, lastWork - runs.limits().work()))
                .filter(Double::isFinite)
                .findFirst();
        return runs
                .run(
                        seed,
                        sampler,
                        sampler.definition(),
                        outputs.stream().mapToDouble(any -> ownTolerance).toArray(),
                        allowed,
                        stop)
                .outputs()
                .stream()
                .map(estimate -> !estimate.hasValue() || jumps || value.hasFiniteVariance()
                        ? estimate
                        : doubted(estimate, "A trade may have no finite variance on this model; cap it with min."))
                .map(estimate -> estimate.status() == Estimate.Status.OK && today.status() != Estimate.Status.OK
                        ? doubted(estimate, "Today's value did not converge, so the steps may be too long for a trade.")
                        : estimate)
                .toList();
    }

    private static Estimate doubted(Estimate estimate, String reason) {
        return estimate.withStatus(Estimate.Status.NOT_CONVERGED).withNotes(List.of(reason));
    }

    private <T> Optional<T> attempt(double share, Supplier<T> task) {
        begin(share);
        return runs.limits().admits(Limits.Stage.RUN) ? runs.limits().pursue(task) : Optional.empty();
    }

    private static Node part(Builtin side, Node value) {
        return Nodes.apply(side, value, Node.ZERO);
    }

    LevelSampler epeSampler(double time) {
        require(
                time > 0 && time < lastPayment(),
                "the time of the exposure is %s; it must be after today and before the last payment, at %s",
                time,
                lastPayment());
        FutureValue value = new FutureValue(portfolio, time, tolerance);
        return value.sampler(List.of(part(Builtin.MAX, value.discounted())), value.range(), false, resolvingStep);
    }

    /** The positive and the negative part. */
    List<Estimate> expected(double time, double share) {
        if (time >= lastPayment()) {
            return List.of(Estimate.exact(0), Estimate.exact(0));
        } else if (time == 0) {
            return DoubleStream.of(Math.max(0, today.value()), Math.min(0, today.value()))
                    .mapToObj(own -> today.plus(Estimate.exact(own - today.value())))
                    .toList();
        }
        return attempt(share, () -> {
                    FutureValue value = new FutureValue(portfolio, time, tolerance);
                    return run(
                            value,
                            List.of(part(Builtin.MAX, value.discounted()), part(Builtin.MIN, value.discounted())),
                            value.range(),
                            false,
                            tolerance);
                })
                .orElse(List.of(Limits.NOT_REACHED, Limits.NOT_REACHED));
    }

    Estimate quantile(Exposure.Measure measure, double time, double chance, double ownTolerance, double share) {
        boolean isLoss = measure != Exposure.Measure.PFE;
        if (time == 0 || (!isLoss && time >= lastPayment())) {
            return time == 0 && !isLoss ? today : Estimate.exact(0);
        }
        return attempt(share, () -> {
                    FutureValue value = new FutureValue(portfolio, Math.min(time, lastPayment()), tolerance);
                    if (!isLoss) {
                        return new QuantileSearch(new FutureLaw(value, value.value(), chance), chance).to(ownTolerance);
                    }
                    QuantileSearch search = new QuantileSearch(
                            new FutureLaw(value, Nodes.times(-1, Nodes.plus(value.value(), value.paid())), chance),
                            chance);
                    double left = (1 - TODAYS_SHARE) * ownTolerance;
                    return today.plus(measure == Exposure.Measure.VAR ? search.to(left) : search.shortfall(left));
                })
                .orElse(Limits.NOT_REACHED);
    }

    /** The loss at default is a share of the positive exposure. */
    Estimate cva(Credit credit, double loss, double share) {
        credit.check(portfolio.market(), lastPayment());
        if (loss == 0 || lastPayment() == 0) {
            return Estimate.exact(0);
        }
        NavigableSet<Double> jumps = new TreeSet<>(paymentTimes);
        jumps.addAll(credit.breakpoints(portfolio.market(), lastPayment()));
        return attempt(
                        share,
                        () -> new TimeIntegration(jumps, settings.seed(), stop)
                                .of(tolerance / loss, (time, ownTolerance) -> {
                                    FutureValue value = new FutureValue(portfolio, time, tolerance);
                                    Node density = credit.density(portfolio.market(), time)
                                            .node();
                                    double most = portfolio
                                            .space()
                                            .likelyRange(new Binding(portfolio.space()).bind(density), time)
                                            .high();
                                    Node output =
                                            Nodes.times(value.ofPast(density), part(Builtin.MAX, value.discounted()));
                                    return most == 0
                                            ? Estimate.exact(0)
                                            : run(value, List.of(output), most * value.range(), false, ownTolerance)
                                                    .get(0);
                                }))
                .orElse(Limits.NOT_REACHED)
                .times(loss);
    }

    /** The law of a formula of a future value, near one of its quantiles. */
    private final class FutureLaw implements Law {
        private final FutureValue value;
        private final Node formula;

        private final double chance;

        FutureLaw(FutureValue value, Node formula, double chance) {
            this.chance = chance;
            this.value = value;
            this.formula = formula;
        }

        @Override
        public Range range() {
            return formula instanceof Node.Constant constant ? Range.of(constant.value()) : Range.ALL;
        }

        /** Where the law is dense, the inner paths' bias is large and dear to remove. So a rough look first narrows the span to the quantile. */
        @Override
        public Range likelyRange() {
            SampleMoments first = look(List.of(formula), 0).get(0);
            double cell = Math.max(tolerance, FIRST_REACH * Math.sqrt(first.variance())) * 2 / FIRST_CELLS;
            List<Double> levels = IntStream.rangeClosed(0, FIRST_CELLS)
                    .mapToObj(k -> first.mean() + cell * (k - FIRST_CELLS / 2))
                    .toList();
            List<SampleMoments> below = look(isBelow(levels), FIRST_LEVEL);
            DoubleUnaryOperator reaching = own -> levels.get((int) Math.min(
                    FIRST_CELLS, below.stream().filter(cdf -> cdf.mean() < own).count()));
            double margin = Math.min(chance, 1 - chance) / 2;
            return new Range(reaching.applyAsDouble(chance - margin) - cell, reaching.applyAsDouble(chance + margin));
        }

        private List<SampleMoments> look(List<Node> outputs, int wantedLevel) {
            NestedSampler sampler = value.sampler(outputs, Double.POSITIVE_INFINITY, false, resolvingStep);
            int level = Math.min(wantedLevel, sampler.finestLevel().orElse(wantedLevel));
            long samples = (long) Doubles.constrainToRange(
                    (lastWork - runs.limits().work()) / (10 * sampler.work(level, false)), 2, FIRST_SAMPLES);
            runs.limits().spend((long) (samples * sampler.work(level, false)));
            return settings
                    .controller(~settings.seed())
                    .progress(Progress.NONE)
                    .sample(sampler, level, false, samples)
                    .stream()
                    .map(Tally::fine)
                    .toList();
        }

        private List<Node> isBelow(List<Double> levels) {
            return levels.stream()
                    .map(level -> Nodes.not(Nodes.greater(formula, Nodes.constant(level))))
                    .toList();
        }

        @Override
        public List<Estimate> cdf(List<Double> levels, double ownTolerance) {
            return run(value, isBelow(levels), 1, true, ownTolerance);
        }

        @Override
        public Estimate excess(Option side, double level, double ownTolerance) {
            Node beyond = Nodes.times(side == Option.CALL ? 1 : -1, Nodes.minus(formula, Nodes.constant(level)));
            return run(
                            value,
                            List.of(part(Builtin.MAX, beyond)),
                            value.range() + value.rangeOfPaid(),
                            false,
                            ownTolerance)
                    .get(0);
        }
    }
}
