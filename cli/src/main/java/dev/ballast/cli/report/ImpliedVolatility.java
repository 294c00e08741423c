package dev.ballast.cli.report;

import dev.ballast.pricing.BlackFormula;
import dev.ballast.pricing.Price;
import dev.ballast.pricing.Pricer;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/** The volatility that gives a price, and those of the ends of its 95% interval. */
record ImpliedVolatility(double value, double low, double high) {
    /** Where a trade has none. Its cells are blank. */
    static final ImpliedVolatility NONE = new ImpliedVolatility(Double.NaN, Double.NaN, Double.NaN);

    /** An error of this size leaves four decimals, which is a hundredth of a point. */
    private static final double FINEST_SHOWN = 1e-3;

    /** Empty if an end has no volatility: the price's error then hides the time value, and any figure would be noise. */
    static Optional<ImpliedVolatility> of(Outcome outcome, Pricer pricer) {
        return outcome.valued()
                .flatMap(price -> BlackFormula.of(pricer, price.trade().product())
                        .flatMap(black -> of(price, black::volatility)));
    }

    static Optional<ImpliedVolatility> of(Price price, DoubleFunction<OptionalDouble> inverse) {
        double error = price.estimate().halfWidth();
        if (error == 0) {
            return inverse.apply(price.price()).stream()
                    .mapToObj(exact -> new ImpliedVolatility(exact, exact, exact))
                    .findFirst();
        }
        double[] found = DoubleStream.of(0, -error, error)
                .flatMap(move -> inverse.apply(price.price() + move).stream())
                .toArray();
        return found.length == 3 ? Optional.of(new ImpliedVolatility(found[0], found[1], found[2])) : Optional.empty();
    }

    ImpliedVolatility times(double factor) {
        return new ImpliedVolatility(factor * value, factor * low, factor * high);
    }

    /** The interval is lopsided, so this is its longer side. */
    private double error() {
        return Math.max(value - low, high - value);
    }

    /** One of the three, to the digits that the error leaves. */
    Cell cell(double volatility) {
        return error() > 0 ? Cell.measured(volatility, Math.max(FINEST_SHOWN, error())) : Cell.number(volatility, 4);
    }

    Cell errorCell() {
        return error() > 0 ? Cell.error(error()) : Cell.BLANK;
    }
}
