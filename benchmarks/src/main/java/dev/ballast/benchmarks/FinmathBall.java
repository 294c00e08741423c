package dev.ballast.benchmarks;

import dev.ballast.model.BallModel;
import java.util.Map;
import java.util.stream.IntStream;
import net.finmath.exception.CalculationException;
import net.finmath.montecarlo.BrownianMotionFromMersenneRandomNumbers;
import net.finmath.montecarlo.RandomVariableFromDoubleArray;
import net.finmath.montecarlo.model.AbstractProcessModel;
import net.finmath.montecarlo.process.EulerSchemeFromProcessModel;
import net.finmath.montecarlo.process.MonteCarloProcess;
import net.finmath.stochastic.RandomVariable;
import net.finmath.time.TimeDiscretizationFromArray;

/** The two-factor ball as a model of finmath-lib, which takes Euler steps. */
final class FinmathBall extends AbstractProcessModel {
    private final BallModel model;

    FinmathBall(BallModel model) {
        this.model = model;
    }

    double call(double strike, int steps, int paths) throws CalculationException {
        var times = new TimeDiscretizationFromArray(
                IntStream.rangeClosed(0, steps).mapToDouble(i -> (double) i / steps), 1e-12);
        var process =
                new EulerSchemeFromProcessModel(this, new BrownianMotionFromMersenneRandomNumbers(times, 2, paths, 1));
        return process.getProcessValue(steps, 0).sub(strike).floor(0).getAverage();
    }

    @Override
    public RandomVariable[] getInitialState(MonteCarloProcess process) {
        return model.x0().stream().map(this::getRandomVariableForConstant).toArray(RandomVariable[]::new);
    }

    @Override
    public RandomVariable[] getDrift(
            MonteCarloProcess process, int time, RandomVariable[] state, RandomVariable[] predictor) {
        return new RandomVariable[] {state[0].mult(-model.kappa()), state[1].mult(-model.kappa())};
    }

    @Override
    public RandomVariable[] getFactorLoading(
            MonteCarloProcess process, int time, int component, RandomVariable[] state) {
        RandomVariable[] loading = {getRandomVariableForConstant(0), getRandomVariableForConstant(0)};
        loading[component] = state[0].squared()
                .add(state[1].squared())
                .bus(1)
                .floor(0)
                .sqrt()
                .mult(model.nu());
        return loading;
    }

    @Override
    public RandomVariable applyStateSpaceTransform(
            MonteCarloProcess process, int time, int component, RandomVariable value) {
        return value;
    }

    @Override
    public RandomVariable getNumeraire(MonteCarloProcess process, double time) {
        return getRandomVariableForConstant(1);
    }

    @Override
    public RandomVariable getRandomVariableForConstant(double value) {
        return new RandomVariableFromDoubleArray(value);
    }

    @Override
    public int getNumberOfComponents() {
        return 2;
    }

    @Override
    public int getNumberOfFactors() {
        return 2;
    }

    @Override
    public FinmathBall getCloneWithModifiedData(Map<String, Object> changes) {
        return this;
    }
}
