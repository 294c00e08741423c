package dev.ballast.pricing.portfolio.internal;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.algebra.internal.TooLargeException;
import dev.ballast.claim.exact.internal.ExactValue;
import dev.ballast.claim.internal.Claim;
import dev.ballast.discount.Market;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.internal.Tail;
import dev.ballast.product.Bermudan;
import dev.ballast.refusal.RefusalException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;

/**
 * A trade, as far as it can be priced without a path.
 *
 * @param claim present if the trade is to be simulated
 * @param settled its exact price, or why it has none, if it is not
 * @param exercise present in place of both, if the holder has a choice of dates
 */
public record Position(
        Holding holding,
        Optional<Claim> claim,
        Optional<Estimate> settled,
        OptionalDouble exact,
        List<String> notes,
        Optional<ExerciseTerms> exercise) {
    public static Position of(Holding holding, Market market, StateSpace space, Settings settings) {
        try {
            if (holding.product() instanceof Bermudan trade) {
                return trade.choices().size() == 1
                        ? of(
                                new Holding(
                                        holding.id(),
                                        ExerciseTerms.european(trade.choices().get(0)),
                                        holding.notional(),
                                        holding.tolerance()),
                                market,
                                space,
                                settings)
                        : new Position(
                                holding,
                                Optional.empty(),
                                Optional.empty(),
                                OptionalDouble.empty(),
                                List.of(),
                                Optional.of(ExerciseTerms.of(trade, market, space, settings)));
            }
            return of(holding, Claim.bound(holding.product(), market, space, 0), space, settings);
        } catch (CancellationException e) {
            throw e;
        } catch (RefusalException e) {
            return settled(holding, Estimate.missing(Estimate.Status.REFUSED, String.valueOf(e.getMessage())));
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            return settled(
                    holding,
                    Estimate.missing(
                            Estimate.Status.FAILED,
                            "the product " + holding.product().getClass().getName() + " threw " + e));
        }
    }

    private static Position of(Holding holding, Node payoff, StateSpace space, Settings settings) {
        if (Graph.readings(payoff).isEmpty()) {
            Graph.explain(payoff, leaf -> 0).ifPresent(fault -> {
                throw new RefusalException("the payoff has no value: " + fault);
            });
            return settled(holding, Estimate.exact(Graph.value(payoff, leaf -> 0)));
        }
        OptionalDouble exact = OptionalDouble.empty();
        List<String> notes = new ArrayList<>();
        try {
            exact = ExactValue.of(payoff, space, holding.tolerance());
        } catch (TooLargeException e) {
            notes.add("The payoff is a polynomial, but has no exact price here: " + e.getMessage() + ".");
        }
        if (exact.isPresent()
                && (settings.estimator == Settings.Estimation.AUTO
                        || settings.estimator == Settings.Estimation.EXACT)) {
            return settled(holding, Estimate.exact(exact.getAsDouble()));
        }
        require(
                settings.estimator != Settings.Estimation.EXACT,
                "%s Use the estimator auto or mlmc.",
                notes.isEmpty()
                        ? "The discounted payoff is not a polynomial and has no closed form, so it has no exact price."
                        : notes.get(0));
        Claim claim = Claim.of(payoff, space);
        Tail tail = claim.output().tail();
        require(
                !tail.isKnown() || Double.isFinite(tail.logNorms().get(1)),
                "the payoff grows so fast that its mean may be infinite on this model; cap it with min, or shorten it");
        if (tail.isKnown() && Double.isInfinite(tail.logNorms().get(Tail.PLACES_PER_DOUBLING))) {
            notes.add(
                    "The payoff may have no finite variance on this model. Its error allows for that, which takes many more paths; a cap would spare them.");
        }
        if (claim.mayHavePole()) {
            notes.add(
                    "The payoff may divide by a number near 0. If it has no finite variance, the errors shown are too low; cap it with min.");
        }
        return new Position(holding, Optional.of(claim), Optional.empty(), exact, notes, Optional.empty());
    }

    static Position settled(Holding holding, Estimate estimate) {
        return new Position(
                holding,
                Optional.empty(),
                Optional.of(estimate),
                estimate.hasValue() ? OptionalDouble.of(estimate.value()) : OptionalDouble.empty(),
                List.of(),
                Optional.empty());
    }
}
