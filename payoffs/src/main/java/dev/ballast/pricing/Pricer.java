package dev.ballast.pricing;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.discount.Discount;
import dev.ballast.mlmc.BatchRunner;
import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.Progress;
import dev.ballast.mlmc.RunStore;
import dev.ballast.model.Model;
import dev.ballast.pricing.portfolio.internal.Settings;
import dev.ballast.product.Product;
import dev.ballast.random.Simd;
import dev.ballast.scheme.StepScheme;
import dev.ballast.scheme.catalogue.internal.Schemes;
import dev.ballast.scheme.internal.SchemeChoice;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Prices products on a model, each to a root-mean-square tolerance.
 *
 * <pre>
 * var model = BallModel.of(7, Math.sqrt(2), 0.7, 0.7);
 * Price price = Pricer.of(model).tolerance(1e-4).price(Vanilla.call("x1", 0.1, 1.0));
 * </pre>
 *
 * <p>A pricer is immutable: each setting returns a new one. The same settings give the same bits on any machine.
 */
public final class Pricer {
    /** The tolerance unless another is given. */
    public static final double DEFAULT_TOLERANCE = Settings.DEFAULT_TOLERANCE;

    private final Settings settings;

    private Pricer(Settings settings) {
        this.settings = settings;
    }

    /** A pricer with no discounting and the default seed, on all cores. */
    public static Pricer of(Model model) {
        return new Pricer(Settings.of(model));
    }

    private Pricer with(Consumer<Settings.Draft> change) {
        return new Pricer(settings.with(change));
    }

    /** The model. */
    public Model model() {
        return settings.model();
    }

    /** The same settings on another model. */
    public Pricer model(Model model) {
        return with(next -> next.model = model);
    }

    /** How payments are discounted. */
    public Discount discount() {
        return settings.discount();
    }

    /** Sets how payments are discounted. */
    public Pricer discount(Discount discount) {
        return with(next -> next.discount = discount);
    }

    /** Sets the root-mean-square error allowed per unit of notional, for trades with none of their own. */
    public Pricer tolerance(double tolerance) {
        return with(next -> next.statedTolerance = OptionalDouble.of(Controller.checkTolerance(tolerance)));
    }

    /** Asks for each price to within a share of itself, such as 0.01. A tolerance that is stated too counts if it is met first. Ends any {@link #totalTolerance}. */
    public Pricer relativeTolerance(double share) {
        require(
                share > 0 && share < 1,
                "relative_tolerance is %s; it must be above 0 and below 1, such as 0.01",
                share);
        return with(next -> {
            next.relativeTolerance = OptionalDouble.of(share);
            next.greeksTolerance = OptionalDouble.empty();
            next.totalTolerance = OptionalDouble.empty();
        });
    }

    /** Asks for the total value to within an amount of money, as a root-mean-square error. No other tolerance then binds. */
    public Pricer totalTolerance(double amount) {
        require(
                amount >= 1e-30 && amount <= 1e30,
                "total_tolerance is %s; it must be an amount above 0, such as 5000",
                amount);
        return with(next -> {
            next.totalTolerance = OptionalDouble.of(amount);
            next.relativeTolerance = OptionalDouble.empty();
        });
    }

    /**
     * Asks for {@link #greeks}, and for each of the total's to within an amount of money, as a root-mean-square error. The amount is
     * for a desk's move: 1% of an asset or of a band's width, a point of volatility, a basis point, a day, or 1% of any other
     * parameter's natural scale over a year.
     *
     * @throws IllegalArgumentException unless a {@link #totalTolerance} has been set. Whatever ends that one ends this too.
     */
    public Pricer greeksTolerance(double amount) {
        require(
                amount >= 1e-30 && amount <= 1e30,
                "greeks_tolerance is %s; it must be an amount above 0, such as 500",
                amount);
        require(
                settings.totalTolerance().isPresent(),
                "greeks_tolerance needs a total_tolerance; give the error allowed in the total value too");
        return greeks(true).with(next -> next.greeksTolerance = OptionalDouble.of(amount));
    }

    /** The tolerance of trades with none of their own. */
    public double tolerance() {
        return settings.tolerance();
    }

    /** The seed. */
    public long seed() {
        return settings.seed();
    }

    /** Sets the seed; 0 is a seed like any other. */
    public Pricer seed(long seed) {
        return with(next -> next.seed = seed);
    }

    /** Sets the number of threads, which cannot change a result. */
    public Pricer threads(int count) {
        return runner(BatchRunner.threads(count));
    }

    /** Sets where batches of paths run, which cannot change a result. */
    public Pricer runner(BatchRunner runner) {
        return with(next -> next.runner = runner);
    }

    /** Sets whether the Vector API may be used, which cannot change a result. */
    public Pricer simd(Simd simd) {
        return with(next -> next.simd = simd);
    }

    /** Sets the scheme by its name, such as auto, semi-implicit or milstein. It must be defined for the model. */
    public Pricer scheme(String name) {
        return scheme(Schemes.named(name, settings.addedSchemes()));
    }

    /** Makes schemes of your own known, so that {@link #scheme} takes their names. */
    public Pricer addSchemes(List<? extends StepScheme> schemes) {
        List<StepScheme> all = Stream.concat(settings.addedSchemes().stream(), schemes.stream())
                .toList();
        Schemes.names(all);
        return with(next -> next.addedSchemes = all);
    }

    Pricer scheme(SchemeChoice choice) {
        choice.on(settings.model());
        return with(next -> next.scheme = choice);
    }

    /** Sets the estimator, and ends any {@link #fixedRun}. */
    public Pricer estimator(Estimator estimator) {
        return with(next -> {
            next.estimator = Settings.Estimation.valueOf(estimator.name());
            next.fixed = Optional.empty();
        });
    }

    /** Leaves to a pilot the scheme and the estimator, where they are {@code auto}, and smooths jumps where it can. */
    public Pricer fast(boolean fast) {
        return with(next -> next.fast = fast);
    }

    /** Asks for exactly this single-level run, whatever the tolerance. Its bias is not estimated. */
    public Pricer fixedRun(long steps, long samples) {
        require(steps >= 1, "steps is %s; it must be at least 1", steps);
        require(samples >= 2, "samples is %s; it must be at least 2", samples);
        return estimator(Estimator.SINGLE)
                .with(next -> next.fixed = Optional.of(new Settings.FixedRun(steps, samples)));
    }

    /** Uses Giles' algorithm as published, with no search and no audit, in place of Ballast's controller. It is a baseline for studies. */
    public Pricer gilesController(boolean isGiles) {
        return with(next -> next.isGiles = isGiles);
    }

    /** Fixes the steps of level 0, which must be enough for the trade's dates. */
    public Pricer baseSteps(long steps) {
        require(steps >= 1 && steps <= 1 << 30, "base_steps is %s; it must be from 1 to 2^30", steps);
        return with(next -> next.ladder =
                new Settings.Ladder(OptionalLong.of(steps), next.ladder.refinement(), next.ladder.mostLevel()));
    }

    /** Gives each level this many times the steps of the one below, in place of 2. */
    public Pricer refine(int factor) {
        require(factor >= 2 && factor <= 16, "refine is %s; it must be from 2 to 16", factor);
        return with(next -> next.ladder =
                new Settings.Ladder(next.ladder.baseSteps(), OptionalInt.of(factor), next.ladder.mostLevel()));
    }

    /** Lets no estimate use a finer level than this, counted from 0. One that needs more is not converged. */
    public Pricer maxLevel(int level) {
        require(level >= 0, "max_level is %s; it must be 0 or more", level);
        return with(next -> next.ladder =
                new Settings.Ladder(next.ladder.baseSteps(), next.ladder.refinement(), OptionalInt.of(level)));
    }

    /** Stops after about this many path steps in all, pilots, Greeks and scenarios included, with the best estimates so far. */
    public Pricer maxWork(double steps) {
        require(steps > 0, "max_work is %s; it must be a number of path steps above 0", steps);
        return with(next -> next.maxWork = OptionalDouble.of(steps));
    }

    /** Adds {@link Price#greeks}, each with its errors. They aim at four tolerances per natural move of what is varied. */
    public Pricer greeks(boolean greeks) {
        return with(next -> next.greeks = greeks);
    }

    /** Adds the change of each price on these models, to its tolerance and on common random numbers. */
    public Pricer scenarios(List<Model> models) {
        return scenarios(models, Collections.nCopies(models.size(), 0.0));
    }

    /** Likewise, with a move of every continuously compounded interest rate beside each model; 0.0001 is a basis point. */
    public Pricer scenarios(List<Model> models, List<Double> rateMoves) {
        return scenarios(models, rateMoves, Collections.nCopies(models.size(), Map.of()));
    }

    /** Likewise, with moves of single points of the curve too, as {@link Discount#withPointsMoved} takes them. */
    public Pricer scenarios(List<Model> models, List<Double> rateMoves, List<Map<Integer, Double>> pointMoves) {
        require(pointMoves.size() == models.size(), "pointMoves is %s; it must have a map for each model", pointMoves);
        require(
                rateMoves.size() == models.size() && rateMoves.stream().allMatch(Double::isFinite),
                "rateMoves is %s; it must have a finite number for each model",
                rateMoves);
        return with(next -> next.scenarios = IntStream.range(0, models.size())
                .mapToObj(k -> new Settings.Scenario(models.get(k), rateMoves.get(k), Map.copyOf(pointMoves.get(k))))
                .toList());
    }

    /** Stops a pricing after about this long, with the best estimates so far. They then depend on the clock. */
    public Pricer timeLimit(Duration limit) {
        require(!limit.isNegative() && !limit.isZero(), "time_limit must be above 0");
        return with(next -> next.timeLimit = Optional.of(limit));
    }

    /** Stops a pricing with the best estimates so far, once this is true. It is asked often, on the thread that prices. To interrupt that thread is to ask for no estimates, but a {@link java.util.concurrent.CancellationException}. */
    public Pricer cancelWhen(BooleanSupplier cancelled) {
        return with(next -> next.cancelled = cancelled);
    }

    /** Keeps a pricing's samples in a store, and goes on from those that it has. One store may serve any trades and models. */
    public Pricer store(RunStore store) {
        return with(next -> next.store = Optional.of(store));
    }

    /** Sets who follows the run. */
    public Pricer progress(Progress progress) {
        return with(next -> next.progress = progress);
    }

    /**
     * Prices one unit of a product. Check {@link Price#isOk} if a limit may have stopped the run.
     *
     * @throws IllegalArgumentException if no price can be given
     */
    public Price price(Product product) {
        Price price = price(List.of(Trade.of("product", product))).prices().get(0);
        require(
                price.estimate().hasValue(),
                "%s",
                String.join(" ", price.estimate().notes()));
        return price;
    }

    /**
     * Prices trades, on shared paths where they can. A trade that cannot be priced fails alone.
     *
     * @throws IllegalArgumentException if the discounting or the scheme does not fit the model
     */
    public Valuation price(List<Trade> trades) {
        return new PricingRun(settings, trades).price();
    }

    /**
     * Prices trades, and keeps the levels, samples and random numbers of that run for other parameters.
     *
     * @throws IllegalArgumentException if a trade has no price
     */
    public FrozenPricer freeze(List<Trade> trades) {
        return new PricingRun(settings, trades).freeze();
    }

    /** Predicts the levels, samples and work from a short pilot, for MLMC and for a single level. */
    public Plan plan(List<Trade> trades) {
        return new PricingRun(settings, trades).plan();
    }

    /** For the parts of trades, which get no Greeks, no scenarios and no share of a total's tolerance. */
    Pricer forParts() {
        return with(next -> {
            next.greeks = false;
            next.scenarios = List.of();
            next.totalTolerance = OptionalDouble.empty();
            next.store = Optional.empty();
        });
    }

    Settings settings() {
        return settings;
    }
}
