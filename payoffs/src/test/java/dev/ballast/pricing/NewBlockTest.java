package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ImmutableMap;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.discount.Discount;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.HestonModel;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Domain;
import dev.ballast.model.internal.Drift;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Factor;
import dev.ballast.model.internal.Interval;
import dev.ballast.model.internal.Rows;
import dev.ballast.product.Barrier;
import dev.ballast.product.Corridor;
import dev.ballast.product.Knock;
import dev.ballast.product.Option;
import dev.ballast.product.Payoff;
import dev.ballast.product.Product;
import dev.ballast.product.Vanilla;
import dev.ballast.scheme.euler.internal.Euler;
import dev.ballast.scheme.internal.Scheme;
import dev.ballast.scheme.internal.SchemeChoice;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

/** A model and a scheme that the engine has never heard of, written by the recipes in docs/architecture.md. */
class NewBlockTest {
    private static final NormalDistribution NORMAL = new NormalDistribution();
    private static final Vasicek MODEL = new Vasicek(1.5, -0.1, 0.4, 0.2);
    private static final double STRIKE = 0.05;
    private static final double RATE = 0.03;
    private static final Pricer PRICER =
            Pricer.of(MODEL).discount(Discount.rate(RATE)).tolerance(1e-3);

    /** The Ornstein–Uhlenbeck process dx = κ(θ - x) dt + σ dW. */
    record OrnsteinUhlenbeck(double kappa, double theta, double sigma, double x0) implements Factor {
        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public int noises() {
            return 1;
        }

        @Override
        public double[] start() {
            return new double[] {x0};
        }

        @Override
        public Domain domain() {
            return new Domain.Line();
        }

        @Override
        public Drift drift() {
            return new Drift(
                    new ArrayRealVector(1, kappa * theta), MatrixUtils.createRealDiagonalMatrix(new double[] {-kappa}));
        }

        @Override
        public void exposure(double[][] observed, double[] amplitude, double[][] gradient, double[][] exposure) {
            Rows.affine(exposure[0], 0, sigma, gradient[0]);
        }

        @Override
        public Polynomial covariance(int row, int column) {
            return Polynomial.constant(sigma * sigma);
        }

        @Override
        public boolean isDeterministic() {
            return sigma == 0;
        }

        @Override
        public double edgeRatio() {
            return Double.POSITIVE_INFINITY;
        }

        @Override
        public Interval reach(double horizon) {
            double spread = 8 * sigma * Math.sqrt(memory(horizon));
            return new Interval(Math.min(x0, theta) - spread, Math.max(x0, theta) + spread);
        }

        @Override
        public double leastVolatility() {
            return sigma;
        }
    }

    record Vasicek(double kappa, double theta, double sigma, double start) implements Model {
        @Override
        public List<Double> x0() {
            return List.of(start);
        }

        @Override
        public Map<String, Double> parameters() {
            return ImmutableMap.of("x1", start, "kappa", kappa, "theta", theta, "sigma", sigma);
        }

        @Override
        public Vasicek with(Map<String, Double> changes) {
            return new Vasicek(
                    changes.getOrDefault("kappa", kappa),
                    changes.getOrDefault("theta", theta),
                    changes.getOrDefault("sigma", sigma),
                    changes.getOrDefault("x1", start));
        }

        @Override
        public Dynamics dynamics() {
            return Dynamics.of(List.of(new OrnsteinUhlenbeck(kappa, theta, sigma, start)));
        }
    }

    /** Bachelier's formula. */
    private static double call(Vasicek model, double years) {
        double gain = model.theta + (model.start - model.theta) * Math.exp(-model.kappa * years) - STRIKE;
        double deviation = model.sigma * Math.sqrt(-Math.expm1(-2 * model.kappa * years) / (2 * model.kappa));
        return Math.exp(-RATE * years)
                * (gain * NORMAL.cumulativeProbability(gain / deviation)
                        + deviation * NORMAL.density(gain / deviation));
    }

    /** The process is symmetric about θ, so a barrier there has the method of images. */
    private static double knockOut(Vasicek model, double years) {
        return call(model, years) - call(model.with(Map.of("x1", 2 * model.theta - model.start)), years);
    }

    private static void assertRight(Price price, ToDoubleBiFunction<Vasicek, Double> formula, String... parameters) {
        double value = formula.applyAsDouble(MODEL, 1.0);
        Fixtures.assertAgrees(price, value);
        double h = 1e-3;
        ToDoubleBiFunction<String, Double> moved = (name, move) ->
                formula.applyAsDouble(MODEL.with(Map.of(name, MODEL.parameters().get(name) + move)), 1.0);
        Map<String, Double> truths = new HashMap<>(Map.of(
                "rho", -value,
                "time_decay", (formula.applyAsDouble(MODEL, 1 - h) - formula.applyAsDouble(MODEL, 1 + h)) / (2 * h),
                "gamma_x1", (moved.applyAsDouble("x1", h) - 2 * value + moved.applyAsDouble("x1", -h)) / (h * h)));
        for (String name : parameters) {
            truths.put(name, (moved.applyAsDouble(name, h) - moved.applyAsDouble(name, -h)) / (2 * h));
        }
        truths.forEach((name, truth) -> {
            Estimate greek = price.greeks().get(name);
            assertThat(greek.status()).as(name).isEqualTo(Estimate.Status.OK);
            assertThat(greek.value()).as(name).isCloseTo(truth, within(4 * greek.stdError() + greek.bias()));
        });
    }

    @Test
    void aCallAndItsGreeks() {
        assertRight(
                PRICER.greeks(true).price(Vanilla.call("x1", STRIKE, 1)),
                NewBlockTest::call,
                "x1",
                "kappa",
                "theta",
                "sigma");
    }

    @Test
    void aBarrierAndItsGreeks() {
        Product barrier =
                new Barrier(Option.CALL, Fixtures.X1, STRIKE, Knock.OUT, Corridor.above(MODEL.theta), Fixtures.YEAR);
        assertRight(PRICER.greeks(true).price(barrier), NewBlockTest::knockOut, "x1", "kappa", "sigma");
    }

    @Test
    void aPolynomialIsExact() {
        assertThat(PRICER.price(Payoff.of("x1", 1)).price())
                .isCloseTo(Math.exp(-RATE) * (-0.1 + 0.3 * Math.exp(-1.5)), within(1e-12));
    }

    @Test
    void aSchemeForOtherBlocksSaysWhyItDoesNotFit() {
        assertThatThrownBy(() -> PRICER.scheme("lamperti"))
                .hasMessageContaining("it needs a model with one factor")
                .hasMessageContaining("use euler");
    }

    /** Euler's step under another name. It is not in the catalogue, so it cannot be found again by that name. */
    record OwnScheme() implements Scheme {
        @Override
        public String name() {
            return "own";
        }

        @Override
        public Offer on(Block block) {
            return new Euler().on(block);
        }
    }

    /** On Heston's model, the general Euler step then serves a block of two parts. */
    @Test
    void aSchemeIsPassedAsAnObject() {
        Pricer heston = Pricer.of(new HestonModel(100, 0.05, 2, 0.04, 0.3, -0.7, 0.01))
                .tolerance(0.2)
                .greeks(true);
        Price exact = heston.price(Vanilla.call("s", 110, 1));
        Price own = heston.scheme(SchemeChoice.of(new OwnScheme()))
                .estimator(Estimator.MLMC)
                .maxWork(2e7)
                .price(Vanilla.call("s", 110, 1));
        assertThat(own.scheme()).contains("own");
        Fixtures.assertAgrees(own, exact.price());
        Estimate delta = own.greeks().get("x1");
        assertThat(delta.value())
                .isCloseTo(exact.greeks().get("x1").value(), within(4 * delta.stdError() + delta.bias()));
    }
}
