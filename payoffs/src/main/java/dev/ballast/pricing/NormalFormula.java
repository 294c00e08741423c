package dev.ballast.pricing;

import dev.ballast.claim.internal.Counted;
import dev.ballast.discount.Market;
import dev.ballast.discount.internal.KnownRates;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.product.Cap;
import dev.ballast.product.Option;
import dev.ballast.product.Periods;
import dev.ballast.product.Product;
import dev.ballast.product.Swap;
import dev.ballast.product.Swaption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Bachelier's price of a swaption, a cap or a floor, per unit, as a function of the rate's normal volatility per √year. 0.01 is 100 basis points.
 *
 * @param forward the fixed rate at which the swap over the same periods is worth 0
 * @param annuity today's value of a fixed rate of 1 over those periods
 * @param options one for a swaption, one for each period of a cap, and none for a swap
 */
public record NormalFormula(double forward, double annuity, List<Optionlet> options) {
    /** A price nearer than this share of the annuity to that of volatility 0 is too near rounding to give a volatility. */
    private static final double LEAST_TIME_VALUE = 1e-12;

    private static final double MOST_VOLATILITY = 100;
    private static final double BOND_ACCURACY = 1e-9;

    /**
     * An option on one rate.
     *
     * @param gain the forward less the strike for a call, and the opposite for a put
     * @param expiry in years; 0 if the rate has been fixed
     */
    public record Optionlet(double annuity, double gain, double expiry) {}

    /** Copies the options. */
    public NormalFormula {
        options = List.copyOf(options);
    }

    /**
     * That of a swap, a cap, a floor or a European swaption, on today's bond prices. Empty for any other product.
     *
     * @throws IllegalArgumentException if the discounting has no method for bond prices
     */
    public static Optional<NormalFormula> of(Pricer pricer, Product product) {
        Product plain = Counted.plain(product);
        if (!(plain instanceof Swap || plain instanceof Cap || plain instanceof Swaption)) {
            return Optional.empty();
        }
        DoubleUnaryOperator bond = bondsToday(pricer, product);
        if (plain instanceof Swaption swaption) {
            NormalFormula swap = ofSwap(
                    new Periods(swaption.maturity(), swaption.paymentTimes(), swaption.accruals(), Map.of()).toCome(),
                    bond);
            Option option = swaption.side() == Swaption.Side.PAYER ? Option.CALL : Option.PUT;
            return Optional.of(new NormalFormula(
                    swap.forward,
                    swap.annuity,
                    List.of(swap.optionlet(option, swaption.fixedRate(), swaption.maturity()))));
        } else if (plain instanceof Cap cap) {
            NormalFormula swap = ofSwap(cap.periods().toCome(), bond);
            return Optional.of(new NormalFormula(
                    swap.forward,
                    swap.annuity,
                    cap.periods().toCome().stream()
                            .map(period -> ofSwap(List.of(period), bond)
                                    .optionlet(cap.option(), cap.strike(), Math.max(0, period.from())))
                            .toList()));
        }
        return Optional.of(ofSwap(((Swap) plain).periods().toCome(), bond));
    }

    private static DoubleUnaryOperator bondsToday(Pricer pricer, Product product) {
        Market own = pricer.discount().on(pricer.model(), BOND_ACCURACY);
        StateSpace space = KnownRates.space(pricer.model(), own, 0);
        Market market = Counted.market(product, own);
        Map<Double, Double> known = new HashMap<>(Map.of(0.0, 1.0));
        return maturity -> known.computeIfAbsent(maturity, time -> {
            Node certain = market.deflatorOfCertainPayment(time).node();
            return Graph.value(
                    certain instanceof Node.Constant
                            ? certain
                            : market.bond(0, time).node(),
                    leaf -> space.atStart(space.inCoordinates(((Reading) leaf).argument())));
        });
    }

    private static NormalFormula ofSwap(List<Periods.Period> periods, DoubleUnaryOperator bond) {
        double annuity = 0;
        double floating = 0;
        for (Periods.Period period : periods) {
            double paid = bond.applyAsDouble(period.to());
            annuity += period.accrual() * paid;
            floating += period.fixedAt().isPresent()
                    ? period.accrual() * period.fixedAt().getAsDouble() * paid
                    : bond.applyAsDouble(period.from()) - paid;
        }
        return new NormalFormula(annuity > 0 ? floating / annuity : 0, annuity, List.of());
    }

    private Optionlet optionlet(Option option, double strike, double expiry) {
        return new Optionlet(annuity, option == Option.CALL ? forward - strike : strike - forward, expiry);
    }

    /** The price at a volatility, which may be 0. */
    public double price(double volatility) {
        return options.stream()
                        .mapToDouble(option -> option.annuity() * Math.max(0, option.gain()))
                        .sum()
                + timeValue(volatility);
    }

    private double timeValue(double volatility) {
        return options.stream()
                .filter(option -> option.expiry() > 0 && volatility > 0)
                .mapToDouble(option -> {
                    double deviation = volatility * Math.sqrt(option.expiry());
                    double distance = Math.abs(option.gain()) / deviation;
                    return option.annuity() * deviation * (density(distance) - distance * Builtin.NORMAL.at(-distance));
                })
                .sum();
    }

    /** The price's derivative in the volatility. */
    public double vega(double volatility) {
        return options.stream()
                .filter(option -> option.expiry() > 0)
                .mapToDouble(option -> option.annuity()
                        * Math.sqrt(option.expiry())
                        * density(option.gain() / (volatility * Math.sqrt(option.expiry()))))
                .sum();
    }

    private static double density(double z) {
        return StrictMath.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }

    /** The one volatility for all the options that gives a price, if the price is clearly above that of volatility 0. */
    public OptionalDouble volatility(double price) {
        double wanted = price - price(0);
        return wanted > LEAST_TIME_VALUE * annuity && wanted < timeValue(MOST_VOLATILITY)
                ? OptionalDouble.of(new BrentSolver(1e-14, 1e-18, 0)
                        .solve(1000, each -> timeValue(each) - wanted, 0, MOST_VOLATILITY))
                : OptionalDouble.empty();
    }
}
