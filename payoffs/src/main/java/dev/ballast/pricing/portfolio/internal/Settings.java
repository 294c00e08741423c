package dev.ballast.pricing.portfolio.internal;

import dev.ballast.discount.Discount;
import dev.ballast.mlmc.BatchRunner;
import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.Progress;
import dev.ballast.mlmc.RunStore;
import dev.ballast.model.Model;
import dev.ballast.pricing.Pricer;
import dev.ballast.random.Simd;
import dev.ballast.scheme.catalogue.internal.Schemes;
import dev.ballast.scheme.internal.SchemeChoice;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;

/** A pricer's choices. An instance is changed only while a new pricer is being made from a copy. */
public final class Settings {
    public final Model model;
    public Discount discount = Discount.none();
    public double tolerance = Pricer.DEFAULT_TOLERANCE;
    public long seed = Controller.DEFAULT_SEED;
    public BatchRunner runner = BatchRunner.allCores();
    public Simd simd = Simd.AUTO;
    public SchemeChoice scheme = Schemes.AUTO;
    public Estimation estimator = Estimation.AUTO;
    public boolean fast;
    public boolean greeks;
    public List<Scenario> scenarios = List.of();
    /** Added to every interest rate. */
    public double spread;

    public boolean isToleranceStated;
    public OptionalDouble relativeTolerance = OptionalDouble.empty();
    public OptionalDouble totalTolerance = OptionalDouble.empty();
    public Optional<Duration> timeLimit = Optional.empty();
    public BooleanSupplier cancelled = () -> false;
    public Optional<RunStore> store = Optional.empty();
    public Optional<FixedRun> fixed = Optional.empty();
    public OptionalDouble maxWork = OptionalDouble.empty();
    public Progress progress = Progress.NONE;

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

    /** Another model, and what is added to every interest rate. */
    public record Scenario(Model model, double spread) {}

    public Settings(Model model) {
        this.model = model;
    }

    public Settings copy(Model other) {
        Settings copy = new Settings(other);
        copy.discount = discount;
        copy.tolerance = tolerance;
        copy.seed = seed;
        copy.runner = runner;
        copy.simd = simd;
        copy.scheme = scheme;
        copy.estimator = estimator;
        copy.fast = fast;
        copy.greeks = greeks;
        copy.scenarios = scenarios;
        copy.spread = spread;
        copy.isToleranceStated = isToleranceStated;
        copy.relativeTolerance = relativeTolerance;
        copy.totalTolerance = totalTolerance;
        copy.timeLimit = timeLimit;
        copy.cancelled = cancelled;
        copy.store = store;
        copy.fixed = fixed;
        copy.maxWork = maxWork;
        copy.progress = progress;
        return copy;
    }

    public Controller controller(long ownSeed) {
        return Controller.create().seed(ownSeed).runner(runner).progress(progress);
    }

    /** For prices alone, each to its trade's own tolerance. */
    public Settings plain(Model other) {
        Settings plain = copy(other);
        plain.greeks = false;
        plain.scenarios = List.of();
        plain.relativeTolerance = OptionalDouble.empty();
        plain.totalTolerance = OptionalDouble.empty();
        return plain;
    }
}
