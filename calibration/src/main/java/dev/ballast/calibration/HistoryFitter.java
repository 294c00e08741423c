package dev.ballast.calibration;

import static dev.ballast.refusal.RefusalException.require;
import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import dev.ballast.algebra.internal.Cancellation;
import dev.ballast.mlmc.Controller;
import dev.ballast.mlmc.Progress;
import dev.ballast.model.BallModel;
import dev.ballast.model.CirModel;
import dev.ballast.model.JacobiModel;
import dev.ballast.random.Simd;
import dev.ballast.random.internal.NormalStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

    private static final int BOOTSTRAPS = 3;

    private final Family family;
    private final long seed;
    private final Progress progress;
    private final int threads;

    private HistoryFitter(Family family, long seed, Progress progress, int threads) {
        this.threads = threads;
        this.family = family;
        this.seed = seed;
        this.progress = progress;
    }

    /** Fits κ, θ and σ of a {@link JacobiModel} on a given band. */
    public static HistoryFitter jacobi(Band band) {
        return new HistoryFitter(new Family.Jacobi(band), Controller.DEFAULT_SEED, Progress.NONE, 1);
    }

    /** Fits κ, θ and σ of a {@link CirModel}. */
    public static HistoryFitter cir() {
        return new HistoryFitter(new Family.Cir(), Controller.DEFAULT_SEED, Progress.NONE, 1);
    }

    /** Fits κ and ν of a {@link BallModel}, and A0 if it rotates. Each series' band is mapped to its coordinate's -1 to 1. */
    public static HistoryFitter ball(List<Band> bands, boolean rotates) {
        require(
                !bands.isEmpty() && bands.size() <= MOST_FACTORS,
                "there are %s series; a ball is fitted to from 1 to the limit of %s",
                bands.size(),
                MOST_FACTORS);
        return new HistoryFitter(
                new Family.Ball(List.copyOf(bands), rotates), Controller.DEFAULT_SEED, Progress.NONE, 1);
    }

    /** Sets the bootstrap's seed. */
    public HistoryFitter seed(long other) {
        return new HistoryFitter(family, other, progress, threads);
    }

    /** Sets who follows the fit; it counts bootstrap rounds. */
    public HistoryFitter progress(Progress other) {
        return new HistoryFitter(family, seed, other, threads);
    }

    /** Sets the number of threads, which cannot change a result. At most two are of use; the default is one. */
    public HistoryFitter threads(int count) {
        require(count >= 1, "threads is %s; it must be at least 1", count);
        return new HistoryFitter(family, seed, progress, count);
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
        int[] done = {0};
        DoubleFunction<Bootstrap> bootstrap = speed -> {
            progress.update(done[0]++, BOOTSTRAPS);
            return Bootstrap.of(family, history, cap, admissible(raw, speed, history), stream);
        };
        Bootstrap central = bootstrap.apply(raw.fit().kappa()
                - bootstrap.apply(raw.fit().kappa()).errors(Coefficients::kappa).getMean());
        Residuals residuals = new Residuals(family, history, cap, raw.fit());
        Intervals first = new Intervals(family, history, raw, central.truth(), central);
        Fitted kappa = first.parameters(0).get(0);
        // The errors' laws still depend on κ in a short history, so each interval must hold at both ends of κ's own.
        Coefficients slowest = admissible(raw, kappa.low(), history);
        FutureTask<Bootstrap> slow =
                new FutureTask<>(() -> Bootstrap.of(family, history, cap, slowest, NormalStream.of(Simd.OFF, seed, 1)));
        List<Intervals> all = Stream.concat(Stream.of(central), both(slow, () -> bootstrap.apply(kappa.high())))
                .map(each -> new Intervals(family, history, raw, central.truth(), each))
                .toList();
        List<Fitted> parameters = widest(all, intervals -> intervals.parameters(residuals.sigmaError()));
        List<String> warnings = Stream.of(history.notes(), doubts(parameters, raw, history), residuals.warnings())
                .flatMap(List::stream)
                .toList();
        return new HistoryFit(
                family.model(central.truth(), history.states().get(history.transitions())),
                parameters,
                widest(all, Intervals::edgeRatios),
                history.outside(),
                history.onEdge(),
                residuals.standardised(),
                warnings);
    }

    /** The first runs on another thread, if there may be one. */
    private Stream<Bootstrap> both(FutureTask<Bootstrap> first, Supplier<Bootstrap> second) {
        try {
            if (threads > 1) {
                new Thread(first, "ballast-bootstrap").start();
            } else {
                first.run();
            }
            Bootstrap own = second.get();
            return Stream.of(Cancellation.await(first), own);
        } catch (ExecutionException e) {
            Throwables.throwIfUnchecked(requireNonNull(e.getCause()));
            throw new IllegalStateException(e);
        } finally {
            first.cancel(true);
        }
    }

    private static List<Fitted> widest(List<Intervals> all, Function<Intervals, List<Fitted>> part) {
        return all.stream()
                .map(part)
                .reduce((some, others) -> IntStream.range(0, some.size())
                        .mapToObj(k -> some.get(k).widenedTo(others.get(k)))
                        .toList())
                .orElseThrow();
    }

    private Coefficients admissible(MomentFit raw, double kappa, History history) {
        double speed = Math.max(kappa, LEAST_REVERSION / history.years());
        double theta = !family.hasMean()
                ? 0
                : raw.locatesTheMean(family, history) ? raw.fit().theta() : history.mean(z -> z[0]);
        return new Coefficients(
                speed, speed * theta, raw.fit().turns(), raw.fit().sigma());
    }

    private List<String> doubts(List<Fitted> parameters, MomentFit raw, History history) {
        List<String> doubts = new ArrayList<>();
        Fitted kappa = parameters.get(0);
        if (kappa.value() <= LEAST_REVERSION / history.years()) {
            doubts.add(String.format(
                    Locale.ROOT,
                    "kappa is a floor, not an estimate: the series shows no reversion, and %.3g is the slowest that %.1f years could tell from none.",
                    kappa.value(),
                    history.years()));
        }
        if (kappa.high() > 3 * kappa.low()) {
            doubts.add(String.format(
                    Locale.ROOT,
                    "The data does not pin kappa down: %.1f years allow anything from %.3g to %.3g.%s",
                    history.years(),
                    kappa.low(),
                    kappa.high(),
                    kappa.low() == 0 ? " The series may not revert at all, and then theta means little." : ""));
        }
        if (raw.fit().kappa() * history.years() / history.transitions() > 2) {
            doubts.add(
                    "The series forgets its past between two observations, so the data does not pin kappa and the volatility down apart.");
        }
        if (family.hasMean() && !raw.locatesTheMean(family, history)) {
            doubts.add(
                    "The data does not pin theta down: least squares finds no long-run mean inside the band, so the average of the observations stands in.");
        }
        return doubts;
    }
}
