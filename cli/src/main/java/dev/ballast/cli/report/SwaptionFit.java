package dev.ballast.cli.report;

import dev.ballast.calibration.Quote;
import dev.ballast.calibration.QuoteFit;
import dev.ballast.cli.input.JobDetails;
import dev.ballast.pricing.Price;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/** A fit to normal volatilities, in basis points. */
record SwaptionFit(QuoteFit fit) {
    static final double POINTS = 1e4;

    private record Point(double place, double market, double model) {}

    private double quoted(int quote) {
        return POINTS * fit.quotes().get(quote).quoted();
    }

    private double fitted(int quote) {
        return quoted(quote) + POINTS * fit.residual(quote);
    }

    Table table(IntToDoubleFunction pricingRmse) {
        Table table = Table.of(
                "Residuals", "id", "quote (bp)", "model (bp)", "price", "residual (bp)", "pricing rmse (bp)", "weight");
        for (int i = 0; i < fit.quotes().size(); i++) {
            Price price = fit.prices().get(i);
            table.add(
                    Cell.text(price.trade().id()),
                    Cell.number(quoted(i), 7),
                    Cell.number(fitted(i), 5),
                    Cell.measured(price.price(), price.rmse()),
                    Cell.number(POINTS * fit.residual(i), 2),
                    Cell.number(POINTS * pricingRmse.applyAsDouble(i), 2),
                    Cell.number(fit.quotes().get(i).weight(), 4));
        }
        return table;
    }

    /** A chart for each expiry of the swaptions and one for the caps, and then all their residuals. */
    List<Chart> charts() {
        SortedMap<Double, List<Point>> byExpiry = new TreeMap<>();
        for (int i = 0; i < fit.quotes().size(); i++) {
            Quote quote = fit.quotes().get(i);
            double expiry = JobDetails.swaptionExpiry(quote.trade().product());
            byExpiry.computeIfAbsent(expiry, key -> new ArrayList<>())
                    .add(new Point(JobDetails.tenor(quote.trade().product()), quoted(i), fitted(i)));
        }
        Chart.Axis tenor = Chart.Axis.linear("tenor in years");
        Chart residuals = Chart.of("Residuals", tenor, Chart.Axis.linear("model - market, bp"));
        List<Chart> charts = new ArrayList<>();
        for (Map.Entry<Double, List<Point>> row : byExpiry.entrySet()) {
            List<Point> points = row.getValue().stream()
                    .sorted(Comparator.comparingDouble(Point::place))
                    .toList();
            String name = row.getKey() == 0
                    ? "Caps and floors"
                    : "Expiry " + Cell.number(row.getKey(), 3).shown();
            charts.add(Chart.of(name, tenor, Chart.Axis.linear("normal volatility, bp"))
                    .add("market", Chart.Mark.POINTS, points, Point::place, Point::market)
                    .add("model", Chart.Mark.LINE, points, Point::place, Point::model));
            residuals = residuals.add(
                    name, Chart.Mark.POINTS, points, Point::place, point -> point.model() - point.market());
        }
        charts.add(residuals);
        return charts;
    }
}
