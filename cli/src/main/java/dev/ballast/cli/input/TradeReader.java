package dev.ballast.cli.input;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import dev.ballast.mlmc.Estimate;
import dev.ballast.pricing.Trade;
import dev.ballast.product.Product;
import dev.ballast.product.ProductType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Makes trades from their fields. A bad value fails its own trade only. */
public final class TradeReader {
    private static final int MOST_TRADES = 50_000;

    private final Catalogue catalogue;
    private final Context context;

    TradeReader(Catalogue catalogue, Context context) {
        this.catalogue = catalogue;
        this.context = context;
    }

    public Catalogue catalogue() {
        return catalogue;
    }

    public Timeline timeline() {
        return context.timeline();
    }

    public static void checkCount(int trades, String where) {
        if (trades < 1 || trades > MOST_TRADES) {
            throw new InputException(
                    where, "there are " + trades + " trades; there must be from 1 to the limit of " + MOST_TRADES);
        }
    }
    /** Reads a job's list, in which an unknown key is a fault of the whole file. */
    List<TradeEntry> readAll(Value list) {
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

    public TradeEntry read(Fields fields, String id) {
        String where = fields.owner().where();
        try {
            Optional<Time> maturity =
                    fields.find("maturity").filter(timeline()::isDate).map(timeline()::time);
            if (maturity.isPresent() && maturity.get().isBefore(timeline().today())) {
                return TradeEntry.expired(id, where, maturity.get().name());
            }
            return InputException.locating(where, () -> entry(fields, id));
        } catch (InputException e) {
            return TradeEntry.failed(id, where, Estimate.Status.REFUSED, String.valueOf(e.getMessage()));
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            return TradeEntry.failed(
                    id,
                    where,
                    Estimate.Status.FAILED,
                    where + ": the plugin for " + fields.get("type").text() + " threw " + e);
        }
    }

    private TradeEntry entry(Fields fields, String id) {
        ProductType type = catalogue.type(fields.get("type"));
        Collection<String> own = Catalogue.fieldsOf(List.of(type));
        fields.values().forEach((field, value) -> {
            if (!own.contains(field) && catalogue.allFields().contains(field)) {
                throw value.error("a trade of type " + type.name() + " takes no '" + field
                        + "'; leave it blank, or change the type");
            }
        });
        fields.allowOnly(own);
        for (ProductType.Field field : type.fields()) {
            checkArgument(
                    !field.isRequired() || fields.find(field.name()).isPresent(),
                    "a trade of type %s needs '%s' (%s), which is missing",
                    type.name(),
                    field.name(),
                    field.meaning());
        }
        TradeTerms terms = new TradeTerms(fields, context, type.fields().containsAll(ProductType.RUNNING));
        Product product =
                new Fixings(terms).settling(requireNonNull(type.factory().apply(terms), "it made no product"));
        Trade trade = new Trade(
                id,
                context.countsInterest() ? CountedMarket.applyTo(product, Map.copyOf(terms.accrualsByTime())) : product,
                fields.find("notional").map(Value::amount).orElse(1.0),
                terms.has("tolerance") ? OptionalDouble.of(terms.number("tolerance")) : OptionalDouble.empty());
        List<String> warnings = Stream.of(context.warnings(), Slips.of(terms), terms.warnings())
                .flatMap(Collection::stream)
                .toList();
        return new TradeEntry(id, fields.owner().where(), Optional.of(trade), Optional.empty(), warnings);
    }
}
