package dev.ballast.pricing.portfolio.internal;

import static dev.ballast.refusal.RefusalException.require;

import dev.ballast.claim.internal.Claim;
import dev.ballast.discount.Market;
import dev.ballast.exercise.internal.Right;
import dev.ballast.exercise.internal.Stopping;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.mlmc.Prior;
import dev.ballast.mlmc.internal.Tail;
import dev.ballast.path.internal.PathFunctional;
import dev.ballast.path.internal.Regularity;
import dev.ballast.product.Bermudan;
import dev.ballast.product.Product;
import dev.ballast.scheme.Convergence;
import dev.ballast.scheme.catalogue.internal.Schemes;
import dev.ballast.scheme.internal.Discretisation;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A trade with two exercise dates or more, fitted to a model.
 *
 * @param later the trade without a right to exercise today
 * @param today what that right pays, if there is one
 * @param prior with the range of the payoff itself
 */
public record ExerciseTerms(
        Bermudan later, Optional<Product> today, List<Right> rights, Stopping problem, Prior prior, boolean jumps) {
    private static final int MOST_FACTORS = 20;

    /** The product that a choice comes to, given that the holder may decline it. */
    static Product european(Product choice) {
        return market -> List.of(Right.payment(choice, market));
    }

    static ExerciseTerms of(Bermudan trade, Market market, StateSpace space, Settings settings) {
        require(
                settings.estimator() != Settings.Estimation.EXACT,
                "a trade with exercise dates has no exact price. Use the estimator auto or mlmc.");
        require(
                settings.estimator() != Settings.Estimation.UNBIASED,
                "a trade with exercise dates has a gap between its bounds, so its estimator cannot be unbiased");
        require(
                !settings.isExperiment(),
                "a trade with exercise dates takes none of controller, base_steps, refine and max_level");
        require(
                settings.fixed().isEmpty(),
                "a trade with exercise dates cannot take a fixed run, since its policy is fitted to a tolerance");
        require(
                settings.model().dimension() <= MOST_FACTORS,
                "exercise is supported on up to %s factors",
                MOST_FACTORS);
        List<Product> choices = trade.choices().stream()
                .sorted(Comparator.comparingDouble(
                        choice -> Right.payment(choice, market).time()))
                .toList();
        boolean hasToday = Right.of(trade, market).get(0).time() == 0;
        Bermudan later = new Bermudan(choices.subList(hasToday ? 1 : 0, choices.size()));
        List<Right> rights = Right.of(later, market);
        List<PathFunctional.Output> ends = Stream.of(0, rights.size() - 1)
                .map(k -> Claim.of(european(later.choices().get(k)), market, space)
                        .output())
                .toList();
        Tail tail = ends.get(1).tail();
        require(
                !tail.isKnown() || Double.isFinite(tail.logNorms().get(Tail.PLACES_PER_DOUBLING)),
                "with exercise dates, the payoff must have a finite variance, and on this model it may not; cap it with min, or shorten it");
        boolean jumps = rights.stream().anyMatch(right -> Graph.jumps(right.payoff()));
        Discretisation scheme = scheme(settings, jumps);
        Stopping problem = Stopping.of(rights, market, space, scheme);
        double longest = scheme.pilesOnEdges()
                ? Math.min(ends.get(0).longestStepNearEdge(), ends.get(1).longestStepNearEdge())
                : Double.POSITIVE_INFINITY;
        int trusted = 0;
        while (trusted < 20 && rights.get(rights.size() - 1).time() / problem.steps(trusted) > longest) {
            trusted++;
        }
        Convergence orders = scheme.convergence();
        Regularity regularity = jumps ? Regularity.DISCONTINUOUS : Regularity.LIPSCHITZ;
        Prior prior = new Prior(
                scheme.hasTrueShape() ? (1 + orders.weak()) / 2 : regularity.alpha(orders),
                regularity.beta(orders),
                orders.weak(),
                Math.max(ends.get(0).range(), ends.get(1).range()),
                trusted,
                Prior.Blindness.NONE);
        return new ExerciseTerms(
                later, Optional.of(european(choices.get(0))).filter(any -> hasToday), rights, problem, prior, jumps);
    }

    /** A jump may lie in a tail that coarse steps of the usual scheme cannot reach, and an exact step needs no levels. */
    private static Discretisation scheme(Settings settings, boolean jumps) {
        Discretisation usual = settings.scheme().on(settings.model());
        return Schemes.suitable(settings.model()).stream()
                .filter(name -> settings.scheme().equals(Schemes.AUTO))
                .map(choice -> choice.on(settings.model()))
                .filter(other -> (jumps && other.hasTrueShape()) || (settings.fast() && other.isExact()))
                .findFirst()
                .orElse(usual);
    }
}
