package dev.ballast.cli.report;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multimap;
import dev.ballast.cli.input.Arguments;
import dev.ballast.cli.input.JobDetails;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Rates;
import dev.ballast.model.Model;
import dev.ballast.pricing.Price;
import dev.ballast.pricing.Valuation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The results of {@code price}. */
public record PriceReport(
        List<Outcome> outcomes,
        Valuation valuation,
        ScenarioReport scenarios,
        PaymentsReport payments,
        Provenance provenance,
        Labels labels,
        double seconds)
        implements Report {
    static final int MOST_NAMED = 5;
    /** A 95% interval of this share of a value is wide. */
    private static final double WIDE = 0.05;

    private Totals totals() {
        return new Totals(
                outcomes, valuation, labels, DeskGreek.of(valuation.greeks().keySet(), provenance.job()));
    }

    @Override
    public ObjectNode json() {
        ObjectNode root = Json.document();
        root.setAll(provenance.json());
        root.put("kernel", provenance.job().method().kernel())
                .put("seconds", seconds)
                .put("controller", provenance.job().method().controller())
                .put("work", valuation.work())
                .set("work_parts", Json.of(valuation.workParts()));
        Map<String, DeskGreek> suited = valuation.greeks().isEmpty()
                ? Map.of()
                : DeskGreek.suited(provenance.job().model());
        ArrayNode results = root.putArray("results");
        for (Outcome outcome : outcomes) {
            ObjectNode result =
                    results.addObject().put("id", outcome.entry().id()).put("status", outcome.status());
            outcome.error().ifPresent(error -> result.put("error", error));
            outcome.valued().ifPresent(price -> describe(price, result));
            impliedVolatility(outcome)
                    .ifPresent(volatility -> result.put("implied_volatility", volatility.value())
                            .putArray("implied_volatility_interval")
                            .add(volatility.low())
                            .add(volatility.high()));
            rates().describe(outcome, result);
            payments.describe(outcome, result);
            if (outcome.entry().isExpired()) {
                result.put("price", 0).put("value", 0);
            }
            labels.own().forEach(name -> result.withObjectProperty("columns").put(name, labels.of(outcome, name)));
            GreeksReport.describe(outcome.greeks(), provenance.job().model(), suited, result);
            outcome.warnings().forEach(result.putArray("warnings")::add);
        }
        totals().describe(root, provenance.job().model(), suited);
        if (!scenarios.grid().isEmpty()) {
            root.set("scenarios", scenarios.json());
        }
        if (scenarios.isFromTable()) {
            root.set("worst_scenarios", scenarios.worstJson());
        }
        provenance.reading().forEach(root.putArray("warnings")::add);
        return root;
    }

    private Optional<ImpliedVolatility> impliedVolatility(Outcome outcome) {
        return ImpliedVolatility.of(outcome, provenance.job().job().pricer());
    }

    private CurveRisk curveRisk() {
        return new CurveRisk(provenance.job(), totals().bookGreeks());
    }

    private RatesReport rates() {
        return new RatesReport(provenance.job().job().pricer());
    }

    private boolean hasNotionals() {
        return valuation.prices().stream().anyMatch(price -> price.trade().notional() != 1);
    }

    private static void describe(Price price, ObjectNode result) {
        Estimate estimate = price.estimate();
        result.put("price", price.price())
                .put("value", price.value())
                .put("std_error", estimate.stdError())
                .put("bias", estimate.bias())
                .put("rmse", price.rmse());
        result.putArray("interval").add(price.price() - estimate.halfWidth()).add(price.price() + estimate.halfWidth());
        price.exercise().ifPresent(exercise -> ExerciseReport.describe(exercise, result));
        price.exact().ifPresent(exact -> result.put("exact", exact));
        result.put("tolerance", price.tolerance())
                .put("estimator", Arguments.nameOf(price.estimator()))
                .put("scheme", price.scheme().orElse("none"));
        price.reductions().forEach(result.putArray("reductions")::add);
        estimate.rates().ifPresent(rates -> result.set("rates", json(rates)));
        ArrayNode levels = result.putArray("levels");
        estimate.levels()
                .forEach(level -> levels.addObject()
                        .put("steps", level.steps())
                        .put("samples", level.samples())
                        .put("mean", level.mean())
                        .put("variance", level.variance()));
    }

    static ObjectNode json(Rates rates) {
        return Json.object()
                .put("alpha", rates.alpha())
                .put("beta", rates.beta())
                .put("gamma", rates.gamma());
    }

    @Override
    public List<Table> tables() {
        Table table = Table.of(
                "Prices",
                "id",
                "status",
                "price",
                "+/- 95%",
                "rmse",
                "exact",
                "implied vol",
                "vol +/- 95%",
                "value",
                "estimator",
                "scheme");
        boolean hasNotionals = hasNotionals();
        for (Outcome outcome : outcomes) {
            Estimate estimate = outcome.estimate();
            Optional<Price> price = outcome.valued();
            ImpliedVolatility volatility = impliedVolatility(outcome).orElse(ImpliedVolatility.NONE);
            table.add(
                    Cell.text(outcome.entry().id()),
                    Cell.text(outcome.status()),
                    Cell.measured(estimate.value(), estimate.rmse()),
                    Cell.number(estimate.halfWidth(), 2),
                    Cell.number(estimate.rmse(), 2),
                    cell(
                            price.filter(some -> some.scheme().isPresent()),
                            some -> Cell.number(some.exact().orElse(Double.NaN), 12)),
                    volatility.cell(volatility.value()),
                    volatility.errorCell(),
                    cell(
                            price.filter(any -> hasNotionals),
                            some -> Cell.money(
                                    some.value(),
                                    some.rmse() * Math.abs(some.trade().notional()))),
                    cell(price, some -> Cell.text(Arguments.nameOf(some.estimator()))),
                    cell(
                            price,
                            some -> Cell.text(Stream.concat(some.scheme().stream(), some.reductions().stream())
                                    .collect(joining(", ")))));
        }
        return Stream.of(
                        labels.addedTo(table, outcomes),
                        totals().subtotalTable(),
                        rates().table(outcomes),
                        payments.table(outcomes),
                        new ExerciseReport(outcomes).table(),
                        new GreeksReport(outcomes).table(totals()),
                        curveRisk().table(),
                        scenarios.worst(),
                        scenarios.table())
                .filter(each -> !each.rows().isEmpty())
                .toList();
    }

    @Override
    public Table sheet() {
        return rates().addedTo(
                        labels.addedTo(new PriceSheet(outcomes, scenarios, provenance).csv(), outcomes), outcomes);
    }

    @Override
    public List<String> warningsBesideSheet() {
        return provenance.reading();
    }

    @Override
    public List<Table> workbook() {
        Table prices = new BookSheet(labels.job(), outcomes)
                .before(new PriceSheet(outcomes, scenarios, provenance).workbook(totals().greeks()));
        return Stream.concat(
                        Stream.of(prices, totals().total()), tables().stream().skip(1))
                .toList();
    }

    /** No fewer than the workbook's sheet of prices will have. A coordinate has two Greeks, each shown twice, and time and rates one each. */
    public static int mostColumns(JobDetails job, Labels labels, int scenarios) {
        Model model = job.model();
        boolean hasGreeks = job.method().has("greeks") || job.method().has("greeks_tolerance");
        int greeks = hasGreeks ? 3 * model.dimension() + model.parameters().size() + 2 : 0;
        return labels.job().bookColumns().size()
                + PriceSheet.MOST_FIXED_COLUMNS
                + PriceSheet.COLUMNS_PER_RISK * (greeks + scenarios);
    }

    @Override
    public List<Table> headline() {
        return Stream.of(totals().total(), totals().largestRisks())
                .filter(table -> !table.rows().isEmpty() && hasNotionals())
                .toList();
    }

    /** What a desk reads, and then how it was found. */
    @Override
    public List<Section> page() {
        PricePage page = new PricePage(outcomes);
        List<Table> tables = new ArrayList<>(tables());
        tables.set(0, page.withReasons(tables.get(0)));
        return List.of(
                new Section(tables, charts()),
                new Section(List.of(provenance.table()), page.levelCharts()),
                new Section(List.of(page.levels()), List.of()));
    }

    @Override
    public List<Chart> charts() {
        return Stream.of(List.of(curveRisk().chart()), scenarios.charts(), new ExerciseReport(outcomes).charts())
                .flatMap(List::stream)
                .filter(chart -> !chart.series().isEmpty())
                .toList();
    }

    private static Cell cell(Optional<Price> price, Function<Price, Cell> content) {
        return price.map(content).orElse(Cell.BLANK);
    }

    @Override
    public List<String> notes() {
        Multimap<String, String> idsByNote = LinkedHashMultimap.create();
        for (Outcome outcome : outcomes) {
            outcome.notes().forEach(note -> idsByNote.put(note, outcome.entry().id()));
        }
        List<String> notes = new ArrayList<>(provenance.reading());
        notes.addAll(named(idsByNote));
        if (!valuation.greeks().isEmpty()) {
            new GreeksReport(outcomes).doubts(totals()).ifPresent(notes::add);
            notes.addAll(new GreeksReport(outcomes).gaps());
        }
        notes.addAll(advice());
        return notes;
    }

    @Override
    public List<String> footer() {
        List<String> lines = new ArrayList<>();
        if (hasNotionals() || provenance.job().method().has("total_tolerance")) {
            Estimate total = valuation.total();
            lines.add("Total value " + Cell.money(total.value(), total.rmse()).shown() + ", within "
                    + Cell.error(total.halfWidth()).shown() + " at 95% or better"
                    + (totals().leftOut() > 0
                            ? ", without the " + Arguments.count(totals().leftOut(), "trade", "trades")
                                    + " that failed."
                            : "."));
        }
        if (!valuation.greeks().isEmpty()) {
            lines.add(DeskGreek.DEFINITIONS);
        }
        provenance.job().convention().ifPresent(lines::add);
        lines.add(Cell.number((double) valuation.work(), 2).shown() + " path steps in "
                + Cell.seconds(seconds).shown() + "; release " + provenance.release() + ", seed "
                + provenance.job().method().seed() + ".");
        return lines;
    }

    static List<String> named(Multimap<String, String> idsByNote) {
        return idsByNote.asMap().entrySet().stream()
                .map(entry -> (entry.getValue().size() > MOST_NAMED
                                ? entry.getValue().size() + " trades"
                                : String.join(", ", entry.getValue()))
                        + ": " + entry.getKey())
                .toList();
    }

    private List<String> advice() {
        Arguments method = provenance.job().method();
        List<String> advice = new ArrayList<>();
        boolean isAbsolute =
                Stream.of("total_tolerance", "relative_tolerance", "samples").allMatch(key -> !method.has(key));
        Predicate<Estimate> isWide = estimate -> estimate.halfWidth() > WIDE * Math.abs(estimate.value());
        if (isAbsolute && hasNotionals() && isWide.test(valuation.total())) {
            advice.add(
                    "The total's error is large beside it. Ask for an amount of money with --total-tolerance, which also gives credit for hedges.");
        } else if (isAbsolute
                && valuation.prices().stream()
                        .filter(Price::isOk)
                        .map(Price::estimate)
                        .anyMatch(isWide)) {
            advice.add("Some errors are large beside their prices. Try --relative-tolerance 1%.");
        }
        if (seconds > Advice.LONG_SECONDS && method.isDefault()) {
            advice.add(Advice.FAST);
        }
        return advice;
    }
}
