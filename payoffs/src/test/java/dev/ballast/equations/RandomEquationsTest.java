package dev.ballast.equations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ballast.pricing.Estimator;
import dev.ballast.pricing.Price;
import dev.ballast.pricing.Pricer;
import dev.ballast.pricing.Trade;
import dev.ballast.product.Product;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulation against exact moments, on seeded admissible equations of every family. -Dballast.equations=N tries N models. */
class RandomEquationsTest {
    private static final int FAMILIES = 7;
    private static final int COUNT = Integer.getInteger("ballast.equations", 2 * FAMILIES);

    /** Replaces each # by a number from 0.1 to 2, each ~ by one from -1 to 1, and each % by one from 0 to 0.4. */
    private static String[] drawn(SplittableRandom random, String... lines) {
        return Stream.of(lines)
                .map(line -> Pattern.compile("[#~%]")
                        .matcher(line)
                        .replaceAll(mark -> "("
                                + switch (mark.group()) {
                                    case "#" -> 0.1 * Math.pow(20, random.nextDouble());
                                    case "~" -> random.nextDouble(-1, 1);
                                    default -> random.nextDouble(0.4);
                                }
                                + ")"))
                .toArray(String[]::new);
    }

    private static EquationsModel model(SplittableRandom random, int family) {
        String start = "x=" + random.nextDouble(0.01, 0.5) + " y=" + random.nextDouble(0.5);
        String[] lines = switch (family) {
            case 0 ->
                drawn(
                        random,
                        "dx = (~ - #*x + ~*y)*dt + #*dW1",
                        "dy = (~*x - #*y)*dt + ~*dW1 + %*dW2",
                        "dW1*dW2 = ~*dt");
            case 1 ->
                drawn(random, "dx = (% - #*x + %*y)*dt + s*sqrt(x)*dW1", "dy = (# + %*x - #*y)*dt + #*sqrt(y)*dW2");
            case 2 ->
                drawn(
                        random,
                        "dx = (#*(1 - x - y) + a*y - b*x - #*x)*dt + s*sqrt(x*y)*dW1 + s*sqrt(x*(1 - x - y))*dW2",
                        "dy = (#*(1 - x - y) - a*y + b*x - #*y)*dt - s*sqrt(x*y)*dW1 + s*sqrt(y*(1 - x - y))*dW3");
            case 3 ->
                drawn(
                        random,
                        "dx = (% - #*x + %*y)*dt + %*x*dW1 + %*x*dW2",
                        "dy = (~ - #*y)*dt + %*sqrt(1 + y^2)*dW3 + ~*x*dW1");
            case 4 ->
                drawn(
                        random,
                        "dx = (~*y^2 + ~*y - #*x)*dt + (~*y + ~)*dW1",
                        "dy = #*(~ - y)*dt + %*dW2",
                        "dW1*dW2 = ~*dt");
            case 5 ->
                drawn(
                        random,
                        "dx = (-(1 + #)*x + 2*a*y + %)*dt + %*sqrt(4 - x^2 - 2*y^2)*dW1",
                        "dy = (-(1 + #)*y - a*x)*dt + %*sqrt(4 - x^2 - 2*y^2)*dW2");
            default ->
                drawn(random, "dx = (a*(y + 0.5) - (a + b + #)*x)*dt + s*sqrt(x*(y + 0.5 - x))*dW", "dy = -b*x*dt");
        };
        return Typed.model(
                start,
                "a=" + random.nextDouble(0.2, 2) + " b=" + random.nextDouble() + " s=" + random.nextDouble(0.1, 1.2),
                lines);
    }

    private static List<Price> prices(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        EquationsModel model = model(random, seed % FAMILIES);
        double years = 0.05 * Math.pow(60, random.nextDouble());
        List<Trade> trades = Stream.of("x", "x*y", "y^2", "avg(x)*y", "x*at(x, " + years / 3 + ")")
                .map(payoff -> {
                    double mean = Pricer.of(model)
                            .price(Typed.payoff(model, payoff, years))
                            .price();
                    double variance = Pricer.of(model)
                            .price(Typed.payoff(model, "(" + payoff + " - " + mean + ")^2", years))
                            .price();
                    return Trade.of("seed " + seed + ": " + payoff, Typed.payoff(model, payoff, years))
                            .withTolerance(Math.sqrt(variance) / 60);
                })
                .toList();
        return Pricer.of(model)
                .estimator(Estimator.MLMC)
                .fast(seed / FAMILIES % 2 == 1)
                .maxWork(1e8)
                .seed(seed)
                .threads(1)
                .price(trades)
                .prices();
    }

    @Test
    void simulatedPricesAgreeWithExactMoments() {
        List<Price> all = IntStream.range(0, COUNT)
                .parallel()
                .mapToObj(RandomEquationsTest::prices)
                .flatMap(List::stream)
                .toList();
        List<Price> converged = all.stream().filter(Price::isOk).toList();
        ToDoubleFunction<Price> error = price -> (price.price() - price.exact().orElseThrow()) / price.tolerance();
        assertThat(converged)
                .allSatisfy(price -> assertThat(error.applyAsDouble(price))
                        .as(price.trade().id())
                        .isBetween(-5.0, 5.0));
        double meanSquare = converged.stream()
                .mapToDouble(error)
                .map(own -> own * own)
                .average()
                .orElseThrow();
        if (COUNT > 2 * FAMILIES) {
            System.out.printf(
                    "%d of %d converged; error / tolerance %.2f%n",
                    converged.size(), all.size(), Math.sqrt(meanSquare));
        }
        // A model's trades share their paths, so only the models count as independent.
        assertThat(meanSquare).isLessThan(1 + 3 * Math.sqrt(2.0 / COUNT));
        assertThat(converged.size()).isGreaterThanOrEqualTo(all.size() * 9 / 10);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void threadsChangeNoBit(int family) {
        EquationsModel model = model(new SplittableRandom(family), family);
        Pricer pricer = Pricer.of(model).tolerance(0.02);
        Product call = Typed.payoff(model, "max(x - y, 0)", 0.7);
        assertThat(pricer.threads(1).price(call)).isEqualTo(pricer.threads(3).price(call));
    }
}
