package dev.ballast.cli;

import dev.ballast.cli.input.Arguments;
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
        limit = Arguments.of(Map.of("time_limit", text)).timeLimit();
    }

    <T> T complete(Supplier<T> task) {
        return complete(Optional.empty(), task);
    }

    /** Within the option's limit, or else the job's. */
    <T> T complete(Optional<Duration> ofJob, Supplier<T> task) {
        return new CommandLimits(limit.or(() -> ofJob), OptionalDouble.empty(), () -> false).complete(task);
    }
}
