package dev.ballast.cli.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ballast.calibration.Quote;
import dev.ballast.calibration.QuoteFit;
import dev.ballast.pricing.Price;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The results of {@code calibrate}.
 *
 * @param reading what to know of how the quotes were read
 */
public record CalibrationReport(QuoteFit fit, long seed, List<String> reading) implements Report {
    private List<Integer> quotes() {
        return IntStream.range(0, fit.quotes().size()).boxed().toList();
    }

    private List<String> warnings() {
        return Stream.concat(reading.stream(), fit.warnings().stream()).toList();
    }

    @Override
    public ObjectNode json() {
        ObjectNode root = Fits.json(fit.model(), fit.parameters())
                .put("status", fit.hasConverged() ? "ok" : "not-converged")
                .put("rmse", fit.rmse())
                .put("seed", seed);
        ArrayNode residuals = root.putArray("residuals");
        quotes().forEach(i -> residuals
                .addObject()
                .put("id", fit.quotes().get(i).trade().id())
                .put("quote", fit.quotes().get(i).price())
                .put("weight", fit.quotes().get(i).weight())
                .put("price", fit.prices().get(i).price())
                .put("residual", fit.residual(i))
                .put("rmse", fit.prices().get(i).rmse()));
        warnings().forEach(root.putArray("warnings")::add);
        return root;
    }

    @Override
    public List<Table> tables() {
        Table residuals = Table.of("Residuals", "id", "quote", "price", "residual", "pricing rmse", "weight");
        for (int i : quotes()) {
            Quote quote = fit.quotes().get(i);
            Price price = fit.prices().get(i);
            residuals.add(
                    Cell.text(quote.trade().id()),
                    Cell.number(quote.price(), 10),
                    Cell.measured(price.price(), price.rmse()),
                    Cell.number(fit.residual(i), 2),
                    Cell.number(price.rmse(), 2),
                    Cell.number(quote.weight(), 4));
        }
        return List.of(Fits.table(fit.parameters()), residuals);
    }

    @Override
    public List<String> notes() {
        return Stream.concat(
                        Stream.of("The root-mean-square residual is "
                                + Cell.number(fit.rmse(), 2).shown() + ", on random numbers that the fit never saw."),
                        warnings().stream())
                .toList();
    }

    @Override
    public List<Chart> charts() {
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
                        .add(
                                "pricing rmse",
                                Chart.Mark.DASHED,
                                quotes(),
                                i -> i + 1,
                                i -> fit.prices().get(i).rmse()));
    }
}
