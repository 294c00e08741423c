package dev.ballast.spark;

import dev.ballast.mlmc.LevelSampler;
import dev.ballast.random.Simd;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.refusal.RefusalException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A sampler on its way from the driver to the executors, each of which unpacks it once. */
final class Parcel implements Serializable {
    private final byte[] bytes;
    private transient @Nullable LevelSampler sampler;

    private Parcel(byte[] bytes) {
        this.bytes = bytes;
    }

    /** Packs a sampler, and names the jars of any plugins whose code it holds. */
    static Parcel of(LevelSampler sampler, Consumer<String> jars) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes) {
            @Override
            protected void annotateClass(Class<?> type) {
                if (type.getClassLoader() instanceof URLClassLoader loader
                        && !loader.equals(Parcel.class.getClassLoader())) {
                    Arrays.stream(loader.getURLs()).map(Object::toString).forEach(jars);
                }
            }
        }) {
            out.writeObject(sampler);
        } catch (IOException e) {
            throw new RefusalException(
                    "the trades cannot be sent to Spark: " + e.getMessage() + " must be Serializable", e);
        }
        return new Parcel(bytes.toByteArray());
    }

    synchronized LevelSampler sampler() throws IOException, ClassNotFoundException {
        if (sampler == null) {
            // An executor lives long enough to repay compiling the vector kernel.
            NormalStream.expect(Simd.AUTO, Double.POSITIVE_INFINITY);
            try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes)) {
                @Override
                protected Class<?> resolveClass(ObjectStreamClass type) throws ClassNotFoundException {
                    return Class.forName(
                            type.getName(), false, Thread.currentThread().getContextClassLoader());
                }
            }) {
                sampler = (LevelSampler) in.readObject();
            }
        }
        return sampler;
    }
}
