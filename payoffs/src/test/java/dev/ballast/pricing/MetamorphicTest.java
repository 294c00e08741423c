package dev.ballast.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.ballast.formula.Formula;
import dev.ballast.formula.Schedule;
import dev.ballast.model.BallModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.model.Model;
import dev.ballast.model.PolynomialModel;
import dev.ballast.product.Barrier;
import dev.ballast.product.Corridor;
import dev.ballast.product.Knock;
import dev.ballast.product.Option;
import dev.ballast.product.Product;
import dev.ballast.product.Touch;
import dev.ballast.product.Vanilla;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two ways of writing one trade must give one price. Each price has paths of its own, so that no error cancels. */
class MetamorphicTest {
    private static final CirModel QUIET_CIR = new CirModel(0.5, 0.04, 0.1, 0.04);
    private static final CirModel NOISY_CIR = new CirModel(2, 0.04, 0.33, 0.04);
    private static final BallModel THREE_FACTORS = BallModel.of(3, 1, 0.3, 0.2, 0.1);
    private static final BallModel FROM_THE_SPHERE = BallModel.of(0.3, 0.3, 0.6, 0.8);
    private static final BallModel SPINNING = BallModel.of(2, 0.7, 0.3, 0.2)
            .withDriftRotation(new double[][] {{0, -3}, {3, 0}})
            .withNoiseRotations(new double[][] {{0, -0.5}, {0.5, 0}});
    private static final PolynomialModel OFF_CENTRE = new PolynomialModel(
            List.of(0.6, 0.0),
            List.of(List.of(-3.0, 1.0), List.of(-1.0, -4.0)),
            List.of(List.of(0.8, 0.3), List.of(0.3, 0.4)),
            List.of(0.1, -0.2),
            List.of());

    private long seed;

    /** A sum of independent prices, with its errors. */
    private record Sum(double value, double variance, double bias) {
        Sum plus(Sum other) {
            return new Sum(value + other.value, variance + other.variance, bias + other.bias);
        }

        Sum times(double factor) {
            return new Sum(factor * value, factor * factor * variance, Math.abs(factor) * bias);
        }
    }

    private Sum price(Pricer pricer, Product product) {
        Price price = pricer.seed(++seed).threads(1).maxWork(3e8).price(product);
        assertThat(price.isOk()).as(price.estimate().notes().toString()).isTrue();
        return new Sum(
                price.price(),
                Math.pow(price.estimate().stdError(), 2),
                price.estimate().bias());
    }

    private static void assertSame(Sum one, Sum other) {
        Sum gap = one.plus(other.times(-1));
        assertThat(one.value()).isCloseTo(other.value(), within(4 * Math.sqrt(gap.variance()) + gap.bias()));
    }

    private static Product payoff(String formula, double maturity) {
        return Fixtures.payoff(formula, Schedule.continuous(maturity));
    }

    private static Product noTouch(Formula underlying, Corridor corridor, double maturity) {
        return new Touch(underlying, Knock.OUT, corridor, Schedule.continuous(maturity));
    }

    static Stream<Arguments> barriers() {
        return Stream.of(
                arguments(NOISY_CIR, 20, "x", Corridor.below(0.2), "1 / u", Corridor.above(5)),
                arguments(
                        new CirModel(1.5, 0.04, 0.5, 0.04),
                        1,
                        "x",
                        Corridor.below(Math.exp(-2)),
                        "log(u)",
                        Corridor.below(-2)),
                arguments(
                        BallModel.of(30, 2, 0, 0),
                        1,
                        "x1 + x2",
                        Corridor.above(-0.95),
                        "exp(4 * u)",
                        Corridor.above(Math.exp(-3.8))),
                arguments(THREE_FACTORS, 2, "radius", Corridor.below(0.9), "1 / u^2", Corridor.above(1 / 0.81)),
                arguments(SPINNING, 1, "x1", new Corridor(-0.6, 0.6), "u^2", Corridor.below(0.36)),
                arguments(OFF_CENTRE, 2, "x1 - x2", new Corridor(-0.5, 0.9), "u^3", new Corridor(-0.125, 0.729)),
                arguments(
                        OFF_CENTRE,
                        1,
                        "x1 - 0.1 * t",
                        Corridor.below(0.5),
                        "exp(-5 * u)",
                        Corridor.above(Math.exp(-2.5))));
    }

    @ParameterizedTest(name = "{4} of {2}")
    @MethodSource("barriers")
    void aBarrierOnAFunctionIsABarrierOnItsArgument(
            Model model, double maturity, String argument, Corridor corridor, String function, Corridor image) {
        Pricer pricer = Pricer.of(model).tolerance(0.015);
        Formula inner = Formula.parse(argument);
        Formula outer = Formula.parse(function, Map.of("u", inner));
        assertSame(price(pricer, noTouch(outer, image, maturity)), price(pricer, noTouch(inner, corridor, maturity)));
    }

    @Test
    void aBarrierIsADigitalOnTheExtreme() {
        Pricer pricer = Pricer.of(NOISY_CIR).tolerance(0.02);
        assertSame(
                price(pricer, payoff("lowest(1 / x) > 5", 20)),
                price(pricer, noTouch(Formula.parse("x"), Corridor.below(0.2), 20)));
    }

    static Stream<Arguments> legs() {
        return Stream.of(false, true)
                .flatMap(fast -> Stream.of(
                        arguments(QUIET_CIR, 4, "max(x - 0.04, 0)", "30 * (x < 0.0043)", 3e-3, fast),
                        arguments(FROM_THE_SPHERE, 0.25, "abs(x1)", "10 * (radius < 0.8)", 5e-3, fast),
                        arguments(THREE_FACTORS, 1, "max(x1, x2)", "10 * (x1^2 + x2^2 + x3^2 > 0.9)", 1e-2, fast),
                        arguments(OFF_CENTRE, 1, "highest(x2)", "5 * avg(x1 + x2 > 0.9)", 5e-3, fast)));
    }

    @ParameterizedTest(name = "{2} + {3}, fast {5}")
    @MethodSource("legs")
    void aSumIsWorthItsLegs(Model model, double maturity, String common, String rare, double tolerance, boolean fast) {
        Pricer pricer = Pricer.of(model).tolerance(tolerance).fast(fast);
        assertSame(
                price(pricer, payoff(common + " + " + rare, maturity)),
                price(pricer, payoff(common, maturity)).plus(price(pricer, payoff(rare, maturity))));
    }

    static Stream<Arguments> knocks() {
        return Stream.of(
                arguments(NOISY_CIR, "10 * x", Corridor.above(0.01), Schedule.continuous(5)),
                arguments(THREE_FACTORS, "x1 + x2 + x3", new Corridor(-0.8, 1.1), Schedule.continuous(1)),
                arguments(SPINNING, "exp(x1)", Corridor.below(1.7), Schedule.evenly(52, 1)),
                arguments(OFF_CENTRE, "max(x1, x2)", Corridor.below(0.6), Schedule.continuous(1)));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("knocks")
    void inPlusOutIsTheVanilla(Model model, String formula, Corridor corridor, Schedule schedule) {
        Pricer pricer = Pricer.of(model).tolerance(4e-3);
        Formula underlying = Formula.parse(formula);
        Sum in = price(pricer, new Barrier(Option.CALL, underlying, 0.2, Knock.IN, corridor, schedule));
        Sum out = price(pricer, new Barrier(Option.CALL, underlying, 0.2, Knock.OUT, corridor, schedule));
        assertSame(in.plus(out), price(pricer, new Vanilla(Option.CALL, underlying, 0.2, schedule.maturity())));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e4})
    void aCirInOtherUnitsOfState(double unit) {
        CirModel scaled = new CirModel(0.5, 0.04 * unit, 0.1 * Math.sqrt(unit), 0.04 * unit);
        assertSame(
                price(Pricer.of(scaled).tolerance(1e-6 * unit), Vanilla.put("x", 0.007 * unit, 4))
                        .times(1 / unit),
                price(Pricer.of(QUIET_CIR).tolerance(1e-6), Vanilla.put("x", 0.007, 4)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 365})
    void aBallInOtherUnitsOfTime(double unit) {
        BallModel scaled = BallModel.of(3 / unit, 1 / Math.sqrt(unit), 0.3, 0.2, 0.1);
        String formula = "highest(x1 + x2) + avg(radius > 0.8)";
        assertSame(
                price(Pricer.of(scaled).tolerance(5e-3), payoff(formula, unit)),
                price(Pricer.of(THREE_FACTORS).tolerance(5e-3), payoff(formula, 1)));
    }

    @Test
    void aJacobiBandMovedStretchedAndMirrored() {
        JacobiModel unit = new JacobiModel(2, 0.3, 0.8, 0, 1, 0.4);
        JacobiModel band = new JacobiModel(2, 7.82, 0.8, 7.75, 7.85, 7.81);
        assertSame(
                price(Pricer.of(band).tolerance(0.015), noTouch(Formula.parse("x"), Corridor.below(7.849), 2)),
                price(Pricer.of(unit).tolerance(0.015), noTouch(Formula.parse("x"), Corridor.above(0.01), 2)));
    }

    @Test
    void aJacobiFactorAlongALineOfThePlane() {
        PolynomialModel line = new PolynomialModel(
                List.of(0.42, 0.56),
                List.of(List.of(-1.0, 0.0), List.of(0.0, -1.0)),
                List.of(List.of(0.0324, 0.0432), List.of(0.0432, 0.0576)),
                List.of(0.42, 0.56),
                List.of());
        JacobiModel jacobi = new JacobiModel(1, 0.7, 0.3, -1, 1, 0.7);
        assertSame(
                price(Pricer.of(line).tolerance(5e-4), payoff("0.6 * x1 + 0.8 * x2 > 0.96", 3)),
                price(Pricer.of(jacobi).tolerance(5e-4), payoff("x > 0.96", 3)));
    }
}
