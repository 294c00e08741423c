package dev.ballast.calibration;

import static com.google.common.base.Preconditions.checkArgument;

import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.Progress;
import dev.ballast.model.BallModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.random.NormalStream;
import dev.ballast.random.Simd;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * Fits a model to a history by its exact conditional moments over the real gaps between dates. A parametric bootstrap
 * corrects the upward bias of κ, which is about 4 / years, and gives the intervals. Instances are immutable.
 */
public final class HistoryFitter {
    private static final int MOST_FACTORS = 10;
    /** As a share of the history's mean g. */
    private static final double CAP = 0.25;
    /** The least κ × years reported: a history says nothing of slower reversion. */
    private static final double LEAST_REVERSION = 0.5;
    /** Without any reversion, the error of κ is as large as its usual formula gives at about this κ × years. */
    private static final double REVERSION_OFFSET = 8;

    private final Family family;
    private final long seed;
    private final Progress progress;

    private HistoryFitter(Family family, long seed, Progress progress) {
        this.family = family;
        this.seed = seed;
        this.progress = progress;
    }

    /** Fits κ, θ and σ of a {@link JacobiModel} on a given band. */
    public static HistoryFitter jacobi(Band band) {
        return new HistoryFitter(new Family.Jacobi(band), Controller.DEFAULT_SEED, Progress.NONE);
    }

    /** Fits κ, θ and σ of a {@link CirModel}. */
    public static HistoryFitter cir() {
        return new HistoryFitter(new Family.Cir(), Controller.DEFAULT_SEED, Progress.NONE);
    }

    /** Fits κ and ν of a {@link BallModel}, and A0 if it rotates. Each series' band is mapped to its coordinate's -1 to 1. */
    public static HistoryFitter ball(List<Band> bands, boolean rotates) {
        checkArgument(
                !bands.isEmpty() && bands.size() <= MOST_FACTORS,
                "there are %s series; a ball is fitted to from 1 to the limit of %s",
                bands.size(),
                MOST_FACTORS);
        return new HistoryFitter(new Family.Ball(List.copyOf(bands), rotates), Controller.DEFAULT_SEED, Progress.NONE);
    }

    /** Sets the bootstrap's seed. */
    public HistoryFitter seed(long other) {
        return new HistoryFitter(family, other, progress);
    }

    /** Sets who follows the fit; it counts bootstrap rounds. */
    public HistoryFitter progress(Progress other) {
        return new HistoryFitter(family, seed, other);
    }

    /**
     * Fits observations, given in any order.
     *
     * @throws IllegalArgumentException if they are too few, or over a tenth are outside the state space
     */
    public HistoryFit fit(List<Observation> observations) {
        History history = History.of(family, observations);
        double cap = CAP * history.mean(family.shape()::at);
        MomentFit raw =
                MomentFit.of(family, Transitions.of(family, cap, history).sumsOf(0));
        NormalStream stream = NormalStream.of(Simd.OFF, seed);
        Coefficients corrected = admissible(raw.fit(), raw.fit().kappa(), history);
        double bias = Bootstrap.of(family, history, cap, corrected, stream)
                .errors(Coefficients::kappa)
                .getMean();
        progress.update(1, 2);
        corrected = admissible(raw.fit(), raw.fit().kappa() - bias, history);
        Bootstrap bootstrap = Bootstrap.of(family, history, cap, corrected, stream);
        progress.update(2, 2);

        Residuals residuals = new Residuals(family, history, cap, raw.fit());
        double offset = REVERSION_OFFSET / history.years();
        List<Fitted> parameters =
                new ArrayList<>(List.of(bootstrap.bySpeed("kappa", Coefficients::kappa, raw.fit(), offset)));
        if (family.hasMean()) {
            parameters.add(theta(bootstrap, raw, history));
        }
        parameters.add(sigma(bootstrap, residuals));
        for (int k = 0; k < family.turns().size(); k++) {
            int entry = k;
            double turn = corrected.turns().get(k);
            parameters.add(bootstrap.byErrors(
                    family.turns().get(k),
                    turn,
                    bootstrap.errors(fit -> fit.turns().get(entry)),
                    1));
        }
        double variance = corrected.sigma() * corrected.sigma();
        List<Fitted> ratios = family.boundaries().stream()
                .map(edge -> bootstrap.bySpeed(
                        edge.name(),
                        edge::ratio,
                        raw.fit(),
                        edge.ratio(new Coefficients(
                                        offset, offset * bootstrap.truth().theta(), List.of(), Math.sqrt(variance)))
                                + Double.MIN_NORMAL))
                .toList();
        List<String> warnings = Stream.of(history.notes(), doubts(parameters, raw.fit(), history), residuals.warnings())
                .flatMap(List::stream)
                .toList();
        return new HistoryFit(
                family.model(corrected, history.states().get(history.transitions())),
                parameters,
                ratios,
                history.outside(),
                history.onEdge(),
                residuals.standardised(),
                warnings);
    }

    private boolean locatesTheMean(Coefficients raw, History history) {
        return raw.kappa() * history.years() > 1 && family.shape().at(new double[] {raw.theta()}) > 0;
    }

    private Coefficients admissible(Coefficients raw, double kappa, History history) {
        double speed = Math.max(kappa, LEAST_REVERSION / history.years());
        double theta = !family.hasMean() ? 0 : locatesTheMean(raw, history) ? raw.theta() : history.mean(z -> z[0]);
        return new Coefficients(speed, speed * theta, raw.turns(), raw.sigma());
    }

    /** The interval holds the states at which the fitted drift cannot be told from 0. */
    private Fitted theta(Bootstrap bootstrap, MomentFit raw, History history) {
        double theta = bootstrap.truth().theta();
        double least = family.project(new double[] {-Double.MAX_VALUE})[0];
        double most = family.project(new double[] {Double.POSITIVE_INFINITY})[0];
        Fitted fitted = new Fitted("theta", theta, Double.isFinite(most) ? 1 / Math.sqrt(3) : theta, least, most);
        if (locatesTheMean(raw.fit(), history)) {
            DescriptiveStatistics scores = bootstrap.of(fit -> fit.score(theta));
            fitted = new Fitted(
                    "theta",
                    theta,
                    scores.getStandardDeviation() / (raw.fit().kappa() * Math.sqrt(raw.weight())),
                    Math.max(
                            least,
                            Math.min(theta, raw.stateWithScore(scores.getPercentile(100 - Bootstrap.TAIL_PERCENT)))),
                    Math.min(most, Math.max(theta, raw.stateWithScore(scores.getPercentile(Bootstrap.TAIL_PERCENT)))));
        }
        return fitted.mapped("theta", family.units(0).centre(), family.units(0).radius());
    }

    private Fitted sigma(Bootstrap bootstrap, Residuals residuals) {
        double sigma = bootstrap.truth().sigma();
        DescriptiveStatistics errors = bootstrap.errors(Coefficients::sigma);
        return bootstrap.byErrors(
                family.volatility(),
                sigma,
                errors,
                Math.max(1, sigma * residuals.sigmaError() / errors.getStandardDeviation()));
    }

    private List<String> doubts(List<Fitted> parameters, Coefficients raw, History history) {
        List<String> doubts = new ArrayList<>();
        Fitted kappa = parameters.get(0);
        if (kappa.high() > 3 * kappa.low()) {
            doubts.add(String.format(
                    Locale.ROOT,
                    "The data does not pin kappa down: %.1f years allow anything from %.3g to %.3g.%s",
                    history.years(),
                    kappa.low(),
                    kappa.high(),
                    kappa.low() == 0 ? " The series may not revert at all, and then theta means little." : ""));
        }
        if (raw.kappa() * history.years() / history.transitions() > 2) {
            doubts.add(
                    "The series forgets its past between two observations, so the data does not pin kappa and the volatility down apart.");
        }
        if (family.hasMean() && !locatesTheMean(raw, history)) {
            doubts.add(
                    "The data does not pin theta down: least squares finds no long-run mean inside the band, so the average of the observations stands in.");
        }
        return doubts;
    }
}
