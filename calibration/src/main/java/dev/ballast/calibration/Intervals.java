package dev.ballast.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * The standard errors and 95% intervals that one bootstrap gives to a fit.
 *
 * @param raw the fit to the real history, before any correction
 * @param reported the coefficients after it
 */
record Intervals(Family family, History history, MomentFit raw, Coefficients reported, Bootstrap bootstrap) {
    private static final double TAIL_PERCENT = 2.5;
    /** Without any reversion, the error of κ is as large as its usual formula gives at about this κ × years. */
    private static final double REVERSION_OFFSET = 8;

    /** The relative error of σ is that which the residuals imply, if the bootstrap's is less. */
    List<Fitted> parameters(double sigmaError) {
        List<Fitted> parameters =
                new ArrayList<>(List.of(bySpeed("kappa", Coefficients::kappa, REVERSION_OFFSET / history.years())));
        if (family.hasMean()) {
            parameters.add(theta());
        }
        DescriptiveStatistics errors = bootstrap.errors(Coefficients::sigma);
        parameters.add(byErrors(
                        family.volatility(),
                        Coefficients::sigma,
                        errors,
                        Math.max(1, reported.sigma() * sigmaError / errors.getStandardDeviation()))
                .cutTo(0, Double.POSITIVE_INFINITY));
        for (int k = 0; k < family.turns().size(); k++) {
            int entry = k;
            ToDoubleFunction<Coefficients> turn = fit -> fit.turns().get(entry);
            parameters.add(byErrors(family.turns().get(k), turn, bootstrap.errors(turn), 1));
        }
        return parameters;
    }

    List<Fitted> edgeRatios() {
        return family.boundaries().stream().map(this::ratio).toList();
    }

    /** With a mean, the ratio is the drift at the edge, whose error is scaled by its own standard error. Without, it is a speed. */
    private Fitted ratio(Family.Boundary edge) {
        if (!family.hasMean()) {
            return bySpeed(
                    edge.name(),
                    edge::ratio,
                    REVERSION_OFFSET / history.years() / (reported.sigma() * reported.sigma()));
        }
        ToDoubleFunction<MomentFit> unit =
                fit -> fit.driftError(-edge.onKappa() / edge.onMu()) / fit.fit().sigma();
        return byErrors(
                        edge.name(),
                        edge::ratio,
                        bootstrap.of(fit ->
                                (edge.ratio(fit.fit()) - edge.ratio(bootstrap.truth())) / unit.applyAsDouble(fit)),
                        unit.applyAsDouble(raw))
                .cutTo(0, Double.POSITIVE_INFINITY);
    }

    /** The interval holds the states at which the fitted drift cannot be told from 0. */
    private Fitted theta() {
        double least = family.project(new double[] {-Double.MAX_VALUE})[0];
        double most = family.project(new double[] {Double.POSITIVE_INFINITY})[0];
        Fitted fitted = new Fitted(
                "theta", reported.theta(), Double.isFinite(most) ? 1 / Math.sqrt(3) : reported.theta(), least, most);
        if (raw.locatesTheMean(family, history)) {
            DescriptiveStatistics scores =
                    bootstrap.of(fit -> fit.score(bootstrap.truth().theta()));
            fitted = new Fitted(
                            "theta",
                            reported.theta(),
                            scores.getStandardDeviation()
                                    * raw.driftError(reported.theta())
                                    / raw.fit().kappa(),
                            raw.stateWithScore(scores.getPercentile(100 - TAIL_PERCENT)),
                            raw.stateWithScore(scores.getPercentile(TAIL_PERCENT)))
                    .cutTo(least, most);
        }
        return fitted.mapped(family.units(0).centre(), family.units(0).radius());
    }

    /** For a number whose errors, times a factor, have nearly the same law whatever the truth. */
    private Fitted byErrors(
            String name, ToDoubleFunction<Coefficients> number, DescriptiveStatistics errors, double factor) {
        double observed = number.applyAsDouble(raw.fit());
        return new Fitted(
                name,
                number.applyAsDouble(reported),
                factor * errors.getStandardDeviation(),
                observed - factor * errors.getPercentile(100 - TAIL_PERCENT),
                observed - factor * errors.getPercentile(TAIL_PERCENT));
    }

    /**
     * For a speed of reversion, whose error has a nearly constant bias and a variance that grows as speed + offset. The
     * interval holds the speeds under which the observed fit would be in neither tail.
     */
    private Fitted bySpeed(String name, ToDoubleFunction<Coefficients> speed, double offset) {
        DescriptiveStatistics errors = bootstrap.errors(speed);
        double unbiased = speed.applyAsDouble(raw.fit()) - errors.getMean() + offset;
        DoubleUnaryOperator end = percent -> {
            double spread = (errors.getPercentile(percent) - errors.getMean())
                    / Math.sqrt(speed.applyAsDouble(bootstrap.truth()) + offset);
            double root = (Math.sqrt(Math.max(0, spread * spread + 4 * unbiased)) - spread) / 2;
            return root * Math.abs(root) - offset;
        };
        return new Fitted(
                        name,
                        speed.applyAsDouble(reported),
                        errors.getStandardDeviation(),
                        end.applyAsDouble(100 - TAIL_PERCENT),
                        end.applyAsDouble(TAIL_PERCENT))
                .cutTo(0, Double.POSITIVE_INFINITY);
    }
}
