package dev.ballast.pricing.portfolio.internal;

import dev.ballast.discount.Discount;
import dev.ballast.mlmc.BatchRunner;
import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.Progress;
import dev.ballast.mlmc.RunStore;
import dev.ballast.model.Model;
import dev.ballast.random.Simd;
import dev.ballast.scheme.catalogue.internal.Schemes;
import dev.ballast.scheme.internal.SchemeChoice;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A pricer's choices.
 *
 * @param spread added to every interest rate
 * @param statedTolerance empty if the user gave none
 */
public record Settings(
        Model model,
        Discount discount,
        double spread,
        OptionalDouble statedTolerance,
        OptionalDouble relativeTolerance,
        OptionalDouble totalTolerance,
        OptionalDouble greeksTolerance,
        long seed,
        SchemeChoice scheme,
        Estimation estimator,
        boolean fast,
        Optional<FixedRun> fixed,
        boolean greeks,
        List<Scenario> scenarios,
        BatchRunner runner,
        Simd simd,
        Optional<Duration> timeLimit,
        OptionalDouble maxWork,
        BooleanSupplier cancelled,
        Optional<RunStore> store,
        Progress progress) {
    public static final double DEFAULT_TOLERANCE = 1e-3;

    /** The promised estimators, by the same names. */
    public enum Estimation {
        AUTO,
        EXACT,
        MLMC,
        MLQMC,
        SINGLE,
        UNBIASED
    }

    /** Exactly so many steps and samples, on one level. */
    public record FixedRun(long steps, long samples) {}

    /** Another model, what is added to every interest rate, and what to single points of the curve. */
    public record Scenario(Model model, double spread, Map<Integer, Double> pointMoves) {}

    public static Settings of(Model model) {
        OptionalDouble none = OptionalDouble.empty();
        return new Settings(
                model,
                Discount.none(),
                0,
                none,
                none,
                none,
                none,
                Controller.DEFAULT_SEED,
                Schemes.AUTO,
                Estimation.AUTO,
                false,
                Optional.empty(),
                false,
                List.of(),
                BatchRunner.allCores(),
                Simd.AUTO,
                Optional.empty(),
                none,
                () -> false,
                Optional.empty(),
                Progress.NONE);
    }

    /** A copy with some changes. */
    public Settings with(Consumer<Draft> changes) {
        Draft d = new Draft();
        changes.accept(d);
        return new Settings(
                d.model,
                d.discount,
                d.spread,
                d.statedTolerance,
                d.relativeTolerance,
                d.totalTolerance,
                d.greeksTolerance,
                d.seed,
                d.scheme,
                d.estimator,
                d.fast,
                d.fixed,
                d.greeks,
                d.scenarios,
                d.runner,
                d.simd,
                d.timeLimit,
                d.maxWork,
                d.cancelled,
                d.store,
                d.progress);
    }

    /** The components of the next settings. A draft lives only for one call of {@link #with}. */
    public final class Draft {
        public Model model = model();
        public Discount discount = discount();
        public double spread = spread();
        public OptionalDouble statedTolerance = statedTolerance();
        public OptionalDouble relativeTolerance = relativeTolerance();
        public OptionalDouble totalTolerance = totalTolerance();
        public OptionalDouble greeksTolerance = greeksTolerance();
        public long seed = seed();
        public SchemeChoice scheme = scheme();
        public Estimation estimator = estimator();
        public boolean fast = fast();
        public Optional<FixedRun> fixed = fixed();
        public boolean greeks = greeks();
        public List<Scenario> scenarios = scenarios();
        public BatchRunner runner = runner();
        public Simd simd = simd();
        public Optional<Duration> timeLimit = timeLimit();
        public OptionalDouble maxWork = maxWork();
        public BooleanSupplier cancelled = cancelled();
        public Optional<RunStore> store = store();
        public Progress progress = progress();
    }

    /** The tolerance of trades with none of their own. */
    public double tolerance() {
        return statedTolerance.orElse(DEFAULT_TOLERANCE);
    }

    public Controller controller(long ownSeed) {
        return Controller.create().seed(ownSeed).runner(runner).progress(progress);
    }

    /** For prices alone, each to its trade's own tolerance. */
    public Settings plain() {
        return with(next -> {
            next.greeks = false;
            next.scenarios = List.of();
            next.relativeTolerance = OptionalDouble.empty();
            next.totalTolerance = OptionalDouble.empty();
        });
    }
}
