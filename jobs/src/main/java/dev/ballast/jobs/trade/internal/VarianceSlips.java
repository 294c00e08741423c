package dev.ballast.jobs.trade.internal;

import dev.ballast.formula.Formula;
import dev.ballast.formula.internal.Builtin;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.jobs.document.internal.Value;
import java.util.Optional;
import java.util.OptionalDouble;

/** The market books a variance swap on a price and quotes its strike as a volatility. A job takes the log of the price, and a variance. */
final class VarianceSlips {
    /** A strike within this factor of the model's variance is taken for one, even where volatility and variance are alike. */
    private static final double PLAUSIBLE = 1.5;

    private VarianceSlips() {}

    static Optional<String> of(TradeTerms terms) {
        StateSpace space = terms.context().space();
        Formula underlying = terms.formula("underlying");
        Value strike = terms.fields().get("strike");
        boolean readsAsset;
        try {
            readsAsset = space.readsAsset(space.inCoordinates(underlying.node()));
        } catch (IllegalArgumentException leftToThePricer) {
            return Optional.empty();
        }
        boolean takesLog = Graph.inOrder(underlying.node()).stream()
                .anyMatch(node -> node instanceof Operation operation && operation.operator() == Builtin.LOG);
        if (readsAsset && !takesLog) {
            String name = terms.fields().get("underlying").text();
            return Optional.of("underlying is " + name + ", so the swap pays the variance of a price; for that of its"
                    + " returns write log(" + name + "). The strike is a variance too: a volatility of 20% is 0.04.");
        }
        OptionalDouble variance =
                readsAsset ? terms.context().outlook().variance(underlying, terms.maturity()) : OptionalDouble.empty();
        boolean isDoubtful =
                variance.isPresent() ? isLikeVolatility(strike.number(), variance.getAsDouble()) : strike.isPercent();
        if (!isDoubtful) {
            return Optional.empty();
        }
        return Optional.of("strike is " + strike.text() + ", which is read as a variance per year, and not as a"
                + " volatility; a volatility of 20% is a strike of 0.04.");
    }

    /** By ratio, the power 3/4 of a variance lies halfway to its root. */
    private static boolean isLikeVolatility(double strike, double variance) {
        return strike > StrictMath.pow(variance, 0.75) && strike > PLAUSIBLE * variance;
    }
}
