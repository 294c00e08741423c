package dev.ballast.random;

/** Whether normal numbers may be made with the Vector API. The choice changes speed, never a bit of a result. */
public enum Simd {
    /** Use the Vector API if the JVM was started with {@code --add-modules jdk.incubator.vector}. */
    AUTO,
    /** Use plain Java loops. */
    OFF;

    /** Names the kernel that this choice selects here: {@code plain}, or {@code simd-} and the width in bits. */
    public String kernel() {
        return this == OFF
                ? PlainNormalKernel.INSTANCE.name()
                : KernelProvider.selected().name();
    }

    /** Tells the kernel that this many normals are still to be drawn, so that a long run changes to vector code early. */
    public void expect(double normals) {
        if (this == AUTO) {
            KernelProvider.expect(normals / 2);
        }
    }
}
