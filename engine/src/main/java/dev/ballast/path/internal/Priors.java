package dev.ballast.path.internal;

import com.google.common.primitives.Doubles;
import dev.ballast.mlmc.Prior;
import dev.ballast.mlmc.internal.Probed;
import dev.ballast.mlmc.internal.Tail;
import dev.ballast.scheme.Convergence;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** What is known of a combination's outputs before any sampling. */
final class Priors {

    /** Ends the search for a level. A trade that needs so many steps is refused for its work. */
    private static final long MOST_STEPS_FOR_DETAIL = 1L << 50;

    private Priors() {}

    static List<Prior> of(Combination combination, TimeGrid grid) {
        List<List<Prior>> byVariant = combination.variants().stream()
                .map(variant -> of(variant, grid))
                .toList();
        double[] gains = combination.gains();
        return IntStream.range(0, gains.length)
                .mapToObj(output -> widened(
                        byVariant.stream()
                                .map(priors -> priors.get(combination.source(output)))
                                .reduce(Priors::worst)
                                .orElseThrow(),
                        gains[output]))
                .toList();
    }

    static List<Probed.Outlook> outlooks(Combination combination) {
        List<Probed.Outlook> outlooks = new ArrayList<>();
        double[] gains = combination.gains();
        for (int output = 0; output < combination.outputs(); output++) {
            Tail tail = Tail.NONE;
            boolean isInReach = true;
            for (Variant variant : combination.variants()) {
                PathFunctional.Output own = variant.functional().outputs().get(combination.source(output));
                tail = tail.worst(own.tail());
                isInReach &=
                        variant.scheme().hasTrueShape() && !own.regularity().isOfWholePath();
            }
            OptionalDouble share = combination.variants().get(0).functional().biasShareOfTotal();
            int last = output - combination.source(output) + combination.sources() - 1;
            outlooks.add(new Probed.Outlook(
                    tail.times(gains[output]),
                    isInReach,
                    share.isPresent() && output < last ? OptionalInt.of(last) : OptionalInt.empty(),
                    share.orElse(Probed.Outlook.MOST_BIAS_SHARE)));
        }
        return outlooks;
    }

    private static Prior widened(Prior prior, double gain) {
        return new Prior(
                prior.alpha(),
                prior.beta(),
                prior.weakOrder(),
                gain * prior.range(),
                prior.trustedLevel(),
                prior.blindness());
    }

    private static Prior worst(Prior a, Prior b) {
        return new Prior(
                Math.min(a.alpha(), b.alpha()),
                Math.min(a.beta(), b.beta()),
                Math.min(a.weakOrder(), b.weakOrder()),
                Math.max(a.range(), b.range()),
                Math.max(a.trustedLevel(), b.trustedLevel()),
                a.blindness());
    }

    private static List<Prior> of(Variant variant, TimeGrid grid) {
        Convergence convergence = variant.scheme().convergence();
        // A model without noise has no unseen outcomes: one path shows them all.
        boolean random = !variant.scheme().dynamics().isDeterministic();
        int forDates = grid.levelWithEveryDate();
        List<Prior> priors = new ArrayList<>();
        for (PathFunctional.Output output : variant.functional().outputs()) {
            // A jump or an extreme that is read inside a step converges at order 1 at best, however good the scheme
            // is.
            boolean isRough = output.looksInsideSteps() && output.regularity() != Regularity.LIPSCHITZ;
            double weak = isRough ? Math.min(1, convergence.weak()) : convergence.weak();
            double longest = Doubles.min(
                    grid.isChosen() ? variant.scheme().longestStep(grid.horizon()) : Double.POSITIVE_INFINITY,
                    output.longestStep(),
                    variant.scheme().pilesOnEdges() ? output.longestStepNearEdge() : Double.POSITIVE_INFINITY);
            priors.add(new Prior(
                    weak > 1
                                    || (variant.scheme().hasTrueShape()
                                            && !output.regularity().isOfWholePath())
                            ? (1 + weak) / 2
                            : output.regularity().alpha(convergence),
                    output.regularity().beta(convergence),
                    weak,
                    random ? output.range() : 0,
                    Math.max(output.needsEveryDate() ? forDates : 0, levelWithStep(longest, grid)),
                    Prior.Blindness.NONE));
        }
        return priors;
    }

    static int levelWithStep(double longest, TimeGrid grid) {
        int level = 0;
        while (grid.stepLength(level) > longest && grid.steps(level) < MOST_STEPS_FOR_DETAIL) {
            level++;
        }
        return level;
    }
}
