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
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;

/** A trade, sorted by how it is to be priced. */
public sealed interface Position {
    Holding holding();

    /** The price in closed form, if there is one. */
    OptionalDouble exact();

    /** A trade that needs no paths. The estimate is its exact price, or says why it has none. */
    record Settled(Holding holding, Estimate estimate) implements Position {
        @Override
        public OptionalDouble exact() {
            return estimate.hasValue() ? OptionalDouble.of(estimate.value()) : OptionalDouble.empty();
        }
    }

    /** A trade whose price is the mean of a claim over paths. The notes are warnings about its payoff. */
    record Simulated(Holding holding, Claim claim, OptionalDouble exact, List<String> notes) implements Position {}

    /** A trade whose holder has a choice of dates. */
    record Exercisable(Holding holding, ExerciseTerms terms) implements Position {
        @Override
        public OptionalDouble exact() {
            return OptionalDouble.empty();
        }
    }

    static Position of(Holding holding, Market market, StateSpace space, Settings settings) {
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
                        : new Exercisable(holding, ExerciseTerms.of(trade, market, space, settings));
            }
            return of(holding, Claim.bound(holding.product(), market, space, 0), space, settings);
        } catch (CancellationException e) {
            throw e;
        } catch (RefusalException e) {
            return new Settled(holding, Estimate.missing(Estimate.Status.REFUSED, String.valueOf(e.getMessage())));
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            return new Settled(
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
            return new Settled(holding, Estimate.exact(Graph.value(payoff, leaf -> 0)));
        }
        OptionalDouble exact = OptionalDouble.empty();
        List<String> notes = new ArrayList<>();
        try {
            exact = ExactValue.of(payoff, space, holding.tolerance());
        } catch (TooLargeException e) {
            notes.add("The payoff is a polynomial, but has no exact price here: " + e.getMessage() + ".");
        }
        if (exact.isPresent()
                && (settings.estimator() == Settings.Estimation.AUTO
                        || settings.estimator() == Settings.Estimation.EXACT)) {
            return new Settled(holding, Estimate.exact(exact.getAsDouble()));
        }
        require(
                settings.estimator() != Settings.Estimation.EXACT,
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
        return new Simulated(holding, claim, exact, notes);
    }
}
