package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.model.CirModel;
import dev.ballast.model.Model;
import dev.ballast.model.PiecewiseModel;
import dev.ballast.moments.Moments;
import dev.ballast.product.Payoff;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** The engine on a model whose parameters change, against moments that are carried from piece to piece by hand. */
class PiecesTest {
    /** The second piece reaches the edge, and so takes another scheme. */
    private static final CirModel FIRST = new CirModel(2, 0.5, 0.4, 0.2);

    private static final CirModel SECOND = new CirModel(0.5, 0.3, 0.6, 0);
    private static final double CHANGE = 0.37;

    private static final Model CHANGING = new PiecewiseModel(
            FIRST,
            Map.of(
                    "kappa", new TreeMap<>(Map.of(CHANGE, FIRST.kappa(), 1.0, SECOND.kappa())),
                    "theta", new TreeMap<>(Map.of(CHANGE, FIRST.theta(), 1.0, SECOND.theta())),
                    "sigma", new TreeMap<>(Map.of(CHANGE, FIRST.sigma(), 1.0, SECOND.sigma()))));

    /** The mean and the variance after a time, from those before. */
    private static double[] carried(CirModel model, double time, double[] before) {
        double kept = Math.exp(-model.kappa() * time);
        double noise = model.sigma() * model.sigma() / model.kappa() * (1 - kept);
        return new double[] {
            model.theta() + (before[0] - model.theta()) * kept,
            before[1] * kept * kept + noise * (before[0] * kept + model.theta() * (1 - kept) / 2)
        };
    }

    @Test
    void exactAndSimulatedMomentsFollowThePieces() {
        double[] last = carried(SECOND, 1 - CHANGE, carried(FIRST, CHANGE, new double[] {FIRST.start(), 0}));
        double square = last[0] * last[0] + last[1];
        assertThat(Moments.upTo(2, CHANGING, 1).get(1).value()).isCloseTo(square, within(1e-13));
        Pricer pricer = Pricer.of(CHANGING);
        assertThat(pricer.price(Payoff.of("x^2", 1)).price()).isCloseTo(square, within(1e-13));
        Price simulated = pricer.estimator(Estimator.MLMC).price(Payoff.of("x^2", 1));
        assertThat(simulated.scheme()).contains("lamperti+chi-square");
        Fixtures.assertAgrees(simulated, square);
    }
}
