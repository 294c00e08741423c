package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ballast.discount.Discount;
import dev.ballast.formula.Formula;
import dev.ballast.model.BlackScholesModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.FactorsModel;
import dev.ballast.model.HestonModel;
import dev.ballast.product.Payoff;
import dev.ballast.product.Product;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Simulation against closed forms, on seeded models with edge ratios from 0.03 to 5, lives from a week to 20 years, and
 * strikes out to four deviations. -Dballast.sweep=N tries N of them.
 */
class AssetHonestyTest {
    private static final int COUNT = Integer.getInteger("ballast.sweep", 24);

    private record Outcome(String description, Price price) {
        double error() {
            return (price.price() - price.exact().orElseThrow()) / price.tolerance();
        }
    }

    private static double logUniform(SplittableRandom random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    private static Outcome price(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double maturity = logUniform(random, 0.02, 20);
        double kappa = logUniform(random, 0.2, 5);
        double theta = logUniform(random, 0.01, 0.2);
        double sigma = Math.min(2, Math.sqrt(2 * kappa * theta / logUniform(random, 0.03, 5)));
        double v0 = theta * logUniform(random, 0.2, 5);
        double rho = Math.max(-1, Math.min(1, random.nextDouble(-1.1, 1.05)));
        double level = 100 * Math.exp(random.nextDouble(-4, 4) * Math.sqrt(theta * maturity));
        Pricer pricer = Pricer.of(
                        seed % 8 == 0
                                ? new BlackScholesModel(100, Math.sqrt(v0), 0.02)
                                : new HestonModel(100, v0, kappa, theta, sigma, rho, 0.02))
                .discount(Discount.rate(0.03));
        String side = level > 100 ? "s - " + level : level + " - s";
        String payoff = List.of(
                        "max(" + side + ", 0)",
                        side + " > 0",
                        "max(s - at(s, " + maturity / 3 + "), 0)",
                        "max(s - 100, 0) + 100 * (" + side + " > 0)",
                        "1")
                .get(seed % 5);
        if (payoff.equals("1")) {
            pricer = Pricer.of(FactorsModel.of(new CirModel(kappa, theta, sigma, v0), new CirModel(1, 0.02, 0.1, 0)))
                    .discount(Discount.shortRate(Formula.parse("x1 + 0.5 * x2")));
        }
        Product product = Payoff.of(payoff, maturity);
        double truth = pricer.estimator(Estimator.EXACT).price(product).price();
        double tolerance =
                payoff.equals("1") ? truth * (1 - truth) / 300 : Math.max(truth / 30, seed % 5 == 1 ? 1e-4 : 3e-3);
        return new Outcome(
                "seed " + seed + ": " + payoff + " at " + maturity + " on " + pricer.model(),
                pricer.estimator(Estimator.MLMC)
                        .fast(seed % 3 == 0)
                        .tolerance(tolerance)
                        .maxWork(COUNT > 24 ? 5e7 : 1e7)
                        .seed(seed)
                        .threads(1)
                        .price(product));
    }

    @Test
    void noConvergedPriceIsFarFromTheExactOne() {
        List<Outcome> converged = IntStream.range(0, COUNT)
                .parallel()
                .mapToObj(AssetHonestyTest::price)
                .filter(outcome -> outcome.price().isOk())
                .toList();
        assertThat(converged)
                .allSatisfy(outcome ->
                        assertThat(outcome.error()).as(outcome.description()).isBetween(-5.0, 5.0));
        double meanSquare = converged.stream()
                .mapToDouble(outcome -> Math.pow(outcome.error(), 2))
                .average()
                .orElseThrow();
        if (COUNT > 24) {
            System.out.printf(
                    "%d of %d converged; error / tolerance %.2f%n", converged.size(), COUNT, Math.sqrt(meanSquare));
        }
        assertThat(meanSquare).isLessThan(1 + 3 * Math.sqrt(2.0 / converged.size()));
        assertThat(converged.size()).isGreaterThanOrEqualTo(COUNT * 7 / 8);
    }
}
