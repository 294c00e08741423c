package dev.ballast.cli.report;

/** What to tell the user of a long run. */
public final class Advice {
    public static final double LONG_SECONDS = 10;
    public static final String FAST = "--fast often reaches the same tolerance several times sooner.";

    private Advice() {}
}
