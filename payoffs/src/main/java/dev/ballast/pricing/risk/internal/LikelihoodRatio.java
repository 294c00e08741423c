package dev.ballast.pricing.risk.internal;

import dev.ballast.claim.internal.Claim;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Piece;
import dev.ballast.path.internal.Combination;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * Delta and gamma of a lognormal asset as means of the payoff times a weight (Broadie and Glasserman, 1996). Until the payoff first
 * reads the assets, at τ, a move of a spot only shifts the normal law of their log returns y. With u = (Cτ)⁻¹(y - Ey), the weights are
 * uₖ / S and (uₖ² - (Cτ)⁻¹ₖₖ - uₖ) / S². That takes one path in place of five, has no step, and does not mind jumps.
 *
 * @param time τ
 * @param score uₖ
 * @param precision (Cτ)⁻¹ₖₖ
 */
record LikelihoodRatio(double time, double spot, Node score, double precision) {
    /** Bounds on the eighth norms of Z and Z² - 1 for a standard normal Z. They scale the allowance for unseen outcomes. */
    private static final double FIRST_GAIN = 2;

    private static final double SECOND_GAIN = 7;

    /** A covariance whose pivots fall below this is taken to be singular. */
    private static final double LEAST_PIVOT = 1e-12;

    /** Empty unless the variable is an asset in a block with constant drift and noise, and these payoffs leave it unread for a while. */
    static Optional<LikelihoodRatio> of(StateSpace space, int variable, List<Node> payoffs) {
        Dynamics dynamics = space.dynamics();
        Piece piece = dynamics.today();
        int coordinate = dynamics.coordinateOf(variable);
        Piece.Placed placed = piece.blockOf(coordinate);
        int size = placed.block().dimension();
        double time = payoffs.stream()
                .flatMap(payoff -> Graph.readings(payoff).stream())
                .filter(reading -> space.readsAsset(space.inCoordinates(reading.argument())))
                .mapToDouble(reading -> reading.statistic() == Reading.Statistic.VARIATION
                        ? 0
                        : reading.isContinuous()
                                ? reading.from()
                                : reading.dates().get(0))
                .reduce(piece.end(), Math::min);
        boolean isLognormal = IntStream.range(placed.first(), placed.first() + size)
                .allMatch(i -> dynamics.spot(i).isPresent()
                        && piece.drift(i).degree() == 0
                        && piece.covariance(i, i).degree() == 0);
        if (!isLognormal || time == 0 || Double.isInfinite(time)) {
            return Optional.empty();
        }
        double[][] covariance = new double[size][size];
        for (int i = 0; i < size; i++) {
            int row = placed.first() + i;
            Arrays.setAll(
                    covariance[i],
                    j -> piece.covariance(row, placed.first() + j).at());
        }
        DecompositionSolver solver =
                new LUDecomposition(MatrixUtils.createRealMatrix(covariance), LEAST_PIVOT).getSolver();
        if (!solver.isNonSingular()) {
            return Optional.empty();
        }
        double[] inverse = solver.getInverse().getRow(coordinate - placed.first());
        Node score = Node.ZERO;
        for (int j = 0; j < size; j++) {
            int own = placed.first() + j;
            Node surprise = Nodes.minus(
                    Nodes.at(new Node.Coordinate(own), time),
                    Nodes.constant(piece.drift(own).at() * time));
            score = Nodes.plus(score, Nodes.times(inverse[j] / time, surprise));
        }
        return Optional.of(new LikelihoodRatio(
                time, dynamics.spot(coordinate).orElseThrow(), score, inverse[coordinate - placed.first()] / time));
    }

    /** The move of the spot that the noise until τ hides. A difference with a much longer step is less noisy. */
    double spread() {
        return spot / Math.sqrt(precision);
    }

    /** The one row of a Greek of this order. */
    Combination.Row row(int order) {
        return new Combination.Row(
                List.of(1.0), order == 1 ? FIRST_GAIN / spread() : SECOND_GAIN / (spread() * spread()));
    }

    /** The weight has a mean of 0, so the price can be taken off the payoff first, which lowers the variance. */
    Claim weighted(Claim claim, double price, int order) {
        Node weight = order == 1
                ? Nodes.times(1 / spot, score)
                : Nodes.times(
                        1 / (spot * spot),
                        Nodes.minus(Nodes.times(score, Nodes.minus(score, Node.ONE)), Nodes.constant(precision)));
        return new Claim(
                Nodes.times(Nodes.minus(claim.payoff(), Nodes.constant(price)), weight),
                claim.horizon(),
                claim.dates(),
                claim.output(),
                claim.features());
    }
}
