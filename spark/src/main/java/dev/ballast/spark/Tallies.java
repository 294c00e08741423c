package dev.ballast.spark;

import com.google.common.base.Ascii;
import com.google.common.io.ByteArrayDataInput;
import com.google.common.io.ByteArrayDataOutput;
import dev.ballast.mlmc.SampleMoments;
import dev.ballast.mlmc.Scramblings;
import dev.ballast.mlmc.Tally;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Tallies as bytes, so that they do not depend on the serialiser that a cluster is set to. */
final class Tallies {
    private static final int LONGEST_REASON = 10_000;

    private Tallies() {}

    static void write(Tally tally, ByteArrayDataOutput out) {
        for (SampleMoments moments : List.of(tally.correction(), tally.fine())) {
            out.writeLong(moments.count());
            DoubleStream.of(moments.mean(), moments.m2(), moments.m3(), moments.m4())
                    .forEach(out::writeDouble);
        }
        Scramblings scramblings = tally.scramblings();
        DoubleStream.of(scramblings.weight(), scramblings.squaredWeight(), scramblings.mean(), scramblings.m2())
                .forEach(out::writeDouble);
        out.writeBoolean(tally.failure().isPresent());
        tally.failure().ifPresent(reason -> out.writeUTF(Ascii.truncate(reason, LONGEST_REASON, "...")));
    }

    static Tally read(ByteArrayDataInput in) {
        return new Tally(
                moments(in),
                moments(in),
                new Scramblings(in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble()),
                in.readBoolean() ? Optional.of(in.readUTF()) : Optional.empty());
    }

    private static SampleMoments moments(ByteArrayDataInput in) {
        return new SampleMoments(in.readLong(), in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble());
    }
}
