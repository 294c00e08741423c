package dev.ballast.random;

/** Whether normal numbers may be made with the Vector API. The choice changes speed, never a bit of a result. */
public enum Simd {
    /** Use the Vector API if the JVM was started with {@code --add-modules jdk.incubator.vector}. */
    AUTO,
    /** Use plain Java loops. */
    OFF
}
