package dev.ballast.jobs.document.internal;

/** Counts in words. */
public final class Counts {
    private Counts() {}

    /** The count, then the words for one or for any other number. */
    public static String of(long count, String one, String several) {
        return count + " " + (count == 1 ? one : several);
    }
}
