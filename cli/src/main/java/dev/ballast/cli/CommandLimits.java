package dev.ballast.cli;

import com.google.common.base.Suppliers;
import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.mlmc.BatchRunner;
import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.Pricer;
import dev.ballast.pricing.portfolio.internal.Limits;
import dev.ballast.random.Simd;
import dev.ballast.random.internal.NormalStream;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** The time and the work that all the runs of one command share. */
final class CommandLimits {
    /** After a signal, the last pricing of a fit has this long, since without it there is no report. */
    private static final Duration LAST_PRICING = Duration.ofSeconds(3);

    private final Limits limits;

    CommandLimits(Optional<Duration> time, OptionalDouble work, BooleanSupplier cancelled) {
        limits = new Limits(time, work, cancelled);
    }

    static boolean wasNotReached(Estimate estimate) {
        return estimate.equals(Limits.NOT_REACHED);
    }

    /** Empty if a limit stopped the part. */
    static <T> Optional<T> unlessStopped(Supplier<T> part) {
        return Cancellation.unlessStopped(part);
    }

    /** Loads the quickest kernel now, so that no run is timed on one that is still to change. */
    static void warmUp(Simd simd) {
        NormalStream.expect(simd, Double.POSITIVE_INFINITY);
    }

    /** The result of a task that has nothing to show if it is stopped. */
    <T> T complete(Supplier<T> task) {
        return limits.complete(task);
    }

    /** True once this share of the time or of the work has gone. */
    BooleanSupplier after(double share) {
        return limits.afterEither(share);
    }

    /** Stops before the batch that would pass the limit. */
    BatchRunner rationing(BatchRunner runner) {
        return limits.rationing(runner);
    }

    /** For a second pricing, with the time and the work that the first has left. */
    Pricer forRest(Pricer pricer, long spent) {
        limits.spend(spent);
        Pricer rest = pricer.cancelWhen(limits.forPart(limits::isOver));
        return limits.workShare(1).stream().mapToObj(rest::maxWork).findFirst().orElse(rest);
    }

    Pricer forStudy(Pricer pricer, BatchRunner runner) {
        return pricer.runner(rationing(runner)).cancelWhen(limits::isOver);
    }

    Pricer forFit(Pricer pricer, BatchRunner runner) {
        Supplier<Limits> afterSignal =
                Suppliers.memoize(() -> new Limits(Optional.of(LAST_PRICING), OptionalDouble.empty(), () -> false));
        return pricer.runner(limits.counting(runner))
                .cancelWhen(limits.forPart(
                        () -> limits.isOver() && afterSignal.get().isOver()));
    }
}
