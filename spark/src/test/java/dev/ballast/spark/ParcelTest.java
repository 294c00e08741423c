package dev.ballast.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import dev.ballast.cli.Main;
import dev.ballast.mlmc.BatchRunner;
import dev.ballast.mlmc.LevelSampler;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every kind of sampler gives the same samples after the journey to an executor. */
class ParcelTest {
    private final AtomicInteger journeys = new AtomicInteger();

    private LevelSampler sent(LevelSampler sampler) {
        journeys.incrementAndGet();
        try {
            return Parcel.of(sampler, jar -> {}).sampler();
        } catch (IOException | ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }

    private static String output(BatchRunner runner, String command) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] arguments = Splitter.on(' ')
                .splitToList(command.replaceFirst(" ", " ../samples/") + " --format csv")
                .toArray(String[]::new);
        assertThat(Main.run(Optional.of(runner), new PrintWriter(out), new PrintWriter(err), arguments))
                .as(err::toString)
                .isZero();
        return out.toString();
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "price jobs/products.yaml --tolerance 0.02",
                "price jobs/products.yaml --tolerance 0.02 --fast",
                "price jobs/swaptions.yaml --tolerance 0.002 --scenario rate=+1%",
                "price jobs/bermudan.yaml --tolerance 0.05 --scenario rate=+1%",
                "price jobs/short-rate.yaml --tolerance 0.005 --estimator mlmc",
                "price jobs/band.yaml --tolerance 0.02 --estimator mlqmc",
                "price jobs/heston.yaml --tolerance 1 --estimator mlmc",
                "price jobs/heston.yaml --tolerance 1 --estimator mlqmc --fast",
                "price jobs/quanto.yaml --tolerance 1",
                "price models/heston-cir.yaml --tolerance 1",
                "price models/hull-white.yaml --tolerance 0.002",
                "price models/garch.yaml --tolerance 0.3",
                "price models/wright-fisher.yaml --tolerance 0.02",
                "price jobs/call.yaml --trade digital --tolerance 0.05 --greeks",
                "price jobs/call.yaml --total-tolerance 0.02 --scheme spherical",
                "distribution jobs/call.yaml --of radius --time 6M --quantile 0.5 --tolerance 0.02"
            })
    void aCommandGivesTheLocalResults(String command) {
        BatchRunner local = BatchRunner.allCores();
        assertThat(output((sampler, batches, sink) -> local.run(sent(sampler), batches, sink), command))
                .isEqualTo(output(local, command));
        assertThat(journeys).hasPositiveValue();
    }
}
