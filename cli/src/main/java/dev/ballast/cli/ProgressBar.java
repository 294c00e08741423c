package dev.ballast.cli;

import com.google.common.base.Strings;
import dev.ballast.cli.report.Advice;
import dev.ballast.cli.report.Cell;
import dev.ballast.mlmc.Progress;
import java.io.PrintWriter;
import java.util.function.LongSupplier;
import picocli.CommandLine;

/** Shows the share done and the time left on one line of a terminal, once a run has proved not to be short. */
final class ProgressBar implements Progress, AutoCloseable {
    private static final int WIDTH = 30;
    private static final long FIRST_DELAY_NANOS = 700_000_000;
    private static final long PAUSE_NANOS = 200_000_000;

    private final PrintWriter err;
    private final boolean isShown;
    private final LongSupplier clock;
    private final long start;
    private long nextDrawing;
    private int drawn;
    private boolean mayAdvise;

    ProgressBar(PrintWriter err, boolean isShown, LongSupplier clock) {
        this.err = err;
        this.isShown = isShown;
        this.clock = clock;
        this.start = clock.getAsLong();
        this.nextDrawing = FIRST_DELAY_NANOS;
    }

    /** Java cannot tell whether standard error is a terminal, so the launcher does. */
    static ProgressBar on(CommandLine.Model.CommandSpec command) {
        return new ProgressBar(
                command.commandLine().getErr(), Boolean.getBoolean("ballast.terminal"), System::nanoTime);
    }

    @Override
    public void update(double done, double expected) {
        long elapsed = clock.getAsLong() - start;
        if (isShown && elapsed >= nextDrawing && done > 0 && Double.isFinite(expected)) {
            nextDrawing = elapsed + PAUSE_NANOS;
            double share = Math.min(1, done / expected);
            if (mayAdvise && elapsed * 1e-9 / share > Advice.LONG_SECONDS && elapsed > 3 * FIRST_DELAY_NANOS) {
                mayAdvise = false;
                clear();
                err.println(Advice.FAST);
            }
            int filled = (int) (share * WIDTH);
            draw("[" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] " + (int) (100 * share) + "%, about "
                    + Cell.seconds(Math.ceil(elapsed * 1e-9 * (1 / share - 1))).shown() + " left");
        }
    }

    private void draw(String line) {
        err.print("\r" + Strings.padEnd(line, drawn, ' ') + "\r");
        err.flush();
        drawn = line.length();
    }

    @Override
    public void close() {
        clear();
    }

    void clear() {
        if (drawn > 0) {
            draw("");
        }
    }

    /** Mentions {@code --fast} once, if the run looks long. */
    void adviseIf(boolean isSlowMethod) {
        mayAdvise = isSlowMethod;
    }
}
