package dev.ballast.mlmc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Estimates the variance of one sample on each rung, and the error from outcomes too rare to have been sampled. A
 * correction's measured variance is used if enough {@linkplain SampleMoments#events events} support it. Otherwise it is
 * raised towards the previous level's variance, scaled as h^β.
 */
final class VarianceModel {
    /** A variance from fewer events than this is not trusted alone. At 30, its relative error is 1/√30, or 18%. */
    private static final double THIN = 30;

    /**
     * The weight, in events, of the variance predicted from the level below. By the rule of three, an outcome that a
     * sample lacks may still be expected 3 times in it, at 95% confidence.
     */
    private static final double PRIOR_EVENTS = 3;

    /**
     * A cap on the range that the allowance for unseen outcomes uses, unless there are fewer than {@link #THIN} events.
     * The samples needed grow with the range. The cap gives up on the very rarest outcomes, to keep them to 2e7.
     */
    static final double WIDEST_RANGE_IN_TOLERANCES = 4e6;

    /**
     * A variance this many times the predicted one shows a feature that coarser levels missed. A variance from three
     * events is seldom that far out by chance.
     */
    private static final double NEWS = 16;

    /**
     * The coupling is loose while the finest correction has over this share of the output's variance. Independent paths
     * would give 2. A lower value would distrust sound levels, and a higher one would miss a plateau in the bias.
     */
    private static final double LOOSE = 0.15;

    /**
     * The coupling is also loose until the corrections' variance has fallen this many times from its peak. With β = 1
     * that takes two halvings of the step.
     */
    private static final double LEAST_FALL = 3;

    /** A sample in which this many rare events are expected has none with a chance of only e^-10. */
    private static final double EVENTS_TO_MEET = 10;

    /** Ten times a normal law's kurtosis. Above it, under one sample in 30 carries the variance. */
    private static final double HEAVY_KURTOSIS = 30;

    /** With this many events a variance is known to 6%, and a heavy tail is taken to have been sampled well. */
    private static final double AMPLE_EVENTS = 10 * THIN;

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
        // If level 0 is constant and level 1 is not, level 0 cannot tell how rare the output's events are.
        boolean isConstant = levels.get(0).events() == 0
                && levels.size() > 1
                && levels.get(1).events() >= THIN;
        bestSampled = Collections.max(
                levels.subList(isConstant ? 1 : 0, levels.size()), Comparator.comparingLong(SampleMoments::count));
        double[] values = levels.stream()
                .mapToDouble(level -> {
                    boolean isTrusted = !isThin(level) || (isConstant && level.events() == 0);
                    return isTrusted ? level.variance() : Math.max(level.variance(), bestSampled.variance());
                })
                .toArray();
        bases = IntStream.range(0, values.length)
                .mapToDouble(level -> values[level] * ladder.varianceRatio(level, costs))
                .toArray();

        declared = ladder.tail().isKnown()
                ? ladder.tail().rangeFor(tolerance / unseenParts())
                : ladder.prior().range();
        boolean thin = isThin(bestSampled);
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
            // A payoff may have a common part and a rare one, and the first can supply all of this level's events. So
            // the count is capped by the rare events to be expected, given the kurtosis of the levels below.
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
        IntPredicate lacksEvents = each -> each >= levels.size() || isThin(levels.get(each));
        for (double hidden = blindness.share() * range;
                hidden > tolerance / 2 && lacksEvents.test(level);
                hidden *= decay) {
            level++;
        }
        return level;
    }

    /**
     * The first level that either has enough events, or can produce all outcomes but those worth under half the
     * tolerance. A coarser level may be unable to produce the events, so finding none there proves nothing.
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

    /** The measured variance, raised towards the expected one by no more than unseen outcomes could add. */
    private double filledIn(SampleMoments moments, double events, double expected) {
        double measured = moments.variance();
        double blend = (events * measured + PRIOR_EVENTS * expected) / (events + PRIOR_EVENTS);
        double mostUnseen = PRIOR_EVENTS * declared * declared / moments.count();
        return Math.max(measured, Math.min(blend, measured + mostUnseen));
    }

    /**
     * Whether a correction's variance is far above the expected one, on three events or more. The count of events is
     * not a whole number, so it is rounded.
     */
    static boolean isNews(SampleMoments correction, double expectedVariance) {
        return correction.events() > PRIOR_EVENTS - 0.5 && correction.variance() > NEWS * expectedVariance;
    }

    boolean isNews(int level) {
        return isNews(ladder.moments(Rung.correction(level)), corrections[level - 1] * decay);
    }

    /** Whether fine and coarse paths are still far apart on the finest level sampled. */
    boolean isLooselyCoupled() {
        SampleMoments finest = ladder.moments(Rung.correction(ladder.depth()));
        double largest = Arrays.stream(corrections).skip(1).max().orElse(0);
        return finest.events() >= PRIOR_EVENTS
                && finest.variance() > Math.min(LOOSE * bestSampled.variance(), largest / LEAST_FALL);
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
     * The allowance for unseen outcomes, as a squared error. An event that n samples all missed has a chance p with E
     * p² ≈ 2/n², under a flat prior, and it moves the mean by up to p × range.
     */
    double unseen(double baseSamples) {
        return 2 * (range / baseSamples) * (range / baseSamples);
    }

    /** The base samples that keep {@link #unseen} to a small part of the squared tolerance. */
    double samplesToBoundUnseen(double tolerance) {
        return unseenParts() * range / tolerance;
    }

    /**
     * The tolerance divided by the largest range / n allowed. At 5, unseen outcomes take 8% of the squared tolerance. A
     * bound from moments is very cautious already, so it gets 3, which is 22%.
     */
    private double unseenParts() {
        return ladder.tail().isKnown() ? 3 : 5;
    }

    /** The samples that a level needs to meet the rare events that carry the variance. Their chance is 1 / kurtosis. */
    double samplesToMeetRareEvents() {
        if (bestSampled.events() == 0) {
            return range > 0 ? Double.POSITIVE_INFINITY : 0;
        }
        return EVENTS_TO_MEET * bestSampled.kurtosis();
    }

    /** Whether outcomes may exist that are both too rare to have been seen and too large for the allowance. */
    boolean tailIsUnchecked() {
        boolean fewLargeSamplesCarryTheVariance =
                bestSampled.events() < AMPLE_EVENTS && bestSampled.kurtosis() > HEAVY_KURTOSIS;
        return rangeIsCut && fewLargeSamplesCarryTheVariance;
    }

    private static boolean isThin(SampleMoments moments) {
        return moments.events() < THIN;
    }
}
