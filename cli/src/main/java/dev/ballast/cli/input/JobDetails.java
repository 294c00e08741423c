package dev.ballast.cli.input;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.ballast.calibration.Quote;
import dev.ballast.calibration.QuoteFitter;
import dev.ballast.claim.internal.Counted;
import dev.ballast.discount.internal.KnownRates;
import dev.ballast.formula.Formula;
import dev.ballast.jobs.Job;
import dev.ballast.jobs.date.internal.Dates;
import dev.ballast.jobs.date.internal.Schedules;
import dev.ballast.jobs.document.internal.Faults;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.internal.JobDocument;
import dev.ballast.jobs.internal.JobSchema;
import dev.ballast.jobs.internal.OpenJob;
import dev.ballast.jobs.market.internal.ModelFormat;
import dev.ballast.jobs.market.internal.ModelSummary;
import dev.ballast.jobs.market.internal.ScenarioGrid;
import dev.ballast.jobs.market.internal.Sweep;
import dev.ballast.jobs.table.internal.Book;
import dev.ballast.jobs.table.internal.BookCells;
import dev.ballast.jobs.trade.TradeEntry;
import dev.ballast.jobs.trade.internal.Catalogue;
import dev.ballast.model.Model;
import dev.ballast.model.Parameter;
import dev.ballast.pricing.Pricer;
import dev.ballast.pricing.Trade;
import dev.ballast.pricing.risk.internal.DeskMoves;
import dev.ballast.product.Cap;
import dev.ballast.product.Credit;
import dev.ballast.product.Product;
import dev.ballast.product.ProductType;
import dev.ballast.product.Swaption;
import dev.ballast.refusal.InputException;
import dev.ballast.scheme.catalogue.internal.Schemes;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;

/** What commands and reports need of a job beyond its public interface, in plain types. */
public record JobDetails(Job job) {
    /** One scenario, with a label if it is from a table. It has a model, or else a fault. */
    public record Scenario(
            String label,
            Map<String, Double> values,
            Optional<Model> model,
            double rateMove,
            Map<Integer, Double> pointMoves,
            String fault) {}

    /** A cell of a book, with the number or the date that it is. The currency may be empty. */
    public record BookCell(String text, Optional<Double> number, Optional<LocalDate> date, String currency) {}

    /** See {@link OpenJob.Identity}. */
    public record Identity(String whole, String ofFiles, boolean hasOtherReadings) {}

    /** A column that a model was estimated from. Its value is (underlying - offset) / scale. */
    public record Source(String underlying, String column, double scale, double offset) {}

    /** A model as a job has it, in plain maps, lists, numbers and texts. */
    public static Object written(Model model) {
        return ModelFormat.write(model);
    }

    public static Object schema(Optional<Path> plugins) {
        return JobSchema.of(Catalogue.load(plugins));
    }

    public static Collection<ProductType> tradeTypes(Optional<Path> plugins) {
        return Catalogue.load(plugins).types().values();
    }

    public static ClassLoader loader(Optional<Path> plugins) {
        return Catalogue.loader(plugins);
    }

    /** The first message of each kind, with the lines of the others. */
    public static List<String> faultsOnce(List<String> messages) {
        return Faults.once(messages);
    }

    /** In years; 0 for any other product. */
    public static double swaptionExpiry(Product product) {
        return Counted.plain(product) instanceof Swaption swaption ? swaption.maturity() : 0;
    }

    /** The years that a swaption's swap runs, or else a cap. */
    public static double tenor(Product product) {
        Product plain = Counted.plain(product);
        return plain instanceof Cap cap
                ? Collections.max(cap.periods().ends()) - cap.periods().start()
                : Collections.max(((Swaption) plain).paymentTimes()) - swaptionExpiry(product);
    }

    /** A time as its date, if the job has dates and the time is a whole number of days. */
    public Optional<LocalDate> dateOf(double years) {
        return document().timeline().named(years).date();
    }

    private JobDocument document() {
        return job.source().document();
    }

    public Model model() {
        return job.model();
    }

    /** The model under the job's interest rates, for a command that simulates it without a pricer. */
    public Model modelUnderRates(Model model) {
        return KnownRates.space(model, job.pricer().discount().on(model, 1), 0).model();
    }

    public Object summary(String scheme) {
        return ModelSummary.of(modelUnderRates(model()), scheme);
    }

    public List<Path> files() {
        return job.source().files();
    }

    public void checkMappings() {
        job.source().checkMappings();
    }

    public Arguments method() {
        return new Arguments(document().method());
    }

    public Optional<LocalDate> valuationDate() {
        return document().timeline().valuationDate();
    }

    public String dayCount() {
        return document().timeline().dayCount().label();
    }

    public double daysPerYear() {
        return document().timeline().dayCount().daysOfTheClock();
    }

    public Optional<String> convention() {
        return document().timeline().convention();
    }

    /** Reads an option that gives years, a tenor or a date. */
    public double years(String option, String text) {
        return document().timeline().years(Value.of(option, "", text));
    }

    /** As {@link #years}, for a time that must not be in the past. */
    public double yearsAhead(String option, String text) {
        double years = years(option, text);
        if (years < 0) {
            throw new InputException("", option + " has " + text.strip() + ", which is in the past");
        }
        return years;
    }

    /** Reads a list of times, or a frequency that by default runs to an end. A lone tenor is a frequency, as in a trade. */
    public List<Double> times(String option, String text, DoubleSupplier end) {
        Value whole = Value.of(option, "", text);
        if (Schedules.isFrequency(whole.text())) {
            return new Schedules(document().timeline()).fromToday(whole, end);
        }
        List<String> items = Dates.isDate(whole.text())
                ? List.of(whole.text())
                : Splitter.on(',')
                        .trimResults()
                        .omitEmptyStrings()
                        .splitToList(CharMatcher.anyOf("[]").trimFrom(whole.text()));
        if (items.isEmpty()) {
            throw whole.mustBe("a list of times or a frequency, such as 0.25,0.5,1 or quarterly");
        }
        return items.stream()
                .map(item -> yearsAhead(option, item))
                .sorted()
                .distinct()
                .toList();
    }

    public Optional<Credit> credit() {
        return document().credit();
    }

    /** The trades that have not expired. A row that could not be read is refused, since a netted figure would be wrong without it. */
    public List<Trade> everyTrade() {
        List<String> faults = job.entries().stream()
                .filter(entry -> entry.trade().isEmpty() && !entry.isExpired())
                .map(entry -> "trade " + entry.id() + ": "
                        + String.join(" ", entry.verdict().orElseThrow().notes()))
                .toList();
        if (!faults.isEmpty()) {
            throw new InputException(
                    "",
                    String.join("\n", faultsOnce(faults))
                            + "\nexposure needs every trade; correct these, or leave them out");
        }
        return job.trades();
    }

    public Formula formula(String option, String text) {
        return document().formula(Value.of(option, option, text));
    }

    public DoubleUnaryOperator interest() {
        return document().interest();
    }

    public Map<String, Object> market() {
        return document().market();
    }

    public Object termsOf(TradeEntry entry) {
        return job.source().termsOf(entry.id());
    }

    public List<Source> series() {
        return document().series().stream()
                .map(own -> new Source(own.underlying(), own.column(), own.scale(), own.offset()))
                .toList();
    }

    public Identity identity(String model) {
        OpenJob.Identity own = job.source().identity(model);
        return new Identity(own.whole(), own.ofFiles(), own.hasOtherReadings());
    }

    public List<Quote> quotes(Path table, Pricer pricer, QuoteFitter fitter, String swapFrequency) {
        return job.source().quotes(table, pricer, fitter, swapFrequency);
    }

    /** The name of the scheme that the model gets unless one is asked for. */
    public String defaultScheme() {
        return Schemes.AUTO.on(model()).name();
    }

    public List<Double> curveTimes() {
        return job.pricer().discount().curveTimes();
    }

    /** The move that suits a start. */
    public static double suitedMove(Model model, Parameter start) {
        return DeskMoves.ofStart(model, start);
    }

    /** Whether that move is 1% of an asset or of a width. */
    public static boolean movesByPercent(Model model, Parameter start) {
        return DeskMoves.onePercent(model, start).isPresent();
    }

    public static Parameter.Role roleOfVega(List<Parameter> parameters) {
        return DeskMoves.roleOfVega(parameters);
    }

    public List<Scenario> scenarios(List<String> ladders) {
        return scenarios(ScenarioGrid.read(ladders, model(), curveTimes().size()));
    }

    public List<Scenario> sweep(List<String> ladders) {
        return scenarios(Sweep.read(ladders, model()));
    }

    public List<Scenario> scenarios(Path table) {
        return scenarios(job.source().scenarios(table, curveTimes().size()));
    }

    private static List<Scenario> scenarios(ScenarioGrid grid) {
        return grid.points().stream()
                .map(point -> new Scenario(
                        point.label(),
                        point.values(),
                        point.model(),
                        point.rateMove(),
                        point.pointMoves(),
                        point.fault()))
                .toList();
    }

    /** The job's notes, less any claim that these columns of the book are not read. */
    public List<String> notes(List<String> usedColumns) {
        return job.notes().stream()
                .map(note -> Book.withoutColumns(note, usedColumns))
                .filter(note -> !note.isEmpty())
                .toList();
    }

    /** Each row's text by its column. Empty without a book, as are the next three. */
    public Map<String, Map<String, String>> cellsById() {
        return job.source().book().map(Book::cellsById).orElse(Map.of());
    }

    /** The columns that are no field of a trade. */
    public List<String> ownColumns() {
        return job.source().book().map(Book::ownColumns).orElse(List.of());
    }

    public List<String> bookColumns() {
        return bookCells().names();
    }

    public List<BookCell> bookRow(TradeEntry entry) {
        return bookCells().of(entry).stream()
                .map(cell -> new BookCell(cell.text(), cell.number(), cell.date(), cell.currency()))
                .toList();
    }

    private BookCells bookCells() {
        return job.source().book().map(Book::cells).orElse(BookCells.NONE);
    }
}
