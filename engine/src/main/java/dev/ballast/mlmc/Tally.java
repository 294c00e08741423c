package dev.ballast.mlmc;

import java.util.Optional;

/**
 * The statistics of one output on one level.
 *
 * @param correction of the fine value less the coarse one; of the value itself if the samples are not coupled
 * @param fine of the fine value
 * @param scramblings of a base level's quasi-random samples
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

    /** Fails this output, and no other. */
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

    /** Whether no sample was NaN, infinite, or so large that its fourth power is. */
    public boolean isFinite() {
        return Double.isFinite(correction.mean() + correction.m4() + fine.mean() + fine.m4());
    }
}
