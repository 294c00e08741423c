package dev.ballast.cli.input;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import dev.ballast.calibration.Observation;
import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.jobs.document.internal.Counts;
import dev.ballast.jobs.document.internal.TextFiles;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.internal.Method;
import dev.ballast.jobs.table.internal.Scale;
import dev.ballast.jobs.table.internal.Series;
import dev.ballast.jobs.table.internal.Styles;
import dev.ballast.mlmc.BatchRunner;
import dev.ballast.pricing.Estimator;
import dev.ballast.random.Simd;
import dev.ballast.random.internal.NormalStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;

/** Reads the text of options as a job's values are read. An instance holds the settings of a method. */
public final class Arguments {
    private final Method method;

    /** Dated values from a table, oldest first. See {@link Series}. */
    public record History(
            List<String> names, List<Double> scales, List<Observation> observations, int skipped, List<String> notes) {}

    /**
     * Which part of a table is a history.
     *
     * @param tables the options on how tables are written
     */
    public record HistoryTable(
            Path file,
            ListMultimap<String, String> tables,
            List<String> names,
            Optional<String> dateColumn,
            Optional<String> from,
            Optional<String> to) {
        public History times(double scale) {
            return read(Scale.given(scale));
        }

        public History asWritten() {
            return read(new Scale(Scale.Origin.WRITTEN, 1));
        }

        public History inItsOwnUnit() {
            return read(Scale.OF_TABLE);
        }

        private History read(Scale scale) {
            Styles styles = Styles.of(tables);
            BiFunction<String, String, LocalDate> date = (option, text) -> Timeline.date(
                    Value.of(option, "", text), styles.dates().map(Set::of).orElse(Set.of()));
            Series series = Series.read(
                    file,
                    styles.of("series", styles.mappings()),
                    new Series.Request(
                            names,
                            dateColumn,
                            from.map(text -> date.apply("--from", text)).orElse(LocalDate.MIN),
                            to.map(text -> date.apply("--to", text)).orElse(LocalDate.MAX),
                            scale));
            styles.mappings().checkAllTaken();
            return new History(
                    series.names(), series.scales(), series.observations(), series.skipped(), series.notes());
        }
    }

    Arguments(Method method) {
        this.method = method;
    }

    /** A method from options alone, by its keys. */
    public static Arguments of(Map<String, String> options) {
        return new Arguments(Method.read(
                Optional.empty(),
                Maps.toMap(options.keySet(), key -> Method.option(key, requireNonNull(options.get(key))))));
    }

    public static double number(String option, String text) {
        return Value.of(option, "", text).number();
    }

    /** An amount above 0, which may be written as 5k. */
    public static double money(String option, String text) {
        Value value = Value.of(option, "", text);
        if (value.isPercent() || !(value.amount() > 0)) {
            throw value.mustBe("an amount of money above 0, such as 5000");
        }
        return value.amount();
    }

    public static double chance(String option, String text) {
        Value value = Value.of(option, "", text);
        if (!(value.number() > 0 && value.number() < 1)) {
            throw value.mustBe("a chance between 0 and 1, such as 0.99 or 99%");
        }
        return value.number();
    }

    public static String oneOf(String option, String text, List<String> names) {
        return Value.of(option, "", text).oneOf(names);
    }

    public static Estimator estimator(String option, String text) {
        return Value.of(option, "", text).choice(Estimator.class);
    }

    /** An enum's constant as users write it. */
    public static String nameOf(Enum<?> constant) {
        return Value.nameOf(constant);
    }

    /** The count, then the words for one or for any other number. */
    public static String count(long count, String one, String several) {
        return Counts.of(count, one, several);
    }

    public static Path path(String name) {
        return TextFiles.path(name);
    }

    public static byte[] bytes(Path file, int mostMegabytes) {
        return TextFiles.bytes(file, mostMegabytes);
    }

    public boolean has(String key) {
        return method.find(key).isPresent();
    }

    public Optional<String> text(String key) {
        return method.find(key).map(Value::text);
    }

    public OptionalDouble amount(String key) {
        return method.find(key).stream().mapToDouble(Value::number).findFirst();
    }

    public Optional<BatchRunner> threads() {
        return method.find("threads").map(count -> BatchRunner.threads((int) count.wholeNumber(1, 4096)));
    }

    public long seed() {
        return method.seed();
    }

    public String scheme() {
        return method.scheme();
    }

    public boolean isGiles() {
        return method.isGiles();
    }

    public String controller() {
        return isGiles() ? "giles" : "ballast";
    }

    public Optional<Integer> maxLevel() {
        return method.find("max_level").map(level -> (int) level.wholeNumber(0, 60));
    }

    public Simd simd() {
        return method.simd();
    }

    /** The name of the code that draws normal numbers. */
    public String kernel() {
        return NormalStream.kernel(simd());
    }

    public Optional<Duration> timeLimit() {
        return method.timeLimit();
    }

    public boolean isDefault() {
        return method.isDefault();
    }

    public Map<String, Object> toRepeat() {
        return method.toRepeat();
    }
}
