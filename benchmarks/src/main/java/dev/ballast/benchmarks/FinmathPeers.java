package dev.ballast.benchmarks;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.finmath.exception.CalculationException;
import net.finmath.montecarlo.BrownianMotionFromMersenneRandomNumbers;
import net.finmath.montecarlo.assetderivativevaluation.MonteCarloAssetModel;
import net.finmath.montecarlo.assetderivativevaluation.models.BlackScholesModel;
import net.finmath.montecarlo.assetderivativevaluation.models.HestonModel;
import net.finmath.montecarlo.assetderivativevaluation.products.BermudanOption;
import net.finmath.montecarlo.assetderivativevaluation.products.EuropeanOption;
import net.finmath.montecarlo.model.ProcessModel;
import net.finmath.stochastic.RandomVariable;
import net.finmath.time.TimeDiscretizationFromArray;

/** finmath-lib's Monte Carlo pricers, on the trades of {@link PeerRace}. Each returns a value for every path. */
final class FinmathPeers {
    private FinmathPeers() {}

    private static MonteCarloAssetModel paths(ProcessModel model, int steps, int noises, int count) {
        var times = new TimeDiscretizationFromArray(
                IntStream.rangeClosed(0, steps).mapToDouble(i -> (double) i / steps), 1e-12);
        return new MonteCarloAssetModel(model, new BrownianMotionFromMersenneRandomNumbers(times, noises, count, 1));
    }

    static RandomVariable hestonCall(int count) throws CalculationException {
        var model = new HestonModel(100, 0, Math.sqrt(0.05), 0.04, 1.5, 0.6, -0.7, HestonModel.Scheme.FULL_TRUNCATION);
        return new EuropeanOption(1.0, 100.0).getValue(0, paths(model, 64, 2, count));
    }

    /** A put is a call with a notional of -1. */
    static RandomVariable bermudanPut(int count) throws CalculationException {
        double[] dates = IntStream.rangeClosed(1, 50).mapToDouble(i -> i / 50.0).toArray();
        return new BermudanOption(
                        dates,
                        Arrays.stream(dates).map(date -> -1).toArray(),
                        Arrays.stream(dates).map(date -> 40).toArray(),
                        BermudanOption.ExerciseMethod.ESTIMATE_COND_EXPECTATION)
                .getValue(0, paths(new BlackScholesModel(36, 0.06, 0.2), 50, 1, count));
    }
}
