package dev.ballast.jobs.internal;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.base.Suppliers;
import com.google.common.collect.Streams;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.ballast.calibration.Quote;
import dev.ballast.calibration.QuoteFitter;
import dev.ballast.formula.internal.Spelling;
import dev.ballast.jobs.date.internal.DayCount;
import dev.ballast.jobs.document.internal.TextFiles;
import dev.ballast.jobs.market.internal.ScenarioGrid;
import dev.ballast.jobs.market.internal.ScenarioNames;
import dev.ballast.jobs.table.internal.Book;
import dev.ballast.jobs.table.internal.Curves;
import dev.ballast.jobs.table.internal.FixingsTable;
import dev.ballast.jobs.table.internal.Mappings;
import dev.ballast.jobs.table.internal.QuoteRows;
import dev.ballast.jobs.table.internal.ScenarioTable;
import dev.ballast.jobs.table.internal.Styles;
import dev.ballast.jobs.table.internal.Surface;
import dev.ballast.jobs.table.internal.SwaptionGrid;
import dev.ballast.jobs.table.internal.Workbooks;
import dev.ballast.jobs.trade.TradeEntry;
import dev.ballast.jobs.trade.internal.Catalogue;
import dev.ballast.jobs.trade.internal.Entries;
import dev.ballast.jobs.trade.internal.TradeReader;
import dev.ballast.pricing.Pricer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A job file with the tables that go with it. Trades are read when first asked for, since some uses need none. */
public final class OpenJob {
    private static final int MOST_MEGABYTES = 1024;

    private final Path file;
    private final JobSources sources;
    private final Styles styles;
    private final JobDocument document;
    private final List<String> notes = new ArrayList<>();
    private final Supplier<Optional<Book>> book;
    private final Supplier<List<TradeEntry>> entries;

    /**
     * Digests of all that decides what is sampled.
     *
     * @param ofFiles leaves out how tables are read, as release 0.1.0 did
     * @param hasOtherReadings whether release 0.1.0 may have read the same files otherwise
     */
    public record Identity(String whole, String ofFiles, boolean hasOtherReadings) {}

    public OpenJob(Path file, JobSources sources) {
        List<String> columns = sources.texts().get("column");
        require(
                columns.isEmpty() || sources.file("fixings").isPresent(),
                "--column names a column of --fixings, which is not given");
        this.file = file;
        this.sources = sources;
        this.styles = Styles.of(sources.texts());
        // A sheet that the user names is the book's. A column to ignore may also be a curve's.
        Styles ofFixings = ofOtherTable("fixings", List.of());
        Styles ofCurves = ofOtherTable("curve", styles.ignored());
        document = new JobDocument(
                file,
                new JobDocument.Overrides(
                        sources.file("model"),
                        Streams.findLast(sources.texts().get("date").stream()).map(text -> Method.option("date", text)),
                        sources.method(),
                        sources.texts().get("set"),
                        request -> sources.file("fixings")
                                .map(path -> FixingsTable.read(path, ofFixings, columns, request))
                                .orElse(List.of()),
                        styles.mappings()::addAll,
                        () -> Catalogue.schemes(sources.file("plugins"))),
                styles.dates(),
                (path, stated) -> Curves.read(path, ofCurves, stated));
        notes.addAll(document.notes());
        book = Suppliers.memoize(() -> sources.file("book").map(path -> table(path, "book", List.of())));
        entries = Suppliers.memoize(
                () -> select(book.get().map(Book::entries).orElseGet(() -> document.entries(catalogue()))));
    }

    private Styles ofOtherTable(String kind, List<String> ignored) {
        return new Styles(
                styles.decimal(),
                styles.dates(),
                Optional.empty(),
                styles.encoding(),
                ignored,
                kind,
                styles.mappings());
    }

    private Catalogue catalogue() {
        return Catalogue.load(sources.file("plugins"));
    }

    public JobDocument document() {
        return document;
    }

    public Optional<Book> book() {
        return book.get();
    }

    public List<TradeEntry> entries() {
        return entries.get();
    }

    /** What a reader should know of how the files were read so far. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    public List<Path> files() {
        return Streams.concat(
                        Stream.of(file),
                        sources.file("model").stream(),
                        document.tables().stream(),
                        sources.file("book").stream(),
                        sources.file("fixings").stream())
                .toList();
    }

    /** Refuses a mapping of a column that no table has taken, unless a book is still to be read. */
    public void checkMappings() {
        if (sources.file("book").isEmpty()) {
            styles.mappings().checkAllTaken();
        }
    }

    private Book table(Path path, String kind, List<String> extraFields) {
        Book table = Book.read(path, styles.of(kind, styles.mappings()), document.reader(catalogue()), extraFields);
        styles.mappings().checkAllTaken();
        notes.addAll(table.notes());
        return table;
    }

    /** Reads a table of quotes: a book, a grid of swaptions that pay at a frequency, or a surface of volatilities if the model has just one asset. */
    public List<Quote> quotes(Path path, Pricer pricer, QuoteFitter fitter, String swapFrequency) {
        Styles ofQuotes = styles.of("quotes", styles.mappings());
        TradeReader reader = document.reader(Catalogue.load(Optional.empty()));
        Optional<Book> surface =
                SwaptionGrid.read(path, ofQuotes, reader, swapFrequency).or(() -> Surface.read(path, ofQuotes, reader));
        surface.ifPresent(table -> notes.addAll(table.notes()));
        Book quotes = surface.orElseGet(() -> table(path, "quotes", QuoteRows.COLUMNS));
        styles.mappings().checkAllTaken();
        return new QuoteRows(quotes, pricer, fitter, notes).quotes(select(quotes.entries()));
    }

    /** Reads a table with a scenario on each row. A sheet that the user names is the book's, if there is a book. */
    public ScenarioGrid scenarios(Path path, int curvePoints) {
        Styles own = sources.file("book").isPresent() ? ofOtherTable("scenarios", styles.ignored()) : styles;
        return ScenarioTable.read(
                path,
                own.of("scenarios", new Mappings(List.of())),
                new ScenarioNames("--scenarios", document.model(), curvePoints),
                notes::add);
    }

    private List<TradeEntry> select(List<TradeEntry> all) {
        List<String> only = sources.texts().get("trade");
        List<String> ids = all.stream().map(TradeEntry::id).toList();
        only.forEach(id -> require(
                ids.contains(id),
                "--trade is '%s', which is not in the job; %s",
                id,
                ids.contains(id) ? "" : Spelling.suggest(id, ids)));
        boolean isToleranceOverridden =
                sources.method().containsKey("tolerance") || sources.method().containsKey("relative_tolerance");
        return all.stream()
                .filter(entry -> only.isEmpty() || only.contains(entry.id()))
                .map(entry -> isToleranceOverridden ? Entries.withoutTolerance(entry) : entry)
                .toList();
    }

    /** A trade's fields, as they were written. */
    public Object termsOf(String id) {
        return book().<Object>map(table -> table.cellsById().getOrDefault(id, Map.of()))
                .orElseGet(() -> document.termsOf(id));
    }

    /** The model is given as text, so that a stored digest does not depend on its class. */
    public Identity identity(String model) {
        String job = String.join(
                "\n",
                document.terms(),
                model,
                document.method().identity(),
                new TreeSet<>(sources.texts().get("trade")).toString());
        Hasher hasher = Hashing.sha256().newHasher().putString(job, StandardCharsets.UTF_8);
        Optional<Path> bookFile = sources.file("book");
        Streams.concat(
                        document.tables().stream(),
                        sources.file("fixings").stream(),
                        bookFile.stream(),
                        sources.file("plugins").stream().flatMap(folder -> Catalogue.jars(folder).stream()))
                .forEach(path -> hasher.putBytes(TextFiles.bytes(path, MOST_MEGABYTES)));
        String files = hasher.putString(styles.mappings().identity(), StandardCharsets.UTF_8)
                .hash()
                .toString();
        if (bookFile.isEmpty() || styles.isUnstated()) {
            return new Identity(
                    files,
                    files,
                    book().filter(Book::hasOtherHeaders).isPresent()
                            || document.timeline().dayCount() == DayCount.THIRTY_360
                            || bookFile.filter(path -> Workbooks.isWorkbook(
                                            TextFiles.bytes(path, MOST_MEGABYTES), path.toString()))
                                    .isPresent());
        }
        String reading = Stream.of(styles.decimal(), styles.dates(), styles.sheet(), styles.encoding())
                .map(style -> style.map(Object::toString).orElse(""))
                .collect(Collectors.joining("\n", files, String.join("\n", styles.ignored())));
        return new Identity(
                Hashing.sha256().hashString(reading, StandardCharsets.UTF_8).toString(), files, true);
    }
}
