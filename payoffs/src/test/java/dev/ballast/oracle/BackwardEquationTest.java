package dev.ballast.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.model.BallModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.JacobiModel;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The solver against closed forms. */
class BackwardEquationTest {
    /** To a thousandth of the value, which is far inside the tolerances that the solver judges. */
    private static void assertSolves(Factor factor, Contract contract, double truth) {
        BackwardEquation.Solution solution = BackwardEquation.solve(factor, contract);
        assertThat(solution.value()).isCloseTo(truth, within(1e-3 * Math.abs(truth)));
        assertThat(solution.error()).isLessThan(3e-3 * Math.abs(truth));
    }

    /** The non-central chi-square law, as a Poisson mixture of gamma laws. */
    private static double chanceBelow(CirModel model, double level, double time) {
        double variance = model.sigma() * model.sigma();
        double decay = Math.exp(-model.kappa() * time);
        double scale = variance * (1 - decay) / (2 * model.kappa());
        double shape = 2 * model.kappa() * model.theta() / variance;
        if (model.start() == 0) {
            return Gamma.regularizedGammaP(shape, level / scale);
        }
        PoissonDistribution mixture = new PoissonDistribution(model.start() * decay / scale);
        return IntStream.range(0, 400)
                .mapToDouble(k -> mixture.probability(k) * Gamma.regularizedGammaP(shape + k, level / scale))
                .sum();
    }

    @ParameterizedTest
    @CsvSource({
        "0.1, 0.04, 4, 0.0043",
        "0.3, 0, 0.25, 0.05",
        "0.63, 0.04, 2, 0.001",
        "0.063, 0.1, 100, 0.09",
        "0.2, 0.04, 0.04, 0.02"
    })
    void cirTailsAreNonCentralChiSquare(double sigma, double start, double time, double level) {
        CirModel model = new CirModel(0.5, 0.04, sigma, start);
        double below = chanceBelow(model, level, time);
        assertSolves(Factor.of(model), Contract.paying(x -> x < level ? 1 : 0, time), below);
        assertSolves(Factor.of(model), Contract.paying(x -> x > level ? 1 : 0, time), 1 - below);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.03, 0.2})
    void theCirBond(double sigma) {
        CirModel model = new CirModel(0.1, 0.04, sigma, 0.01);
        double time = 30;
        double root = Math.sqrt(model.kappa() * model.kappa() + 2 * sigma * sigma);
        double growth = Math.expm1(root * time);
        double divisor = (root + model.kappa()) * growth + 2 * root;
        double base = 2 * root * Math.exp((root + model.kappa()) * time / 2) / divisor;
        double bond = Math.pow(base, 2 * model.kappa() * model.theta() / (sigma * sigma))
                * Math.exp(-2 * growth / divisor * model.start());
        assertSolves(Factor.of(model), Contract.paying(x -> 1, time).discountedAt(x -> x), bond);
    }

    @ParameterizedTest
    @CsvSource({"0.3, -1", "2, 0.5", "2, 1"})
    void aJacobiFactorsSecondMoment(double sigma, double start) {
        Factor factor = Factor.of(new JacobiModel(1, 0.2, sigma, -1, 1, start));
        // m2' = σ² + 2κθ m1 - (2κ + σ²) m2, with κ = 1.
        double speed = 2 + sigma * sigma;
        double limit = (sigma * sigma + 2 * 0.2 * 0.2) / speed;
        double slow = 2 * 0.2 * (start - 0.2) / (speed - 1);
        double moment = limit + slow * Math.exp(-1) + (start * start - limit - slow) * Math.exp(-speed);
        assertSolves(factor, Contract.paying(x -> x * x, 1), moment);
    }

    @Test
    void aBallsSquaredRadius() {
        Factor factor = Factor.squaredRadius(BallModel.of(2, 1, 0.6, 0, 0.8));
        assertSolves(factor, Contract.paying(x -> x, 0.2), 3.0 / 7 + 4.0 / 7 * Math.exp(-7 * 0.2));
    }

    @Test
    void aDiscountedRewardIsTheIntegralOfItsMean() {
        Factor factor = Factor.of(new CirModel(2, 0.04, 0.5, 0.1));
        double integral = -0.04 * Math.expm1(-0.3) / 0.1 - 0.06 * Math.expm1(-6.3) / 2.1;
        assertSolves(factor, Contract.paying(x -> 0, 3).earning(x -> x).discountedAt(x -> 0.1), integral);
    }

    /** With κ = σ²/2 and θ = 0 on [-1, 1], the arcsine of x is σ times a Brownian motion. */
    private static Factor sineOfBrownianMotion() {
        return Factor.of(new JacobiModel(0.5, 0, 1, -1, 1, 0));
    }

    @Test
    void oneBarrierFollowsTheReflectionPrinciple() {
        Contract unit = Contract.paying(x -> 1, 0.1);
        double survival = Erf.erf(0.3 / Math.sqrt(2 * 0.1));
        assertSolves(sineOfBrownianMotion(), unit.knockedOutAbove(Math.sin(0.3)), survival);
        assertSolves(sineOfBrownianMotion(), unit.knockedOutBelow(-Math.sin(0.3)), survival);
    }

    @Test
    void twoBarriersFollowTheSineSeries() {
        double width = 2.5;
        double survival = IntStream.iterate(1, k -> k < 20, k -> k + 2)
                .mapToDouble(k -> k * Math.PI)
                .map(wave -> 4 / wave * Math.sin(wave / width) * Math.exp(-wave * wave / (width * width)))
                .sum();
        Contract corridor =
                Contract.paying(x -> 1, 2).knockedOutBelow(Math.sin(-1)).knockedOutAbove(Math.sin(1.5));
        assertSolves(sineOfBrownianMotion(), corridor, survival);
    }

    @Test
    void aRewardStopsAtABarrier() {
        Contract timeInside = Contract.paying(x -> 0, 20)
                .earning(x -> 1)
                .knockedOutBelow(Math.sin(-1))
                .knockedOutAbove(Math.sin(0.5));
        assertSolves(sineOfBrownianMotion(), timeInside, 1 * 0.5);
    }

    @Test
    void aStartOnABarrierIsATouch() {
        Contract touched = Contract.paying(x -> 1, 1).knockedOutAbove(0);
        assertThat(BackwardEquation.solve(sineOfBrownianMotion(), touched).value())
                .isZero();
    }
}
