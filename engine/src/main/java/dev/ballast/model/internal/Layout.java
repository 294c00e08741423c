package dev.ballast.model.internal;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How a model's variables relate to its simulated coordinates, and to the interest rate.
 *
 * @param coordinates the coordinate of each variable. They differ where the variables of one block are not written together.
 * @param rateShares for each variable that is an asset, the multiple of the interest rate at which it drifts; else 0
 * @param readsRate whether the interest rate stands anywhere else in the equations
 */
public record Layout(List<Integer> coordinates, List<Double> rateShares, boolean readsRate) implements Serializable {
    /** The variables are the coordinates, and every asset earns interest. */
    static Layout of(Piece piece) {
        List<Double> shares = new ArrayList<>();
        piece.parts()
                .forEach(part -> shares.addAll(Collections.nCopies(
                        part.factor().dimension(), part.factor().assetPrice().isPresent() ? 1.0 : 0.0)));
        return new Layout(IntStream.range(0, shares.size()).boxed().toList(), List.copyOf(shares), false);
    }

    Layout beside(Layout next) {
        return new Layout(
                Stream.concat(coordinates.stream(), next.coordinates.stream().map(k -> k + coordinates.size()))
                        .toList(),
                Stream.concat(rateShares.stream(), next.rateShares.stream()).toList(),
                readsRate || next.readsRate);
    }

    public boolean earnsInterest() {
        return rateShares.stream().anyMatch(share -> share != 0);
    }

    /** Whether the law of the variables depends on the interest rate. */
    public boolean needsRate() {
        return readsRate || earnsInterest();
    }
}
