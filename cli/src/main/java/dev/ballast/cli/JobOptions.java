package dev.ballast.cli;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.collect.Streams;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.ballast.cli.report.Json;
import dev.ballast.cli.report.Labels;
import dev.ballast.cli.report.ModelJson;
import dev.ballast.formula.internal.Spelling;
import dev.ballast.jobs.date.internal.DayCount;
import dev.ballast.jobs.document.internal.TextFiles;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.internal.Job;
import dev.ballast.jobs.internal.Method;
import dev.ballast.jobs.table.internal.Book;
import dev.ballast.jobs.table.internal.BookCells;
import dev.ballast.jobs.table.internal.Mappings;
import dev.ballast.jobs.table.internal.Styles;
import dev.ballast.jobs.table.internal.Surface;
import dev.ballast.jobs.table.internal.Workbooks;
import dev.ballast.jobs.trade.internal.Catalogue;
import dev.ballast.jobs.trade.internal.TradeEntry;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The job, the trades to take from it, and the options that override its method. */
final class JobOptions {
    private final Map<String, Value> method = new LinkedHashMap<>();

    @Mixin
    private JobFile jobFile = new JobFile();

    @Option(
            names = "--book",
            paramLabel = "FILE",
            description = "Take the trades from this CSV or .xlsx table, not from the job.")
    private @Nullable Path book;

    @Option(
            names = "--fixings",
            paramLabel = "FILE",
            description = "Past values of the underlyings, from a series such as estimate reads.")
    private @Nullable Path fixings;

    @Option(
            names = "--column",
            paramLabel = "[U=]NAME",
            description = "The column of --fixings that holds an underlying; repeatable.")
    private List<String> columns = new ArrayList<>();

    private Map<String, Map<String, String>> cellsById = Map.of();
    private List<String> ownColumns = List.of();
    private BookCells cells = BookCells.NONE;

    @Mixin
    private TableOptions tableOptions = new TableOptions();

    private final List<String> notes = new ArrayList<>();
    private boolean hasOtherHeaders;
    private Mappings mappings = new Mappings(List.of());

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command = CommandSpec.create();

    @Option(names = "--trade", paramLabel = "ID", description = "Only this trade; repeatable.")
    private List<String> only = new ArrayList<>();

    @Option(names = "--plugins", paramLabel = "DIR", description = "A folder of jars that add trade types.")
    private @Nullable Path plugins;

    @Option(
            names = "--tolerance",
            paramLabel = "E",
            description =
                    "The root-mean-square error allowed per unit of notional. Overrides the job's and the trades'.")
    void tolerance(String text) {
        set("tolerance", text);
    }

    @Option(
            names = "--relative-tolerance",
            paramLabel = "SHARE",
            description = "The error allowed as a share of each price. With --tolerance, whichever is met first.")
    void relativeTolerance(String text) {
        set("relative_tolerance", text);
    }

    @Option(
            names = "--total-tolerance",
            paramLabel = "AMOUNT",
            description = "The error allowed in the total value, in money. No other tolerance then binds.")
    void totalTolerance(String text) {
        set("total_tolerance", text);
    }

    @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
    void seed(String text) {
        set("seed", text);
    }

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores. Never changes a result.")
    void threads(String text) {
        set("threads", text);
    }

    @Option(
            names = "--simd",
            paramLabel = "auto|off",
            description = "Whether to use the Vector API. Never changes a result.")
    void simd(String text) {
        set("simd", text);
    }

    @Option(
            names = "--estimator",
            paramLabel = "NAME",
            description = "auto, exact, mlmc, mlqmc, unbiased or single. auto is exact where it can be, else mlmc.")
    void estimator(String text) {
        set("estimator", text);
    }

    @Option(
            names = "--scheme",
            paramLabel = "NAME",
            description =
                    "auto, semi-implicit, lamperti, chi-square, spherical or euler; or one for each block, with + between.")
    void scheme(String text) {
        set("scheme", text);
    }

    @Option(names = "--fast", description = "Let a pilot pick the quickest scheme, estimator and variance reduction.")
    void fast(boolean fast) {
        set("fast", Boolean.toString(fast));
    }

    @Option(
            names = "--steps",
            paramLabel = "N",
            description = "With --estimator single and --samples: exactly this run.")
    void steps(String text) {
        set("steps", text);
    }

    @Option(names = "--samples", paramLabel = "N", description = "The paths of that run.")
    void samples(String text) {
        set("samples", text);
    }

    @Option(
            names = "--max-work",
            paramLabel = "STEPS",
            description = "Stop after about this many path steps, with the best estimates so far.")
    void maxWork(String text) {
        set("max_work", text);
    }

    @Option(
            names = "--time-limit",
            paramLabel = "30s",
            description = "Stop after this long (s, m or h), with the best estimates so far.")
    void timeLimit(String text) {
        set("time_limit", text);
    }

    /** Digests of all that decides what is sampled. */
    Checkpoint.Identity identity(Job job) {
        Hasher hasher = Hashing.sha256()
                .newHasher()
                .putString(
                        String.join(
                                "\n",
                                job.terms(),
                                Json.compact(ModelJson.of(job.model())),
                                job.method().identity(),
                                new TreeSet<>(only).toString()),
                        StandardCharsets.UTF_8);
        Streams.concat(
                        job.tables().stream(),
                        Stream.ofNullable(fixings),
                        Stream.ofNullable(book),
                        Stream.ofNullable(plugins).flatMap(folder -> Catalogue.jars(folder).stream()))
                .forEach(file -> hasher.putBytes(TextFiles.bytes(file, 1024)));
        hasher.putString(mappings.identity(), StandardCharsets.UTF_8);
        String files = hasher.hash().toString();
        Styles styles = book == null ? Styles.UNSTATED : tableOptions.styles();
        if (styles.isUnstated()) {
            return new Checkpoint.Identity(
                    files,
                    files,
                    hasOtherHeaders
                            || job.timeline().dayCount() == DayCount.THIRTY_360
                            || (book != null && Workbooks.isWorkbook(TextFiles.bytes(book, 1024), book.toString())));
        }
        String reading = Stream.of(styles.decimal(), styles.dates(), styles.sheet(), styles.encoding())
                .map(style -> style.map(Object::toString).orElse(""))
                .collect(Collectors.joining("\n", files, String.join("\n", styles.ignored())));
        return new Checkpoint.Identity(
                Hashing.sha256().hashString(reading, StandardCharsets.UTF_8).toString(), files, true);
    }

    void set(String key, String text) {
        Value value = Value.of("--" + key.replace('_', '-'), "", text);
        if (value.isBlank()) {
            throw value.mustBe("given a value");
        }
        method.put(key, value);
    }

    List<Path> inputs() {
        return Streams.concat(jobFile.inputs().stream(), Stream.ofNullable(book), Stream.ofNullable(fixings))
                .toList();
    }

    boolean hasBook() {
        return book != null;
    }

    /** What a reader should know of how the job and the tables were read. */
    List<String> notes() {
        return notes;
    }

    private Styles styles(String table) {
        return tableOptions.styles().of(table, mappings);
    }

    private Book table(Job job, Path file, String kind, List<String> extraFields) {
        Book table =
                Book.read(file, styles(kind), job.reader(Catalogue.load(Optional.ofNullable(plugins))), extraFields);
        mappings.checkAllTaken();
        notes.addAll(table.notes());
        hasOtherHeaders = table.hasOtherHeaders();
        cellsById = table.cellsById();
        ownColumns = table.ownColumns();
        cells = table.cells();
        return table;
    }

    /** A table of quotes: a book, or a surface of volatilities if the model has just one asset. */
    Book quotes(Job job, Path file, List<String> extraFields) {
        Optional<Book> surface = Surface.read(file, styles("quotes"), job.reader(Catalogue.load(Optional.empty())));
        surface.ifPresent(table -> notes.addAll(table.notes()));
        Book quotes = surface.orElseGet(() -> table(job, file, "quotes", extraFields));
        mappings.checkAllTaken();
        return quotes;
    }

    String name() {
        return jobFile.name();
    }

    Job read() {
        require(columns.isEmpty() || fixings != null, "--column names a column of --fixings, which is not given");
        mappings = tableOptions.mappings();
        Job job = jobFile.read(method, styles(""), Optional.ofNullable(fixings), columns);
        boolean hasReadAllTables = book == null && command.findOption("--quotes") == null;
        if (hasReadAllTables) {
            mappings.checkAllTaken();
        }
        notes.addAll(job.notes());
        return job;
    }

    List<TradeEntry> entries(Job job) {
        return select(
                book == null
                        ? job.entries(Catalogue.load(Optional.ofNullable(plugins)))
                        : table(job, book, "book", List.of()).entries());
    }

    List<TradeEntry> select(List<TradeEntry> all) {
        List<String> ids = all.stream().map(TradeEntry::id).toList();
        only.forEach(id -> require(
                ids.contains(id),
                "--trade is '%s', which is not in the job; %s",
                id,
                ids.contains(id) ? "" : Spelling.suggest(id, ids)));
        return all.stream()
                .filter(entry -> only.isEmpty() || only.contains(entry.id()))
                .map(this::withoutOverriddenTolerance)
                .toList();
    }

    private TradeEntry withoutOverriddenTolerance(TradeEntry entry) {
        return !method.containsKey("tolerance") && !method.containsKey("relative_tolerance")
                ? entry
                : entry.withoutTolerance();
    }

    /** The book's columns, with subtotals by some of them. */
    Labels labels(List<String> by) {
        List<String> names = cellsById.values().stream()
                .flatMap(row -> row.keySet().stream())
                .distinct()
                .toList();
        require(by.isEmpty() || hasBook(), "--by names a column of a book, so it needs --book");
        notes.replaceAll(note -> Book.withoutColumns(note, by));
        notes.removeIf(String::isEmpty);
        return new Labels(
                cellsById,
                ownColumns,
                cells,
                by.stream()
                        .map(name -> Value.of("--by", "", name).oneOf(names))
                        .distinct()
                        .toList());
    }

    /** The options alone, for a command that has no job. */
    Method methodWithoutJob() {
        require(!jobFile.isGiven(), "--sampler takes the place of a job; give only one");
        return Method.read(Optional.empty(), method);
    }

    Optional<Path> plugins() {
        return Optional.ofNullable(plugins);
    }

    /** A trade's fields, as they were written. */
    Object termsOf(Job job, TradeEntry entry) {
        return hasBook() ? cellsById.getOrDefault(entry.id(), Map.of()) : job.termsOf(entry.id());
    }
}
