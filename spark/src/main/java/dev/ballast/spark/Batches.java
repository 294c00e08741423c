package dev.ballast.spark;

import com.google.common.io.ByteArrayDataInput;
import com.google.common.io.ByteArrayDataOutput;
import com.google.common.io.ByteStreams;
import dev.ballast.mlmc.Batch;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Batches as bytes, so that they do not depend on the serialiser that a cluster is set to. Kryo cannot make a record. */
final class Batches {
    private Batches() {}

    static byte[] write(List<Batch> batches) {
        ByteArrayDataOutput out = ByteStreams.newDataOutput();
        out.writeInt(batches.size());
        for (Batch batch : batches) {
            out.writeLong(batch.seed());
            out.writeInt(batch.level());
            out.writeBoolean(batch.coupled());
            out.writeLong(batch.number());
            out.writeInt(batch.samples());
            out.writeInt(batch.outputs().size());
            batch.outputs().forEach(out::writeInt);
        }
        return out.toByteArray();
    }

    static List<Batch> read(byte[] bytes) {
        ByteArrayDataInput in = ByteStreams.newDataInput(bytes);
        return list(
                in,
                () -> new Batch(
                        in.readLong(),
                        in.readInt(),
                        in.readBoolean(),
                        in.readLong(),
                        in.readInt(),
                        list(in, in::readInt)));
    }

    private static <T> List<T> list(ByteArrayDataInput in, Supplier<T> item) {
        return Stream.generate(item).limit(in.readInt()).toList();
    }
}
