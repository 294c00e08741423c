package dev.ballast.calibration;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.pricing.BlackFormula;
import dev.ballast.pricing.NormalFormula;
import dev.ballast.pricing.Pricer;
import dev.ballast.pricing.Trade;
import dev.ballast.product.Product;
import dev.ballast.product.Vanilla;
import dev.ballast.refusal.RefusalException;
import java.util.Optional;

/**
 * A trade's quoted price per unit of notional.
 *
 * @param weight multiplies its squared residual; 0 leaves it out of the fit, and still reprices it
 * @param black present if it was quoted as a volatility. Its residual and its trade's tolerance are then volatilities too.
 * @param normal likewise, if it was quoted as a normal volatility
 */
public record Quote(
        Trade trade, double price, double weight, Optional<BlackFormula> black, Optional<NormalFormula> normal) {
    /** Below this share of the quoted time value, a price's volatility is continued in a straight line. */
    private static final double LEAST_SHARE = 1e-3;

    /** Checks the numbers. */
    public Quote {
        require(Double.isFinite(price), "quote is %s; it must be a finite number", price);
        require(Double.isFinite(weight) && weight >= 0, "weight is %s; it must be a finite number, 0 or more", weight);
    }

    /** A quote whose residual is a price, or Black's volatility. */
    public Quote(Trade trade, double price, double weight, Optional<BlackFormula> black) {
        this(trade, price, weight, black, Optional.empty());
    }

    /** A swaption, a cap or a floor, quoted as a normal volatility per √year on the pricer's bond prices. 0.01 is 100 basis points. */
    public static Quote ofNormalVolatility(Pricer pricer, Trade trade, double volatility, double weight) {
        NormalFormula normal = NormalFormula.of(pricer, trade.product())
                .filter(formula -> !formula.options().isEmpty())
                .orElseThrow(
                        () -> new RefusalException(
                                "normal_volatility is only for a European swaption, a cap or a floor; give its price as quote"));
        require(
                volatility > 0 && normal.volatility(normal.price(volatility)).isPresent(),
                "normal_volatility is %s, at which the option's price does not tell volatilities apart; it must be above 0, the expiry after today, and the strike within reach of the forward %s",
                volatility,
                (float) normal.forward());
        return new Quote(trade, normal.price(volatility), weight, Optional.empty(), Optional.of(normal));
    }

    /** A quote whose residual is a price. */
    public Quote(Trade trade, double price, double weight) {
        this(trade, price, weight, Optional.empty());
    }

    /**
     * A call or a put on an asset, quoted as Black's volatility per √year on the pricer's forward. Its trade becomes the option
     * that is out of the money, which has the same volatility and less noise.
     */
    public static Quote ofVolatility(Pricer pricer, Trade trade, double volatility, double weight) {
        BlackFormula black = BlackFormula.of(pricer, trade.product())
                .orElseThrow(
                        () -> new RefusalException(
                                "volatility is only for a European call or put on an asset, with a strike and a maturity above 0; give its price as quote"))
                .outOfTheMoney();
        require(
                volatility > 0 && black.volatility(black.price(volatility)).isPresent(),
                "volatility is %s, at which the option's price does not tell volatilities apart; it must be a fraction above 0, such as 0.2, and the strike %s within reach of the forward %s",
                volatility,
                (float) black.strike(),
                (float) black.forward());
        Product option =
                new Vanilla(black.option(), ((Vanilla) trade.product()).underlying(), black.strike(), black.maturity());
        return new Quote(
                new Trade(trade.id(), option, trade.notional(), trade.tolerance()),
                black.price(volatility),
                weight,
                Optional.of(black));
    }

    /** A price of the trade in the unit of the quote: itself, or its volatility. Noise may leave a price without one. */
    public double inUnits(double modelPrice) {
        if (normal.isPresent()) {
            NormalFormula formula = normal.get();
            double timeValue = price - formula.price(0);
            double least = formula.price(0)
                    + Math.max(LEAST_SHARE * timeValue, Math.min(timeValue, 1e-10 * formula.annuity()));
            double volatility = formula.volatility(Math.max(least, modelPrice)).orElse(Double.NaN);
            return volatility + Math.min(0, modelPrice - least) / formula.vega(volatility);
        }
        return black.map(formula -> {
                    double least = Math.max(LEAST_SHARE * price, Math.min(price, 1e-10 * formula.forward()));
                    double inside = Math.max(least, Math.min(modelPrice, Math.max(price, 0.999 * formula.ceiling())));
                    double volatility = formula.volatility(inside).orElseThrow();
                    return volatility + (modelPrice - inside) / formula.vega(volatility);
                })
                .orElse(modelPrice);
    }

    /** By how much the price moves for one unit of the quote. */
    double pricePerUnit() {
        return black.map(formula -> formula.vega(inUnits(price)))
                .or(() -> normal.map(formula -> formula.vega(inUnits(price))))
                .orElse(1.0);
    }

    /** The quote in its own unit. */
    public double quoted() {
        return inUnits(price);
    }
}
