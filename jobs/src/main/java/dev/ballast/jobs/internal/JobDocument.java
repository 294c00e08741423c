package dev.ballast.jobs.internal;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import dev.ballast.discount.Discount;
import dev.ballast.discount.internal.KnownRates;
import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.jobs.date.internal.Dates;
import dev.ballast.jobs.date.internal.DayCount;
import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.jobs.document.internal.Documents;
import dev.ballast.jobs.document.internal.Fields;
import dev.ballast.jobs.document.internal.TextFiles;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.market.internal.CreditFormat;
import dev.ballast.jobs.market.internal.CurveTable;
import dev.ballast.jobs.market.internal.Discounts;
import dev.ballast.jobs.market.internal.FixingsRequest;
import dev.ballast.jobs.market.internal.ModelFile;
import dev.ballast.jobs.market.internal.ModelFormat;
import dev.ballast.jobs.market.internal.ModelNames;
import dev.ballast.jobs.market.internal.Outlook;
import dev.ballast.jobs.market.internal.PastFixings;
import dev.ballast.jobs.market.internal.Pieces;
import dev.ballast.jobs.market.internal.Slips;
import dev.ballast.jobs.market.internal.Underlyings;
import dev.ballast.jobs.trade.TradeEntry;
import dev.ballast.jobs.trade.internal.Catalogue;
import dev.ballast.jobs.trade.internal.Context;
import dev.ballast.jobs.trade.internal.TradeReader;
import dev.ballast.model.Model;
import dev.ballast.pricing.Pricer;
import dev.ballast.product.Credit;
import dev.ballast.refusal.InputException;
import dev.ballast.scheme.StepScheme;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A job file. Its trades are read on request, since some commands need none. */
public final class JobDocument {
    static final List<String> KEYS = List.of(
            "model",
            "trades",
            "underlyings",
            "discount",
            "credit",
            "method",
            "valuation_date",
            "day_count",
            "past_fixings",
            "calendar",
            "roll",
            "holidays",
            "business_days",
            "end_of_month",
            "columns");

    private final Fields fields;
    private final Model model;
    private final Context context;
    private final List<String> notes = new ArrayList<>();
    private final List<Path> tables = new ArrayList<>();
    private final Discount discount;
    private final Method method;
    private final Supplier<Pricer> pricer;
    private final List<FixingsRequest.Source> series;

    /**
     * What the command lays over a job.
     *
     * @param date replaces the valuation date
     * @param method options, by their keys in the job's {@code method}
     * @param settings each a parameter's NAME=VALUE
     * @param fixings gives further past values, in the form of {@code past_fixings}
     * @param schemes those of any plugins
     * @param columns is told the job's {@code columns}, before any table is read
     */
    public record Overrides(
            Optional<Path> modelFile,
            Optional<Value> date,
            Map<String, Value> method,
            List<String> settings,
            Function<FixingsRequest, List<Value>> fixings,
            Consumer<Value> columns,
            Supplier<List<StepScheme>> schemes) {}

    public JobDocument(
            Path file,
            Overrides overrides,
            Optional<Dates.Order> dates,
            BiFunction<Path, CurveTable.Stated, CurveTable> curves) {
        Fields written = Documents.readJob(file).fields().allowOnly(KEYS);
        fields = overrides.date().map(date -> dated(written, date)).orElse(written);
        fields.find("columns").ifPresent(overrides.columns());
        Timeline timeline = Timeline.read(fields, dates);
        overrides.date().flatMap(any -> written.find("valuation_date")).ifPresent(own -> noteMove(own, timeline));
        model = ModelNames.set(
                overrides
                        .modelFile()
                        .map(path -> ModelFile.read(path, timeline, overrides.settings(), notes::add))
                        .orElseGet(() -> ModelFormat.read(fields.get("model"), new Pieces(timeline, 1, 0))),
                overrides.settings());
        StateSpace space = new StateSpace(model);
        Underlyings underlyings = Underlyings.read(fields.find("underlyings"), model, timeline);
        List<String> warnings = new ArrayList<>(Slips.ofAssets(model, fields.find("model"), overrides.settings()));
        Optional<Value> discounting = fields.find("discount");
        discount = discounting
                .map(value -> new Discounts(timeline, underlyings, space, warnings::add, (name, stated) -> {
                            Path path = file.resolveSibling(TextFiles.path(name));
                            tables.add(path);
                            CurveTable table = curves.apply(path, stated);
                            notes.addAll(table.notes());
                            return table;
                        })
                        .read(value))
                .orElse(Discount.none());
        method = Method.read(fields.find("method"), overrides.method());
        pricer = Suppliers.memoize(
                () -> method.pricer(model, overrides.schemes().get()).discount(discount));
        method.find("tolerance").flatMap(Slips::ofTolerance).ifPresent(warnings::add);
        discounting.ifPresent(value -> InputException.locating(value.where(), () -> discount.on(model, 1)));
        if (timeline.dayCount() == DayCount.THIRTY_360
                && discounting.isPresent()
                && space.dynamics().layout().needsRate()) {
            throw fields.get("day_count")
                    .error("day_count is 30/360, but an asset earns interest in actual time; use ACT/365F or ACT/360");
        }
        List<Value> past = new ArrayList<>(fields.find("past_fixings")
                .map(value -> value.fields().values().values())
                .orElse(List.of()));
        series = overrides.modelFile().map(ModelFile::series).orElse(List.of());
        past.addAll(overrides
                .fixings()
                .apply(new FixingsRequest(
                        timeline, List.copyOf(underlyings.byName().keySet()), model, series, notes::add)));
        PastFixings history = new PastFixings(past, space, underlyings, timeline, notes::add);
        warnings.addAll(history.slips());
        context = new Context(
                space,
                new Outlook(model, discount),
                timeline,
                underlyings,
                history,
                fields.find("credit").map(value -> CreditFormat.read(value, underlyings, space)),
                timeline.dayCount() == DayCount.THIRTY_360
                        && discounting.filter(Discounts::hasCurve).isPresent(),
                warnings);
    }

    /** The job's own date stays among its texts, since it may tell whether the day or the month comes first. */
    private static Fields dated(Fields job, Value date) {
        Map<String, Value> values = new LinkedHashMap<>(job.values());
        values.put("valuation_date", date);
        Map<String, Value> texts = new LinkedHashMap<>(job.values());
        texts.put(date.name(), date);
        return new Fields(new Value(job.owner().name(), job.owner().where(), new Value.Named(texts)), values);
    }

    private void noteMove(Value own, Timeline timeline) {
        LocalDate before = Timeline.date(own, timeline.orders());
        timeline.valuationDate()
                .filter(today -> !today.equals(before))
                .ifPresent(today -> notes.add("The job is dated " + before + ", and is valued on " + today
                        + ". Tenors and years count from the new date, so only times given as dates have drawn nearer or further."
                        + " The model's start does not move with the date; --set gives today's."));
    }

    /** What a reader should know of how the job was read. */
    public List<String> notes() {
        return notes;
    }

    /** The files that the job names. */
    public List<Path> tables() {
        return tables;
    }

    /** The columns that the model was estimated from, if it was. */
    public List<FixingsRequest.Source> series() {
        return series;
    }

    public Model model() {
        return model;
    }

    public Timeline timeline() {
        return context.timeline();
    }

    public Optional<Credit> credit() {
        return context.credit().map(CreditFormat.Located::credit);
    }

    public Method method() {
        return method;
    }

    public Pricer pricer() {
        return pricer.get();
    }

    /** The job as text, but for its model, its method and its tolerances. Layout, comments and the order of keys do not show. */
    public String terms() {
        return canonical(new Value.Named(
                Maps.filterKeys(fields.values(), key -> !key.equals("model") && !key.equals("method"))));
    }

    private static String canonical(Value.Content content) {
        if (content instanceof Value.Named named) {
            return new TreeMap<>(named.values())
                    .entrySet().stream()
                            .filter(entry -> !entry.getKey().equals("tolerance"))
                            .map(entry -> entry.getKey() + ":"
                                    + canonical(entry.getValue().content()))
                            .collect(joining("\n", "{", "}"));
        }
        return content instanceof Value.Items list
                ? list.items().stream().map(item -> canonical(item.content())).collect(joining("\n", "[", "]"))
                : ((Value.Text) content).text();
    }

    public TradeReader reader(Catalogue catalogue) {
        return new TradeReader(catalogue, context);
    }

    public List<TradeEntry> entries(Catalogue catalogue) {
        return reader(catalogue).readAll(fields.get("trades"));
    }

    /** The log of what money grows by until a time, if rates are known in advance; else 0. */
    public DoubleUnaryOperator interest() {
        Node interest = KnownRates.of(discount.on(model, 1));
        return years -> Graph.value(interest, leaf -> years);
    }

    /** A formula of the state, which may use the job's underlyings. */
    public Formula formula(Value text) {
        return context.underlyings().formula(text);
    }

    /** The fields of one of the job's trades, as plain maps, lists, numbers and texts. */
    public Object termsOf(String id) {
        List<Value> trades = fields.get("trades").items();
        return plain(trades.get(Iterables.indexOf(
                IntStream.range(0, trades.size())
                        .mapToObj(k -> trades.get(k)
                                .fields()
                                .find("id")
                                .map(Value::text)
                                .orElse("trade-" + (k + 1)))
                        .toList(),
                id::equals)));
    }

    /** The job's keys but for its model, its method and its trades. */
    public Map<String, Object> market() {
        Map<String, Object> market = new LinkedHashMap<>();
        Stream.of("underlyings", "discount", "credit", "calendar", "roll", "holidays", "business_days", "end_of_month")
                .forEach(key -> fields.find(key).ifPresent(value -> market.put(key, plain(value))));
        return market;
    }

    private static Object plain(Value value) {
        if (value.content() instanceof Value.Text single) {
            return Value.isNumber(single.text()) && !value.name().equals("id")
                    ? (Object) Double.valueOf(single.text())
                    : single.text();
        }
        Map<String, Object> named = new LinkedHashMap<>();
        if (!value.isList()) {
            value.fields().values().forEach((key, field) -> named.put(key, plain(field)));
        }
        return value.isList() ? value.items().stream().map(JobDocument::plain).toList() : named;
    }
}
