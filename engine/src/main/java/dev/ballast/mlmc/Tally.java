package dev.ballast.mlmc;

import java.util.Optional;

/**
 * The statistics of one output on one level.
 *
 * @param correction the moments of fine - coarse, or of the value itself if the samples are not coupled
 * @param fine the moments of the fine value
 * @param scramblings the means of the scramblings, if the samples are quasi-random
 * @param failure why the output cannot be sampled, if so
 */
public record Tally(SampleMoments correction, SampleMoments fine, Scramblings scramblings, Optional<String> failure) {
    /** No samples. */
    public static final Tally EMPTY =
            new Tally(SampleMoments.EMPTY, SampleMoments.EMPTY, Scramblings.NONE, Optional.empty());

    /** Tallies the first {@code count} samples of a batch that is not coupled. */
    public static Tally of(double[] values, int count) {
        SampleMoments moments = SampleMoments.of(values, count);
        return new Tally(moments, moments, Scramblings.NONE, Optional.empty());
    }

    /** Tallies the first {@code count} samples of a coupled batch, given as fine - coarse and as fine. */
    public static Tally of(double[] corrections, double[] fine, int count) {
        return new Tally(
                SampleMoments.of(corrections, count),
                SampleMoments.of(fine, count),
                Scramblings.NONE,
                Optional.empty());
    }

    /** A tally that ends its output as failed. The run's other outputs go on. */
    public static Tally failed(String reason) {
        return new Tally(SampleMoments.EMPTY, SampleMoments.EMPTY, Scramblings.NONE, Optional.of(reason));
    }

    /** Marks these samples as the points of one scrambling, which are not independent of each other. */
    public Tally asOneScrambling() {
        return new Tally(correction, fine, Scramblings.of(correction), failure);
    }

    /** The tally of both sets of samples. */
    public Tally plus(Tally other) {
        return new Tally(
                correction.plus(other.correction),
                fine.plus(other.fine),
                scramblings.plus(other.scramblings),
                failure.or(other::failure));
    }

    /** Whether every sample is finite, and small enough that its fourth power does not overflow. */
    public boolean isFinite() {
        return Double.isFinite(correction.mean() + correction.m4() + fine.mean() + fine.m4());
    }
}
