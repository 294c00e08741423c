package dev.ballast.mlmc;

/** Follows a run. It is called on the thread that started the run, and cannot change a result. */
@FunctionalInterface
public interface Progress {
    /** Follows nothing. */
    Progress NONE = (done, expected) -> {};

    /** Reports the path steps taken so far, and the total now expected. */
    void update(double done, double expected);
}
