package dev.ballast.pricing.portfolio.internal;

import dev.ballast.discount.Discount;
import dev.ballast.mlmc.BatchRunner;
import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.Progress;
import dev.ballast.mlmc.RunStore;
import dev.ballast.model.Model;
import dev.ballast.random.Simd;
import dev.ballast.scheme.StepScheme;
import dev.ballast.scheme.catalogue.internal.Schemes;
import dev.ballast.scheme.internal.SchemeChoice;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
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
        List<StepScheme> addedSchemes,
        Estimation estimator,
        boolean fast,
        Optional<FixedRun> fixed,
        Ladder ladder,
        boolean isGiles,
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

    /** What the user has fixed of the levels. */
    public record Ladder(OptionalLong baseSteps, OptionalInt refinement, OptionalInt mostLevel) {
        public static final Ladder FREE = new Ladder(OptionalLong.empty(), OptionalInt.empty(), OptionalInt.empty());

        public boolean fixesGrids() {
            return baseSteps.isPresent() || refinement.isPresent();
        }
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
                List.of(),
                Estimation.AUTO,
                false,
                Optional.empty(),
                Ladder.FREE,
                false,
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
                d.addedSchemes,
                d.estimator,
                d.fast,
                d.fixed,
                d.ladder,
                d.isGiles,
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
        public List<StepScheme> addedSchemes = addedSchemes();
        public Estimation estimator = estimator();
        public boolean fast = fast();
        public Optional<FixedRun> fixed = fixed();
        public Ladder ladder = ladder();
        public boolean isGiles = isGiles();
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
        return Controller.create()
                .seed(ownSeed)
                .runner(runner)
                .progress(progress)
                .maxLevel(ladder.mostLevel().orElse(Integer.MAX_VALUE));
    }

    /** Whether the user has chosen the controller or its levels, which only plain prices obey. */
    public boolean isExperiment() {
        return isGiles || !ladder.equals(Ladder.FREE);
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
