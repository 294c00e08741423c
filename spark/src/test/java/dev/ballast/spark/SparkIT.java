package dev.ballast.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.base.Splitter;
import dev.ballast.cli.Main;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged jar under spark-submit, with two executor processes on loopback. */
class SparkIT {
    private static final Path HOME = Path.of("target/spark-home").toAbsolutePath();
    private static final String JOB = """
        model: {type: ball, kappa: 1, nu: 0.5, x0: [0.3, 0.2]}
        trades:
          - {id: call, type: call, underlying: x1, strike: 0.1, maturity: 1, tolerance: 2e-5}
          - {id: bermudan, type: put, underlying: x1, strike: 0.3, exercise: 3, maturity: 0.5}
          - {id: barrier, type: no-touch, underlying: radius, upper: 0.8, maturity: 0.5}
          - {id: plugin, type: power, underlying: 2 + x1, exponent: 1.5, maturity: 2, tolerance: 3e-4}
        """;

    @TempDir
    Path folder;

    /** Spark's own jars, as Maven put them on this test's class path, and none of Ballast's. */
    @BeforeAll
    static void fillSparkHome() throws IOException {
        Files.createDirectories(HOME.resolve("jars"));
        Files.writeString(HOME.resolve("RELEASE"), "");
        for (String entry : Splitter.on(File.pathSeparator).split(System.getProperty("java.class.path"))) {
            Path jar = Path.of(entry);
            if (entry.endsWith(".jar")
                    && !jar.getFileName()
                            .toString()
                            .matches("(ballast|junit|jqwik|assertj|picocli|fastexcel|echarts|aalto|surefire).*")) {
                Files.copy(jar, HOME.resolve("jars").resolve(jar.getFileName()), StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    private Process submit(String serialiser, List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                HOME + "/jars/*",
                "--add-modules=jdk.incubator.vector",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                // Kryo needs these. Spark's own launcher adds them too.
                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                "--add-opens=java.base/java.lang.invoke=ALL-UNNAMED",
                "--add-opens=java.base/java.util=ALL-UNNAMED",
                "--add-opens=java.base/java.util.concurrent=ALL-UNNAMED",
                "--add-opens=java.base/java.util.concurrent.atomic=ALL-UNNAMED",
                "--add-opens=java.base/java.net=ALL-UNNAMED",
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local-cluster[2,1,1024]",
                "--conf",
                "spark.ui.enabled=false",
                "--conf",
                "spark.serializer=org.apache.spark.serializer." + serialiser,
                "--conf",
                "spark.driver.host=127.0.0.1",
                "--conf",
                "spark.executor.memory=512m",
                "target/ballast-spark.jar"));
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(folder.resolve("out.json").toFile())
                .redirectError(new File("target/spark.log"));
        builder.environment()
                .putAll(Map.of(
                        "SPARK_HOME",
                        HOME.toString(),
                        "SPARK_SCALA_VERSION",
                        "2.13",
                        "SPARK_LOCAL_IP",
                        "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME",
                        "localhost"));
        return builder.start();
    }

    private Path pluginJar() throws IOException {
        Path classes = Path.of("../samples/target/classes").toAbsolutePath();
        Path jar = folder.resolve("plugin.jar");
        assertThat(java.util.spi.ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(System.out, System.err, "cf", jar.toString(), "-C", classes.toString(), "."))
                .isZero();
        return jar;
    }

    @ParameterizedTest
    @ValueSource(strings = {"JavaSerializer", "KryoSerializer"})
    void executorsGiveTheLocalResultsThoughOneIsKilled(String serialiser) throws IOException, InterruptedException {
        List<String> price = List.of(
                "price", Files.writeString(folder.resolve("job.yaml"), JOB).toString(), "--format", "json");
        Process spark = submit(
                serialiser,
                Stream.concat(price.stream(), Stream.of("--plugins", pluginJar().toString()))
                        .toList());
        try {
            while (spark.isAlive()
                    && !Files.readString(Path.of("target/spark.log"))
                            .matches("(?s).*Job 1 is finished.*Starting task.*")) {
                Thread.sleep(100);
            }
            List<ProcessHandle> executors = spark.descendants()
                    .filter(process -> process.info().commandLine().orElse("").contains("CoarseGrainedExecutorBackend"))
                    .toList();
            assertThat(executors).as("see target/spark.log").hasSize(2);
            executors.get(0).destroyForcibly();
            assertThat(spark.waitFor(5, TimeUnit.MINUTES)).isTrue();
        } finally {
            spark.descendants().forEach(ProcessHandle::destroyForcibly);
            spark.destroyForcibly();
        }
        assertThat(spark.exitValue()).isZero();
        assertThat(Files.readString(Path.of("target/spark.log"))).containsPattern("Lost executor .* code 137");
        StringWriter local = new StringWriter();
        assertThat(Main.run(new PrintWriter(local), new PrintWriter(System.err), price.toArray(String[]::new)))
                .isZero();
        assertThat(new ObjectMapper()
                        .readTree(folder.resolve("out.json").toFile())
                        .get("results"))
                .isEqualTo(new ObjectMapper().readTree(local.toString()).get("results"));
    }
}
