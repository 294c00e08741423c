package dev.ballast.cli.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ballast.calibration.Quote;
import dev.ballast.calibration.QuoteFit;
import dev.ballast.cli.input.JobDetails;
import dev.ballast.formula.Formula;
import dev.ballast.pricing.BlackFormula;
import dev.ballast.pricing.Price;
import dev.ballast.pricing.Pricer;
import dev.ballast.product.Vanilla;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The results of {@code calibrate}.
 *
 * @param reading what to know of how the quotes were read
 */
public record CalibrationReport(QuoteFit fit, Pricer start, JobDetails job, List<String> reading) implements Report {
    private List<Integer> quotes() {
        return IntStream.range(0, fit.quotes().size()).boxed().toList();
    }

    private boolean isInVolatility() {
        return fit.quotes().get(0).black().isPresent() || isNormal();
    }

    private boolean isNormal() {
        return fit.quotes().get(0).normal().isPresent();
    }

    /** In the unit of the quote. */
    private double fitted(int quote) {
        return fit.quotes().get(quote).inUnits(fit.prices().get(quote).price());
    }

    /** The error of the model's price, in the unit of the quote and its residual. */
    private double pricingRmse(int place) {
        Quote quote = fit.quotes().get(place);
        Price price = fit.prices().get(place);
        return isInVolatility()
                ? (quote.inUnits(price.price() + price.rmse()) - quote.inUnits(price.price() - price.rmse())) / 2
                : price.rmse();
    }

    private List<String> warnings() {
        return Stream.concat(reading.stream(), fit.warnings().stream()).toList();
    }

    @Override
    public ObjectNode json() {
        ObjectNode root = Fits.json(fit.model(), fit.parameters())
                .put("status", fit.hasConverged() ? "ok" : "not-converged")
                .put("rmse", fit.rmse())
                .put("seed", start.seed())
                .put("unit", isNormal() ? "normal_volatility" : isInVolatility() ? "volatility" : "price")
                .put("day_count", job.dayCount());
        job.valuationDate().ifPresent(today -> root.put("valuation_date", today.toString()));
        ArrayNode residuals = root.putArray("residuals");
        quotes().forEach(i -> residuals
                .addObject()
                .put("id", fit.quotes().get(i).trade().id())
                .put("quote", fit.quotes().get(i).quoted())
                .put("model", fitted(i))
                .put("weight", fit.quotes().get(i).weight())
                .put("price", fit.prices().get(i).price())
                .put("residual", fit.residual(i))
                .put("residual_rmse", pricingRmse(i))
                .put("rmse", fit.prices().get(i).rmse()));
        if (isNormal()) {
            root.put("rmse_bp", fit.rmse() * SwaptionFit.POINTS);
            quotes().forEach(i ->
                    ((ObjectNode) residuals.get(i)).put("residual_bp", fit.residual(i) * SwaptionFit.POINTS));
        }
        warnings().forEach(root.putArray("warnings")::add);
        return root;
    }

    @Override
    public List<Table> tables() {
        if (isNormal()) {
            return List.of(Fits.table(fit.parameters()), new SwaptionFit(fit).table(this::pricingRmse));
        }
        Table residuals =
                Table.of("Residuals", "id", "quote", "volatility", "price", "residual", "pricing rmse", "weight");
        for (int i : quotes()) {
            Quote quote = fit.quotes().get(i);
            Price price = fit.prices().get(i);
            residuals.add(
                    Cell.text(quote.trade().id()),
                    Cell.number(quote.quoted(), 10),
                    isInVolatility() ? Cell.number(fitted(i), 4) : Cell.BLANK,
                    Cell.measured(price.price(), price.rmse()),
                    Cell.number(fit.residual(i), 2),
                    Cell.number(pricingRmse(i), 2),
                    Cell.number(quote.weight(), 4));
        }
        return List.of(Fits.table(fit.parameters()), residuals);
    }

    @Override
    public List<String> notes() {
        return Stream.concat(
                        Stream.of("The root-mean-square residual is "
                                + Cell.number(fit.rmse() * (isNormal() ? SwaptionFit.POINTS : 1), 2)
                                        .shown()
                                + (isNormal() ? " basis points" : isInVolatility() ? " in volatility" : "")
                                + (fit.prices().stream().allMatch(price -> price.rmse() == 0)
                                        ? "."
                                        : ", on random numbers that the fit never saw.")),
                        warnings().stream())
                .toList();
    }

    @Override
    public List<Chart> charts() {
        List<Chart> smiles = isNormal() ? new SwaptionFit(fit).charts() : smiles();
        return isInVolatility()
                ? smiles
                : Stream.concat(inOrder().stream(), smiles.stream()).toList();
    }

    /** One for each underlying and maturity of the calls and puts on assets. */
    private List<Chart> smiles() {
        record Point(double strike, double market, double model) {}
        record Smile(Formula underlying, double maturity) {}
        Map<Smile, List<Point>> smiles = new LinkedHashMap<>();
        for (int i : quotes()) {
            Quote quote = fit.quotes().get(i);
            quote.black()
                    .or(() -> BlackFormula.of(start, quote.trade().product()))
                    .ifPresent(black -> smiles.computeIfAbsent(
                                    new Smile(((Vanilla) quote.trade().product()).underlying(), black.maturity()),
                                    key -> new ArrayList<>())
                            .add(new Point(
                                    black.strike(),
                                    black.volatility(quote.price()).orElse(Double.NaN),
                                    black.volatility(fit.prices().get(i).price())
                                            .orElse(Double.NaN))));
        }
        smiles.values().forEach(points -> points.sort(Comparator.comparingDouble(Point::strike)));
        return smiles.entrySet().stream()
                .sorted(Comparator.comparingDouble(smile -> smile.getKey().maturity()))
                .map(smile -> Chart.of(
                                "Smile at "
                                        + Cell.number(smile.getKey().maturity(), 3)
                                                .shown() + " years",
                                Chart.Axis.linear("strike"),
                                Chart.Axis.linear("implied volatility"))
                        .add("market", Chart.Mark.POINTS, smile.getValue(), Point::strike, Point::market)
                        .add("model", Chart.Mark.LINE, smile.getValue(), Point::strike, Point::model))
                .toList();
    }

    private List<Chart> inOrder() {
        Chart.Axis number = Chart.Axis.linear("quote, in the table's order");
        return List.of(
                Chart.of("Quotes and fitted prices", number, Chart.Axis.linear("price"))
                        .add(
                                "quote",
                                Chart.Mark.POINTS,
                                quotes(),
                                i -> i + 1,
                                i -> fit.quotes().get(i).price())
                        .add(
                                "model",
                                Chart.Mark.DASHED,
                                quotes(),
                                i -> i + 1,
                                i -> fit.prices().get(i).price()),
                Chart.of("Residuals", number, Chart.Axis.linear("price - quote"))
                        .add("residual", Chart.Mark.POINTS, quotes(), i -> i + 1, fit::residual)
                        .add("pricing rmse", Chart.Mark.DASHED, quotes(), i -> i + 1, this::pricingRmse));
    }
}
