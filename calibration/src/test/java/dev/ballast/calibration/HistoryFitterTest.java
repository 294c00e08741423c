package dev.ballast.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.ballast.mlmc.SampleMoments;
import dev.ballast.model.BallModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.model.Model;
import dev.ballast.moments.Moment;
import dev.ballast.moments.Moments;
import dev.ballast.study.SamplePath;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class HistoryFitterTest {
    private static final int DAYS = 8 * 365;
    private static final LocalDate START = LocalDate.of(2010, 1, 4);
    private static final JacobiModel JACOBI = new JacobiModel(3, 7.78, 1.3, 7.75, 7.85, 7.8);
    private static final Band BAND = new Band(7.75, 7.85);

    /** Mondays, Wednesdays and Fridays, from four of Euler's steps a day: not the scheme that the bootstrap uses. */
    private static List<List<Observation>> histories(Model model, int count) {
        return SamplePath.simulate(model, "euler", DAYS / 365.0, 4 * DAYS, count, 11).stream()
                .map(path -> IntStream.rangeClosed(0, DAYS)
                        .filter(day -> day % 7 % 2 == 0 && day % 7 < 5)
                        .mapToObj(day -> new Observation(
                                START.plusDays(day),
                                IntStream.range(0, model.dimension())
                                        .mapToObj(k -> path.state(4 * day, k))
                                        .toList()))
                        .toList())
                .toList();
    }

    static Stream<Arguments> models() {
        return Stream.of(
                Arguments.of(JACOBI, HistoryFitter.jacobi(BAND)),
                Arguments.of(new CirModel(1.5, 0.04, 0.2, 0.03), HistoryFitter.cir()),
                Arguments.of(
                        BallModel.of(2, 0.8, 0.3, 0.2).withDriftRotation(new double[][] {{0, 1.5}, {-1.5, 0}}),
                        HistoryFitter.ball(List.of(new Band(-1, 1), new Band(-1, 1)), true)));
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("models")
    void intervalsCoverTheTruthAndKappaIsUnbiased(Model truth, HistoryFitter fitter) {
        List<List<Observation>> histories = histories(truth, 200);
        List<HistoryFit> fits = IntStream.range(0, 200)
                .parallel()
                .mapToObj(i -> fitter.seed(i).fit(histories.get(i)))
                .toList();
        for (int k = 0; k < fits.get(0).parameters().size(); k++) {
            int index = k;
            String name = fits.get(0).parameters().get(k).name();
            assertCovers(
                    name,
                    fits.stream().map(fit -> fit.parameters().get(index)),
                    truth.parameters().get(name));
        }
        assertCovers(
                "edge ratio",
                fits.stream().map(fit -> fit.edgeRatios().get(0)),
                truth.dynamics().edgeRatio());
        SampleMoments kappa = SampleMoments.of(
                fits.stream()
                        .mapToDouble(fit -> fit.parameters().get(0).value())
                        .toArray(),
                fits.size());
        assertThat(kappa.mean()).isCloseTo(truth.parameters().get("kappa"), within(3.5 * kappa.stdError()));
        assertThat(fits.stream().filter(fit -> fit.warnings().toString().contains("reject")))
                .hasSizeLessThan(10);
    }

    private static void assertCovers(String name, Stream<Fitted> intervals, double truth) {
        long covered = intervals
                .filter(fitted -> fitted.low() <= truth && truth <= fitted.high())
                .count();
        assertThat(covered).as(name).isGreaterThanOrEqualTo(180);
    }

    @Test
    void conditionalMomentsAreTheGenerators() {
        Coefficients fit = new Coefficients(2, 0.6, List.of(), 0.9);
        for (Family family : List.of(new Family.Jacobi(new Band(-1, 1)), new Family.Cir())) {
            double[] start = {0.7};
            List<Moment> exact = Moments.upTo(2, family.model(fit, start), 0.4);
            double[] change = fit.meanChange(1, 0.4)[0];
            assertThat(0.7 + change[0] + 0.7 * change[1]).isCloseTo(exact.get(0).value(), within(1e-12));
            assertThat(fit.variance(family, 0.4).at(start))
                    .isCloseTo(exact.get(1).value() - Math.pow(exact.get(0).value(), 2), within(1e-12));
        }
    }

    @Test
    void strayObservationsAreCountedAndDoNotDominate() {
        List<Observation> history = new ArrayList<>(histories(JACOBI, 1).get(0));
        double clean =
                HistoryFitter.jacobi(BAND).fit(history).parameters().get(2).value();
        history.replaceAll(day -> day.values().get(0) < 7.7505 ? new Observation(day.date(), List.of(7.7499)) : day);
        history.set(100, new Observation(history.get(100).date(), List.of(77.8)));
        HistoryFit fit = HistoryFitter.jacobi(BAND).fit(history);
        assertThat(fit.outside())
                .isEqualTo(history.stream()
                        .filter(day -> Math.abs(day.values().get(0) - 7.8) > 0.05)
                        .count());
        assertThat(fit.parameters().get(2).value())
                .isCloseTo(clean, within(fit.parameters().get(2).stdError()));
        assertThat(fit.warnings())
                .anyMatch(warning -> warning.contains(
                        "left out, the first on " + history.get(100).date()));
    }

    @Test
    void yearsBeforeAPegStopTheFitWithADateToStartFrom() {
        List<Observation> history = histories(JACOBI, 1).get(0).stream()
                .map(day -> day.date().getYear() < 2012 ? new Observation(day.date(), List.of(8.3)) : day)
                .toList();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HistoryFitter.jacobi(BAND).fit(history))
                .withMessageContaining("--from 2012-01-02");
    }

    @Test
    void aTrendAndChangingVolatilityAreReported() {
        Random random = new Random(5);
        double[] level = {1};
        List<Observation> history = IntStream.range(0, 1500)
                .mapToObj(day -> new Observation(
                        START.plusDays(day),
                        List.of(level[0] += 1e-3 + (day / 100 % 2 == 0 ? 1e-3 : 1e-2) * random.nextGaussian())))
                .toList();
        assertThat(HistoryFitter.jacobi(new Band(0, 10)).fit(history).warnings().toString())
                .contains("does not pin kappa down", "quiet and wild spells");
    }
}
