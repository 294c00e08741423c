package dev.ballast.mlmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The variance of a sample on any rung: measured where there are samples enough, and filled in by β where not. */
final class VarianceModel {
    /** A variance carried by fewer events than this is not believed on its own. */
    private static final double THIN = 30;

    /** The variance expected from the level below counts as this many events. */
    private static final double PRIOR_EVENTS = 3;

    /** Unless the sample is thin, no more than about this many samples go to looking for outcomes not yet seen. */
    static final double WIDEST_RANGE_IN_TOLERANCES = 4e6;

    /** A variance this many times the expected one is of something that coarser levels did not have. */
    private static final double NEWS = 16;

    private static final double LOOSE = 0.15;

    private final Ladder ladder;
    private final SampleMoments bestSampled;
    private final double declared;
    private final double range;
    private final boolean rangeIsCut;
    private final int levelThatSees;
    private final double beta;
    private final double decay;
    private final double[] bases;
    private final double[] corrections;

    VarianceModel(Ladder ladder, Costs costs, double tolerance) {
        this.ladder = ladder;
        List<SampleMoments> levels = IntStream.rangeClosed(0, ladder.depth())
                .mapToObj(ladder::values)
                .toList();
        // A level 0 that is a constant says nothing of how rare the output's events are.
        boolean isConstant = levels.get(0).events() == 0
                && levels.size() > 1
                && levels.get(1).events() >= THIN;
        bestSampled = Collections.max(
                levels.subList(isConstant ? 1 : 0, levels.size()), Comparator.comparingLong(SampleMoments::count));
        double[] values = levels.stream()
                .mapToDouble(level -> level.events() < THIN && !(isConstant && level.events() == 0)
                        ? Math.max(level.variance(), bestSampled.variance())
                        : level.variance())
                .toArray();
        bases = IntStream.range(0, values.length)
                .mapToDouble(level -> values[level] * ladder.varianceRatio(level, costs))
                .toArray();

        declared = ladder.tail().isKnown()
                ? ladder.tail().rangeFor(tolerance / unseenParts())
                : ladder.prior().range();
        boolean thin = bestSampled.events() < THIN;
        if (ladder.tail().isKnown()) {
            range = declared;
        } else if (Double.isInfinite(declared)) {
            range = thin ? Math.max(1, Math.sqrt(bestSampled.m2())) : 0;
        } else {
            range = thin ? declared : Math.min(declared, WIDEST_RANGE_IN_TOLERANCES * tolerance);
        }
        rangeIsCut = range < declared;
        levelThatSees = levelThatSees(levels, costs, tolerance);
        beta = Math.max(
                0,
                RateFit.order(
                        RateFit.sinceThePeak(measuredVariances(), ladder.depth()),
                        ladder.prior().beta(),
                        costs));
        decay = costs.decay(beta);
        corrections = new double[ladder.depth() + 1];
        corrections[0] = values[0];
        double kurtosis = 1;
        for (int level = 1; level < corrections.length; level++) {
            SampleMoments moments = ladder.moments(Rung.correction(level));
            // The events of a common leg are no sign that a level has met those of a rare one.
            double rareEvents = moments.count() / kurtosis;
            corrections[level] =
                    filledIn(moments, Math.min(moments.events(), rareEvents), corrections[level - 1] * decay);
            kurtosis = Math.max(moments.kurtosis(), rareEvents < PRIOR_EVENTS ? kurtosis : 1);
        }
    }

    private int levelThatSees(List<SampleMoments> levels, Costs costs, double tolerance) {
        Prior.Blindness blindness = ladder.prior().blindness();
        double decay = costs.decay(blindness.order());
        int level = 0;
        for (double hidden = blindness.share() * range;
                hidden > tolerance / 2
                        && (level >= levels.size() || levels.get(level).events() < THIN);
                hidden *= decay) {
            level++;
        }
        return level;
    }

    /**
     * The first level that has shown the output's events, or can produce nearly all outcomes. Finding no event below it
     * proves nothing, however many samples are taken.
     */
    int levelThatSees() {
        return levelThatSees;
    }

    private List<RateFit.Point> measuredVariances() {
        List<RateFit.Point> points = new ArrayList<>();
        for (int level = 1; level <= ladder.depth(); level++) {
            SampleMoments moments = ladder.moments(Rung.correction(level));
            if (moments.events() >= PRIOR_EVENTS) {
                points.add(new RateFit.Point(level, moments.variance(), 1 / Math.sqrt(moments.events())));
            }
        }
        return points;
    }

    private double filledIn(SampleMoments moments, double events, double expected) {
        double measured = moments.variance();
        double blend = (events * measured + PRIOR_EVENTS * expected) / (events + PRIOR_EVENTS);
        double mostUnseen = PRIOR_EVENTS * declared * declared / moments.count();
        return Math.max(measured, Math.min(blend, measured + mostUnseen));
    }

    /** Whether a correction shows, on several samples, something that the levels below gave no reason to expect. */
    static boolean isNews(SampleMoments correction, double expectedVariance) {
        return correction.events() > PRIOR_EVENTS - 0.5 && correction.variance() > NEWS * expectedVariance;
    }

    boolean isNews(int level) {
        return isNews(ladder.moments(Rung.correction(level)), corrections[level - 1] * decay);
    }

    /** Whether even the finest correction has a good part of the output's own variance, or of the largest correction's. */
    boolean isLooselyCoupled() {
        SampleMoments finest = ladder.moments(Rung.correction(ladder.depth()));
        double largest = Arrays.stream(corrections).skip(1).max().orElse(0);
        return finest.events() >= PRIOR_EVENTS
                && finest.variance() > Math.min(LOOSE * bestSampled.variance(), largest / 3);
    }

    double beta() {
        return beta;
    }

    double of(Rung rung) {
        int known = Math.min(rung.level(), ladder.depth());
        return rung.coupled() ? corrections[known] * Costs.power(decay, rung.level() - known) : bases[known];
    }

    /** The standard error of a sampled rung's mean. */
    double noise(Rung rung) {
        return Math.sqrt(of(rung) / ladder.moments(rung).count());
    }

    /**
     * The squared error that outcomes not yet seen may cause. Zero variance proves nothing: an event of probability 1/n
     * is easily missed in n samples, and it can move the mean by range/n.
     */
    double unseen(double baseSamples) {
        return 2 * (range / baseSamples) * (range / baseSamples);
    }

    /** The base samples that keep {@link #unseen} to a small part of the squared tolerance. */
    double samplesToBoundUnseen(double tolerance) {
        return unseenParts() * range / tolerance;
    }

    /** What the samples miss gets one of so many parts of the tolerance. A bound from moments is far from sharp, and may take more. */
    private double unseenParts() {
        return ladder.tail().isKnown() ? 3 : 5;
    }

    /** The samples after which a level has probably met the events that carry the output's variance. */
    double samplesToMeetRareEvents() {
        if (bestSampled.events() == 0) {
            return range > 0 ? Double.POSITIVE_INFINITY : 0;
        }
        return 10 * bestSampled.kurtosis();
    }

    /** Whether outcomes may exist that are both too rare to have been seen and too large for the allowance. */
    boolean tailIsUnchecked() {
        return rangeIsCut && bestSampled.events() < 10 * THIN && bestSampled.kurtosis() > 30;
    }
}
