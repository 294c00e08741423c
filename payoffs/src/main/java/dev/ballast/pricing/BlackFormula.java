package dev.ballast.pricing;

import com.google.common.collect.MapMaker;
import dev.ballast.claim.affine.internal.ClosedForm;
import dev.ballast.discount.Market;
import dev.ballast.discount.internal.KnownRates;
import dev.ballast.formula.Schedule;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.internal.Elementary;
import dev.ballast.product.Option;
import dev.ballast.product.Product;
import dev.ballast.product.Vanilla;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * Black's price of a call or a put, per unit, as a function of volatility per √year.
 *
 * @param discount today's price of 1 at maturity
 * @param maturity in years
 */
public record BlackFormula(Option option, double forward, double strike, double maturity, double discount) {
    /** A price nearer than this share of the forward to its bounds is too near rounding to give a volatility. */
    private static final double LEAST_TIME_VALUE = 1e-11;

    private static final double MOST_DEVIATION = 14;

    /** A book's strikes share their forwards. An entry goes with its pricer. */
    private static final Map<Pricer, Map<List<Object>, Optional<BlackFormula>>> BY_MATURITY =
            new MapMaker().weakKeys().makeMap();

    /** That of a product, if it is a European call or put on one of the model's assets. */
    public static Optional<BlackFormula> of(Pricer pricer, Product product) {
        if (!(product instanceof Vanilla vanilla) || vanilla.strike() <= 0 || vanilla.maturity() <= 0) {
            return Optional.empty();
        }
        return BY_MATURITY
                .computeIfAbsent(pricer, key -> new ConcurrentHashMap<>())
                .computeIfAbsent(
                        List.of(vanilla.underlying(), vanilla.maturity()),
                        key -> pricer.model().dynamics().hasAssets() ? ofVanilla(pricer, vanilla) : Optional.empty())
                .map(any ->
                        new BlackFormula(vanilla.option(), any.forward, vanilla.strike(), any.maturity, any.discount));
    }

    private static Optional<BlackFormula> ofVanilla(Pricer pricer, Vanilla vanilla) {
        Market market = pricer.discount().on(pricer.model(), 1);
        StateSpace space = KnownRates.space(pricer.model(), market, 0);
        Node underlying = space.inCoordinates(vanilla.underlying().node());
        boolean isAsset = space.readsAsset(underlying)
                && IntStream.rangeClosed(1, pricer.model().dimension())
                        .anyMatch(k -> underlying.equals(space.inCoordinates(new Node.Variable("x" + k))));
        double maturity = Schedule.time("maturity", vanilla.maturity());
        if (!isAsset) {
            return Optional.empty();
        }
        Node deflator = market.deflator(maturity).node();
        Node price = Nodes.at(underlying, maturity);
        boolean isKnown = deflator instanceof Node.Constant;
        // Under a random rate the forward is that of the bond's own measure.
        double discount = isKnown
                ? Graph.value(deflator, leaf -> 0)
                : ClosedForm.mean(deflator, space, 0).orElse(Double.NaN);
        double forward = ClosedForm.mean(isKnown ? price : Nodes.times(price, deflator), space, 0)
                        .orElse(Double.NaN)
                / (isKnown ? 1 : discount);
        return Optional.of(new BlackFormula(vanilla.option(), forward, vanilla.strike(), maturity, discount))
                .filter(any -> Double.isFinite(forward));
    }

    /** The same terms on the side that is out of the money, whose price is all time value. */
    public BlackFormula outOfTheMoney() {
        return new BlackFormula(strike < forward ? Option.PUT : Option.CALL, forward, strike, maturity, discount);
    }

    /** The price at a volatility, which may be 0. */
    public double price(double volatility) {
        double intrinsic = Math.max(0, option == Option.CALL ? forward - strike : strike - forward);
        return discount * (intrinsic + timeValue(volatility * Math.sqrt(maturity)));
    }

    /** The price that no volatility reaches. */
    public double ceiling() {
        return discount * (option == Option.CALL ? forward : strike);
    }

    private double timeValue(double deviation) {
        if (deviation == 0) {
            return 0;
        }
        double centre = -Math.abs(StrictMath.log(forward / strike)) / deviation;
        double[] chances = new double[2];
        Elementary.normal(
                chances, new double[] {centre + deviation / 2, centre - deviation / 2}, new double[2], new double[2]);
        return Math.min(forward, strike) * chances[0] - Math.max(forward, strike) * chances[1];
    }

    /** The price's derivative in the volatility. */
    public double vega(double volatility) {
        double deviation = volatility * Math.sqrt(maturity);
        double d = StrictMath.log(forward / strike) / deviation + deviation / 2;
        return discount * forward * Math.sqrt(maturity / (2 * Math.PI)) * StrictMath.exp(-d * d / 2);
    }

    /** The volatility that gives a price, if the price is clearly above that of volatility 0, and below the {@link #ceiling}. */
    public OptionalDouble volatility(double price) {
        double wanted = (price - price(0)) / discount;
        if (!(wanted > LEAST_TIME_VALUE * forward && wanted < timeValue(MOST_DEVIATION))) {
            return OptionalDouble.empty();
        }
        double deviation =
                new BrentSolver(1e-14, 1e-16, 0).solve(1000, each -> timeValue(each) - wanted, 0, MOST_DEVIATION);
        return OptionalDouble.of(deviation / Math.sqrt(maturity));
    }
}
