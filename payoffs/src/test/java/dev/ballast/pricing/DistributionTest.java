package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.BallModel;
import dev.ballast.model.BlackScholesModel;
import dev.ballast.model.CirModel;
import dev.ballast.product.Vanilla;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DistributionTest {
    /** From a start at 0, the state is Gamma with shape 2κθ/σ². Under 1, its density is unbounded. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"0.3, 0.05", "0.3, 0.9", "3, 0.02", "3, 0.5"})
    void quantilesCoverAndShortfallsAgree(double shape, double chance) {
        double sigma = Math.sqrt(2 / shape);
        double scale = sigma * sigma * -Math.expm1(-1) / 2;
        GammaDistribution law = new GammaDistribution(null, shape, scale, 1e-14);
        double truth = law.inverseCumulativeProbability(chance);
        Pricer pricer =
                Pricer.of(new CirModel(1, 1, sigma, 0)).scheme("chi-square").tolerance(0.02);
        int covered = 0;
        double squares = 0;
        for (int seed = 1; seed <= 25; seed++) {
            Estimate quantile =
                    Distribution.of(pricer.seed(seed), Fixtures.X1, 1).quantile(chance);
            assertThat(quantile.status()).isEqualTo(Estimate.Status.OK);
            covered += Math.abs(quantile.value() - truth) <= quantile.halfWidth() ? 1 : 0;
            squares += Math.pow((quantile.value() - truth) / 0.02, 2);
        }
        assertThat(covered).isGreaterThan((int) (25 * 0.95 - 3 * Math.sqrt(25 * 0.95 * 0.05)));
        assertThat(squares / 25).isLessThan(1 + 3 * Math.sqrt(2.0 / 25));
        double below = shape * scale * new GammaDistribution(shape + 1, scale).cumulativeProbability(truth);
        Estimate shortfall = Distribution.of(pricer, Fixtures.X1, 1).shortfall(chance);
        assertThat(shortfall.status()).isEqualTo(Estimate.Status.OK);
        assertThat(shortfall.value())
                .isCloseTo(
                        chance < 0.5 ? below / chance : (shape * scale - below) / (1 - chance),
                        within(4 * shortfall.stdError() + shortfall.bias()));
    }

    @Test
    void theFunctionRisesFromZeroToOneHoweverNoisyItIs() {
        List<Double> levels =
                IntStream.rangeClosed(-60, 60).mapToObj(k -> k / 50.0).toList();
        List<Double> cdf =
                Distribution.of(Pricer.of(Fixtures.CALM).tolerance(0.02), Fixtures.X1, 1).cdf(levels).stream()
                        .map(Estimate::value)
                        .toList();
        assertThat(cdf).isSorted().startsWith(0.0).endsWith(1.0);
    }

    @Test
    void anAssetDriftsAtTheRateAndIsNotDiscounted() {
        Estimate median = Distribution.of(
                        Pricer.of(new BlackScholesModel(100, 0.2, 0))
                                .discount(Discount.rate(0.1))
                                .tolerance(0.01),
                        Formula.parse("s"),
                        2)
                .quantile(0.5);
        assertThat(median.value()).isCloseTo(100 * Math.exp(0.16), within(median.halfWidth()));
    }

    @Test
    void anAtomIsFoundAndAFlatStretchIsNotOk() {
        Pricer pricer = Pricer.of(BallModel.of(1, 0.5, 0, 0)).tolerance(0.01).maxWork(3e7);
        Estimate atom = Distribution.of(pricer, Formula.parse("max(x1, 0)"), 1).quantile(0.3);
        assertThat(atom.value()).isCloseTo(0, within(atom.halfWidth()));
        assertThat(Distribution.of(pricer, Formula.parse("x1 > 0"), 1)
                        .quantile(0.5)
                        .status())
                .isEqualTo(Estimate.Status.NOT_CONVERGED);
    }

    @Test
    void theUnbiasedEstimatorPricesWhereItsSchemeAllows() {
        Pricer pricer = Pricer.of(Fixtures.CALM).estimator(Estimator.UNBIASED).tolerance(5e-4);
        Fixtures.assertAgrees(pricer.scheme("spherical").price(Vanilla.call("x1", 0.1, 1)), Fixtures.CALM_CALL);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> pricer.price(Vanilla.call("x1", 0.1, 1)))
                .withMessageContaining("beta is");
    }
}
