package dev.ballast.calibration;

import dev.ballast.model.Model;
import dev.ballast.pricing.Price;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A model fitted to quotes.
 *
 * @param parameters those that were free, with errors from both the residuals and the pricing
 * @param prices of the quoted trades on the fitted model, on random numbers that the fit never saw
 */
public record QuoteFit(
        Model model,
        List<Fitted> parameters,
        List<Quote> quotes,
        List<Price> prices,
        boolean hasConverged,
        List<String> warnings) {
    /** Copies the lists. */
    public QuoteFit {
        parameters = List.copyOf(parameters);
        quotes = List.copyOf(quotes);
        prices = List.copyOf(prices);
        warnings = List.copyOf(warnings);
    }

    /** A quote's model price less its quoted one; in volatility, if it was quoted so. */
    public double residual(int quote) {
        return quotes.get(quote).inUnits(prices.get(quote).price())
                - quotes.get(quote).quoted();
    }

    /** The weighted root-mean-square residual. */
    public double rmse() {
        return Math.sqrt(IntStream.range(0, quotes.size())
                        .mapToDouble(i -> quotes.get(i).weight() * residual(i) * residual(i))
                        .sum()
                / quotes.stream().mapToDouble(Quote::weight).sum());
    }
}
