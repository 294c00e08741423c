package dev.ballast.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Turns Ctrl-C and SIGTERM into a request to stop, and holds the process until a command that heeds it has reported. Before there is anything to report, the process ends at once. */
final class Interruption implements BooleanSupplier {
    private static final long PATIENCE_SECONDS = 60;

    private final CompletableFuture<Integer> status = new CompletableFuture<>();
    private volatile boolean isHeeded;
    private volatile boolean isRequested;

    void install() {
        Runtime.getRuntime().addShutdownHook(new Thread(this::hold, "ballast-interruption"));
    }

    private void hold() {
        if (!isHeeded && !status.isDone()) {
            System.err.println("ballast: the run was stopped before it had any result");
            Runtime.getRuntime().halt(Main.PARTLY_DONE);
        } else if (!status.isDone()) {
            isRequested = true;
            Runtime.getRuntime()
                    .halt(status.completeOnTimeout(Main.PARTLY_DONE, PATIENCE_SECONDS, TimeUnit.SECONDS)
                            .join());
        }
    }

    BooleanSupplier heed() {
        isHeeded = true;
        return this;
    }

    void finish(int exitStatus) {
        status.complete(exitStatus);
    }

    @Override
    public boolean getAsBoolean() {
        return isRequested;
    }
}
