package dev.ballast.calibration;

import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.model.Model;
import dev.ballast.random.internal.NormalStream;
import dev.ballast.scheme.catalogue.internal.Schemes;
import dev.ballast.scheme.internal.ModelStepper;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** The fits to 256 histories simulated from known coefficients, on the real dates and from the real start. */
record Bootstrap(Coefficients truth, List<MomentFit> fits) {
    /** The share of a reversion time, or of a turn, that one step may take. */
    private static final double STEP = 0.01;

    private static final int MOST_STEPS_IN_A_GAP = 400;

    static Bootstrap of(Family family, History history, double cap, Coefficients truth, NormalStream stream) {
        Model model = family.standardModel(truth, history.states().get(0));
        ModelStepper stepper = Schemes.named(scheme(model)).on(model).newStepper();
        double speed = truth.kappa()
                + truth.rotation(family.dimension()).getNorm()
                - family.shape().quadratic() * family.dimension() * truth.sigma() * truth.sigma();
        double[][] normals = NormalStream.rows(family.dimension());
        double[][][] states = {NormalStream.rows(normals.length), NormalStream.rows(normals.length)};
        Transitions transitions = new Transitions(family, cap, NormalStream.WIDTH);
        stepper.reset();
        stepper.observe(states[0]);
        long stepsTaken = 0;
        for (int i = 0; i < history.transitions(); i++) {
            int steps = (int) Math.min(MOST_STEPS_IN_A_GAP, Math.ceil(speed * history.gap(i) / STEP));
            for (int step = 0; step < steps; step++) {
                Cancellation.checkAt(stepsTaken++);
                stream.fill(normals);
                stepper.advance(history.gap(i) / steps, normals);
            }
            stepper.observe(states[(i + 1) % 2]);
            transitions.add(history.gap(i), states[i % 2], states[(i + 1) % 2]);
        }
        return new Bootstrap(
                truth,
                IntStream.range(0, NormalStream.WIDTH)
                        .mapToObj(k -> MomentFit.of(family, transitions.sumsOf(k)))
                        .toList());
    }

    DescriptiveStatistics of(ToDoubleFunction<MomentFit> statistic) {
        return new DescriptiveStatistics(
                fits.stream().mapToDouble(statistic).filter(Double::isFinite).toArray());
    }

    DescriptiveStatistics errors(ToDoubleFunction<Coefficients> statistic) {
        return of(fit -> statistic.applyAsDouble(fit.fit()) - statistic.applyAsDouble(truth));
    }

    /** Steps of a day are short enough for Euler's scheme, which is the quickest where an edge is reached. */
    private static String scheme(Model model) {
        if (Schemes.named("spherical").isDefinedOn(model)) {
            return "spherical";
        }
        return Schemes.AUTO.on(model).sumsIncrements() ? Schemes.AUTO.name() : "euler";
    }
}
