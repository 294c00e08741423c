package dev.ballast.mlmc;

/** A listener to a run's progress. It is called on the thread that started the run, and cannot change a result. */
@FunctionalInterface
public interface Progress {
    /** Ignores all progress. */
    Progress NONE = (done, expected) -> {};

    /** Reports the path steps taken so far, and the total now expected. */
    void update(double done, double expected);
}
