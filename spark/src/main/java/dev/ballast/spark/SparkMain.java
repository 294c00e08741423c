package dev.ballast.spark;

import com.google.common.base.Suppliers;
import dev.ballast.cli.Main;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** The ballast command for spark-submit. Files are read and written on the driver. */
public final class SparkMain {
    private SparkMain() {}

    public static void main(String[] arguments) {
        // Spark starts only once there is work for it, and its own shutdown hook stops it.
        Supplier<SparkRunner> runner = Suppliers.memoize(
                () -> new SparkRunner(new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "Ballast"))));
        System.exit(Main.runAsProcess(
                Optional.of((sampler, batches, sink) -> runner.get().run(sampler, batches, sink)), arguments));
    }
}
