package dev.ballast.cli;

import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.internal.Method;
import dev.ballast.pricing.portfolio.internal.Limits;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import picocli.CommandLine.Option;

/** The time limit of a command that has no estimate to give on the way. */
final class TimeLimitOption {
    private Optional<Duration> limit = Optional.empty();

    @Option(names = "--time-limit", paramLabel = "TIME", description = "Give up after this long, as in 30s or 5m.")
    void limit(String text) {
        limit = Method.read(Optional.empty(), Map.of("time_limit", Value.of("--time-limit", "", text)))
                .timeLimit();
    }

    <T> T complete(Supplier<T> task) {
        return complete(Optional.empty(), task);
    }

    /** Within the option's limit, or else the job's. */
    <T> T complete(Optional<Duration> ofJob, Supplier<T> task) {
        return new Limits(limit.or(() -> ofJob), OptionalDouble.empty(), () -> false).complete(task);
    }
}
