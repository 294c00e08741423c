package dev.ballast.pricing;

import dev.ballast.discount.Discount;
import dev.ballast.mlmc.BatchRunner;
import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.Progress;
import dev.ballast.mlmc.RunStore;
import dev.ballast.model.Model;
import dev.ballast.random.Simd;
import dev.ballast.scheme.internal.Schemes;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;

/** A pricer's choices. An instance is changed only while a new pricer is being made from a copy. */
final class Settings {
    final Model model;
    Discount discount = Discount.none();
    double tolerance = Pricer.DEFAULT_TOLERANCE;
    long seed = Controller.DEFAULT_SEED;
    BatchRunner runner = BatchRunner.allCores();
    Simd simd = Simd.AUTO;
    String scheme = Schemes.AUTO;
    Estimator estimator = Estimator.AUTO;
    boolean fast;
    boolean greeks;
    List<Model> scenarios = List.of();
    Optional<Duration> timeLimit = Optional.empty();
    BooleanSupplier cancelled = () -> false;
    Optional<RunStore> store = Optional.empty();
    Optional<FixedRun> fixed = Optional.empty();
    OptionalDouble maxWork = OptionalDouble.empty();
    Progress progress = Progress.NONE;

    record FixedRun(long steps, long samples) {}

    Settings(Model model) {
        this.model = model;
    }

    Settings copy(Model other) {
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
        copy.timeLimit = timeLimit;
        copy.cancelled = cancelled;
        copy.store = store;
        copy.fixed = fixed;
        copy.maxWork = maxWork;
        copy.progress = progress;
        return copy;
    }

    double toleranceOf(Trade trade) {
        return trade.tolerance().orElse(tolerance);
    }
}
