package dev.ballast.benchmarks;

import static com.google.common.base.Preconditions.checkState;

import com.google.common.base.Splitter;
import dev.ballast.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** A book from file to results, in 512 MB, and the same with each trade ten times, at slightly different strikes and barriers. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 1)
@Fork(
        value = 1,
        jvmArgsPrepend = {"--add-modules=jdk.incubator.vector", "-Xmx512m", "-XX:+UseSerialGC"})
public class BookBenchmark extends Timed {
    private static final Path REFERENCE = Path.of("cli/src/test/resources/reference");
    private static final int STRIKE = 4;

    @Param({"1", "10"})
    public int copies;

    private Path book = REFERENCE;

    @Setup
    public void writeBook() throws IOException {
        List<String> lines = Files.readAllLines(REFERENCE.resolve("book.csv"));
        List<String> all = new ArrayList<>(lines.subList(0, 1));
        for (int copy = 0; copy < copies; copy++) {
            for (String line : lines.subList(1, lines.size())) {
                List<String> cells = new ArrayList<>(Splitter.on(',').splitToList(line));
                cells.set(0, cells.get(0) + "-" + copy);
                for (int level = STRIKE; level < STRIKE + 3; level++) {
                    cells.set(
                            level,
                            cells.get(level).isEmpty()
                                    ? ""
                                    : Double.toString(Double.parseDouble(cells.get(level)) + 1e-3 * copy));
                }
                all.add(String.join(",", cells));
            }
        }
        book = Files.write(Files.createTempFile("book", ".csv"), all);
    }

    @TearDown
    public void removeBook() throws IOException {
        Files.delete(book);
    }

    @Benchmark
    public String price() {
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text);
        checkState(
                Main.run(out, out, "price", REFERENCE.resolve("book-model.yaml").toString(), "--book", book.toString())
                        == 0,
                "%s",
                text);
        return text.toString();
    }
}
