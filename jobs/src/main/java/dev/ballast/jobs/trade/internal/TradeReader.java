package dev.ballast.jobs.trade.internal;

import static dev.ballast.refusal.RefusalException.require;
import static java.util.Objects.requireNonNull;

import dev.ballast.claim.internal.Counted;
import dev.ballast.formula.Schedule;
import dev.ballast.jobs.date.internal.Time;
import dev.ballast.jobs.date.internal.Timeline;
import dev.ballast.jobs.document.internal.Fields;
import dev.ballast.jobs.document.internal.Value;
import dev.ballast.jobs.trade.TradeEntry;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.pricing.Trade;
import dev.ballast.product.Bermudan;
import dev.ballast.product.Product;
import dev.ballast.product.ProductType;
import dev.ballast.refusal.InputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Makes trades from their fields. A bad value fails its own trade only. */
public final class TradeReader {
    private static final int MOST_TRADES = 50_000;

    private final Catalogue catalogue;
    private final Context context;

    public TradeReader(Catalogue catalogue, Context context) {
        this.catalogue = catalogue;
        this.context = context;
    }

    public Catalogue catalogue() {
        return catalogue;
    }

    public Timeline timeline() {
        return context.timeline();
    }

    public Dynamics dynamics() {
        return context.space().dynamics();
    }

    public static void checkCount(int trades, String where) {
        if (trades < 1 || trades > MOST_TRADES) {
            throw new InputException(
                    where, "there are " + trades + " trades; there must be from 1 to the limit of " + MOST_TRADES);
        }
    }
    /** Reads a job's list, in which an unknown key is a fault of the whole file. */
    public List<TradeEntry> readAll(Value list) {
        checkCount(list.items().size(), list.where());
        List<TradeEntry> entries = new ArrayList<>();
        for (Value item : list.items()) {
            Fields fields = new Value("a trade", item.where(), item.content()).fields();
            Optional<ProductType> type = fields.find("type")
                    .filter(name -> name.content() instanceof Value.Text)
                    .map(name -> catalogue.types().get(name.text().toLowerCase(Locale.ROOT)));
            if (type.isPresent() || fields.find("type").isEmpty()) {
                fields.allowOnly(Catalogue.fieldsOf(type.<Collection<ProductType>>map(List::of)
                        .orElse(catalogue.types().values())));
            }
            entries.add(read(fields, fields.find("id").map(Value::text).orElse("trade-" + (entries.size() + 1))));
        }
        Map<String, TradeEntry> byId = new HashMap<>();
        for (TradeEntry entry : entries) {
            TradeEntry earlier = byId.put(entry.id(), entry);
            if (earlier != null) {
                throw new InputException(
                        entry.where(),
                        "the id '" + entry.id() + "' is repeated from " + earlier.where()
                                + "; each trade needs its own");
            }
        }
        return entries;
    }

    public TradeEntry read(Fields written, String id) {
        String where = written.owner().where();
        try {
            Fields fields = written.find("type")
                    .filter(name -> name.content() instanceof Value.Text)
                    .flatMap(name -> catalogue.find(name.text()))
                    .map(type -> new DeskTerms(timeline()).expanded(written, type))
                    .orElse(written);
            Optional<Time> maturity = fields.find("maturity")
                    .filter(timeline()::isDate)
                    .map(timeline()::time)
                    .map(timeline()::rolled);
            if (maturity.isPresent() && maturity.get().isBefore(timeline().today())) {
                return Entries.expired(id, where, maturity.get().name());
            }
            return InputException.locating(where, () -> entry(fields, id));
        } catch (InputException e) {
            return Entries.failed(id, where, Estimate.Status.REFUSED, String.valueOf(e.getMessage()));
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            return Entries.failed(
                    id,
                    where,
                    Estimate.Status.FAILED,
                    where + ": the plugin for " + written.get("type").text() + " threw " + e);
        }
    }

    private TradeEntry entry(Fields fields, String id) {
        ProductType type = catalogue.type(fields.get("type"));
        Collection<String> own = Catalogue.fieldsOf(List.of(type));
        fields.values().forEach((field, value) -> {
            if (!own.contains(field) && catalogue.allFields().contains(field)) {
                throw value.error("a trade of type " + type.name() + " takes no '" + field
                        + "'; leave it blank, or change the type. Its fields are " + String.join(", ", own));
            }
        });
        fields.allowOnly(own);
        for (ProductType.Field field : type.fields()) {
            require(
                    !field.isRequired() || fields.find(field.name()).isPresent(),
                    "a trade of type %s needs '%s' (%s), which is missing",
                    type.name(),
                    field.name(),
                    field.meaning());
        }
        TradeTerms terms = atTheMoney(new TradeTerms(fields, context, type));
        Optional<Product> made = made(terms);
        if (made.isEmpty()) {
            return Entries.expired(id, fields.owner().where(), "its last exercise date");
        }
        Trade trade = new Trade(
                id,
                made.get(),
                fields.find("notional").map(Value::amount).orElse(1.0),
                terms.has("tolerance") ? OptionalDouble.of(terms.number("tolerance")) : OptionalDouble.empty());
        List<String> warnings = Stream.of(context.warnings(), TradeSlips.of(terms), terms.warnings())
                .flatMap(Collection::stream)
                .toList();
        return new TradeEntry(id, fields.owner().where(), Optional.of(trade), Optional.empty(), warnings);
    }

    private Optional<Product> made(TradeTerms terms) {
        ProductType type = terms.type();
        return type.fields().contains(ProductType.EXERCISE) && terms.has("exercise")
                ? exercisable(type, terms)
                : Optional.of(product(type, terms));
    }

    /** Puts the forward swap rate in the place of ATM. A Bermudan's is that of its first date to come. */
    private TradeTerms atTheMoney(TradeTerms terms) {
        return Stream.of("fixed_rate", "strike")
                .filter(field -> Catalogue.hasTenor(terms.type())
                        && terms.fields()
                                .find(field)
                                .filter(rate -> !rate.isList() && rate.text().equalsIgnoreCase("ATM"))
                                .isPresent())
                .findFirst()
                .map(field -> terms.with(
                        field,
                        made(terms.with(field, 0))
                                .map(product -> product instanceof Bermudan rights
                                        ? rights.choices().get(0)
                                        : product)
                                .map(product -> context.outlook()
                                        .forwardRate(product)
                                        .orElseThrow(
                                                () -> terms.fields().get(field).mustBe("a number for this type")))
                                .orElse(0.0)))
                .orElse(terms);
    }

    private Product product(ProductType type, TradeTerms terms) {
        Product product = requireNonNull(type.factory().apply(terms), "it made no product");
        UnaryOperator<Product> finished = each -> {
            Product settled = new Fixings(terms).settling(each);
            return context.countsInterest() ? new Counted(settled, terms.accrual()) : settled;
        };
        return product instanceof Bermudan rights
                ? new Bermudan(rights.choices().stream().map(finished).toList())
                : finished.apply(product);
    }

    /** Empty if every date has passed. */
    private Optional<Product> exercisable(ProductType type, TradeTerms terms) {
        Value exercise = terms.fields().get("exercise");
        if (!exercise.isList() && exercise.text().matches("(?i)am(er(ican)?)?|a|bermudan?")) {
            throw exercise.error("exercise is '" + exercise.text()
                    + "'; give a schedule in its place, such as weekly, a count of 50 or a list of dates");
        }
        require(
                !terms.has("fixings"),
                "a trade with exercise cannot have fixings: a payoff that reads the path cannot be exercised early");
        Time maturity = terms.when(terms.fields().get("maturity"));
        SortedMap<Double, Time> dates = new TreeMap<>();
        for (Time time : new Fixings(terms).times(exercise, timeline().today(), terms.maturity())) {
            if (maturity.isBefore(time)) {
                throw exercise.error("exercise has " + time.name() + ", after the maturity " + maturity.name());
            }
            if (!time.isBefore(timeline().today())) {
                dates.put(Schedule.time("exercise", Math.max(0, time.years())), time);
            }
        }
        return dates.isEmpty()
                ? Optional.empty()
                : Optional.of(new Bermudan(dates.values().stream()
                        .map(time -> product(type, terms.exercisedAt(time)))
                        .toList()));
    }
}
