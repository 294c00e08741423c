package dev.ballast.equations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.discount.Discount;
import dev.ballast.mlmc.Estimate;
import dev.ballast.model.BallModel;
import dev.ballast.model.BlackScholesModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.HestonModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.model.JacobiVolatilityModel;
import dev.ballast.model.Model;
import dev.ballast.moments.Moment;
import dev.ballast.moments.Moments;
import dev.ballast.pricing.Estimator;
import dev.ballast.pricing.Price;
import dev.ballast.pricing.Pricer;
import dev.ballast.product.Payoff;
import dev.ballast.product.Product;
import dev.ballast.product.Vanilla;
import dev.ballast.refusal.RefusalException;
import dev.ballast.study.SamplePath;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What typed equations are taken for, and how a slip is refused. */
class UnderstandingTest {
    static Stream<Arguments> twins() {
        return Stream.of(
                Arguments.of(
                        Typed.model("v=0.03", "k=2", "dv = k*(0.04 - v)*dt + sqrt(0.09*v)*dW"),
                        new CirModel(2, 0.04, 0.3, 0.03)),
                Arguments.of(
                        Typed.model("x=7.8", "", "dx = 3*(7.78 - x)*dt + 1.3*sqrt((x - 7.75)*(7.85 - x))*dW"),
                        new JacobiModel(3, 7.78, 1.3, 7.75, 7.85, 7.8)),
                Arguments.of(
                        Typed.model("x=1", "", "dx = (0.3 - x)*dt + 0.5*sqrt(x - x^2)*dW"),
                        new JacobiModel(1, 0.3, 0.5, 0, 1, 1)),
                Arguments.of(
                        Typed.model(
                                "x=0.7 y=0.7",
                                "",
                                "dx = -7*x*dt + sqrt(1 - x^2 - y^2)*dW1",
                                "dy = -7*y*dt + sqrt(1 - y^2 - x^2)*dW2"),
                        BallModel.of(7, 1, 0.7, 0.7)),
                Arguments.of(
                        Typed.model("s=100", "", "ds/s = (rate - 0.01)*dt + 0.2*dW"),
                        new BlackScholesModel(100, 0.2, 0.01)),
                Arguments.of(
                        Typed.model(
                                "s=100 v=0.05",
                                "rho=-0.7",
                                "ds = rate*s*dt + s*sqrt(v)*(rho*dW1 + sqrt(1 - rho^2)*dW2)",
                                "dv = 1.5*(0.04 - v)*dt + 0.6*v^0.5*dW1"),
                        new HestonModel(100, 0.05, 1.5, 0.04, 0.6, -0.7, 0)),
                Arguments.of(
                        Typed.model(
                                "s=100 v=0.05",
                                "rho=-0.5",
                                "ds/s = rate*dt + rho*sqrt((v - 0.01)*(0.25 - v))/0.4*dW1 + sqrt(v - rho^2*(v - 0.01)*(0.25 - v)/0.16)*dW2",
                                "dv = 2*(0.04 - v)*dt + 0.5*sqrt((v - 0.01)*(0.25 - v))/0.4*dW1"),
                        new JacobiVolatilityModel(100, 0.05, 2, 0.04, 0.5, -0.5, 0.01, 0.25, 0)));
    }

    @ParameterizedTest
    @MethodSource("twins")
    void aTypedModelTakesTheStepsOfItsNamedTwin(EquationsModel typed, Model named) {
        Product call = Vanilla.call("x1", named.x0().get(0) - 0.01, 0.1);
        Price own =
                Pricer.of(typed).discount(Discount.rate(0.03)).fixedRun(8, 256).price(call);
        Price twin =
                Pricer.of(named).discount(Discount.rate(0.03)).fixedRun(8, 256).price(call);
        assertThat(own.scheme()).isEqualTo(twin.scheme());
        assertThat(own.price()).isCloseTo(twin.price(), within(1e-7));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            x=1     | dx = -kapa*x*dt + dW                                    | equation 1, column 7  | unknown name 'kapa'
            x=1     | dx = dW - x                                             | equation 1, column 9  | no dt
            x=1 y=1 | dx = dW                                                 | y                     | has no equation
            x=-1    | dx = dt + sqrt(x)*dW                                    | equation 1, column 9  | negative at the start
            x=2     | dx = -x*dt; 0 <= x <= 1                                 | inequality 1, column 6 | start is outside
            x=1     | dx = sqrt(x)*dW - 0.01*dt                               | equation 1, column 17 | drift leaves the domain x >= 0 at x = 0
            x=1     | dx = dt + dW; x >= 0                                    | equation 1, column 9  | noise leaves
            x=1 y=1 | dx = (1 + 1e-6*y)*dt + sqrt(x)*dW1; dy = dW2            | equation 1, column 6  | drift leaves
            x=1     | dx = x*(1 - x)*dt + dW                                  | equation 1, column 6  | not polynomial
            x=1     | dx = x^2*dW                                             | equation 1, column 6  | not polynomial
            x=1     | dx = x^0.7*dW                                           | equation 1, column 6  | not polynomial
            x=1     | dx = exp(x)*dt                                          | equation 1, column 6  | not polynomial
            x=1 y=1 | dx = dt + sqrt(x)*dW; dy = dW                           | equation 2, column 6  | a root remains
            x=1     | dx = t*dt                                               | equation 1, column 6  | cannot depend on t
            x=1     | dx = dW1; dW1*dW2 = 0.5*dt                              | equation 2, column 5  | stands in no variable's equation
            x=1     | dx = dWa + dWb + dWc; dWa*dWb = 0.9*dt; dWa*dWc = 0.9*dt; dWb*dWc = -0.9*dt | equation 4, column 11 | positive semidefinite
            """)
    void aSlipIsRefusedWithItsPlace(String start, String lines, String place, String problem) {
        assertThatThrownBy(() -> Typed.model(start, "", lines.split("; ")))
                .isInstanceOf(RefusalException.class)
                .hasMessageStartingWith(place + (place.length() > 1 ? " of" : ""))
                .hasMessageContaining(problem);
    }

    @Test
    void aCorrelationOfZeroKeepsItsBlockAndItsGreek() {
        EquationsModel model = Typed.model("x=0 y=0", "rho=0", "dx = 2*dW1", "dy = 3*dW2", "dW1*dW2 = rho*dt");
        Estimate greek = Pricer.of(model)
                .estimator(Estimator.MLMC)
                .tolerance(0.05)
                .greeks(true)
                .price(Typed.payoff(model, "x*y", 1))
                .greeks()
                .get("parameter_rho");
        assertThat(greek.value()).isCloseTo(6, within(4 * greek.stdError() + greek.bias()));
    }

    @Test
    void variablesKeepTheirOrderWhenBlocksDoNot() {
        EquationsModel model = Typed.model(
                "v=0.04 r=3 s=100",
                "",
                "ds = rate*s*dt + sqrt(v)*s*dW1",
                "dv = (0.04 - v)*dt + 0.2*sqrt(v)*dW2",
                "dr = dt + dW3");
        assertThat(Moments.upTo(1, model, 2, 0.1))
                .extracting(Moment::value)
                .usingElementComparator((a, b) -> Math.abs(a - b) < 1e-12 ? 0 : 1)
                .containsExactly(0.04, 5.0, Math.log(100) + 0.1 - 0.04);
        assertThat(Pricer.of(model).price(Payoff.of("x2 + x3", 2)).price()).isCloseTo(105, within(1e-10));
        SamplePath path = SamplePath.simulate(model, "auto", 1, 4, 1, 1).get(0);
        assertThat(List.of(path.state(0, 0), path.state(0, 1), path.state(0, 2)))
                .containsExactly(0.04, 3.0, 100.0);
    }

    @Test
    void rolesComeFromWhatAParameterDoes() {
        EquationsModel model = Typed.model(
                "s=100 v=0.05",
                "a=1 b=0.04 c=0.5 d=-0.7 e=0.01",
                "ds = (rate - e)*s*dt + sqrt(v)*s*dW1",
                "dv = a*(b - v)*dt + c*sqrt(v)*dW2",
                "dW1*dW2 = d*dt");
        assertThat(model.describeParameters())
                .extracting(parameter -> parameter.role().name())
                .containsExactly("SPOT", "VARIANCE", "SPEED", "LEVEL", "VOLATILITY", "CORRELATION", "DIVIDEND");
    }

    @Test
    void aStartThatAnEqualityTiesHasNoGreek() {
        EquationsModel circle =
                Typed.model("x=1 y=0", "", "dx = -0.5*x*dt - y*dW", "dy = -0.5*y*dt + x*dW", "x^2 + y^2 = 1");
        Price price = Pricer.of(circle).greeks(true).price(Typed.payoff(circle, "x", 1));
        Typed.assertAgrees(price, Math.exp(-0.5));
        assertThat(price.greeks()).containsOnlyKeys("time_decay", "rho");
    }

    @Test
    void aModelSurvivesSerialisation() throws IOException, ClassNotFoundException {
        EquationsModel model = Typed.model("v=0.04", "k=1", "dv = k*(0.05 - v)*dt + v*dW", "v >= 0");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(List.of(model, model.dynamics()));
        }
        assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
                .isEqualTo(List.of(model, model.dynamics()));
    }
}
