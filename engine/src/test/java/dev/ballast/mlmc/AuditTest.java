package dev.ballast.mlmc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class AuditTest {
    /** The tolerance is 1e-3, and levels 4 to 6 are audited. */
    private static OptionalInt objection(Tally... finer) {
        Ladder ladder = Ladders.withMeans(0, 0, 0);
        for (int k = 0; k < finer.length; k++) {
            ladder.audit().add(Rung.correction(4 + k), finer[k]);
        }
        return new Audit(Ladders.evidence(ladder), 6).objection();
    }

    private static Tally quiet(double mean) {
        return Ladders.tally(Ladders.MANY, mean, 1e-6, 3);
    }

    @Test
    void smallMeansPass() {
        assertThat(objection(quiet(2e-4), quiet(1e-4), quiet(5e-5))).isEmpty();
    }

    @Test
    void smallMeansOfOneSignAddUp() {
        assertThat(objection(quiet(2e-4), quiet(2e-4), quiet(2e-4))).hasValue(6);
    }

    @Test
    void aLargeMeanIsNotCancelledByTheOneBefore() {
        assertThat(objection(quiet(-4e-4), quiet(8e-4), quiet(0))).hasValue(5);
    }

    @Test
    void theNoiseOfANewFeatureDoesNotExcuseItsMean() {
        assertThat(objection(quiet(0), Ladders.tally(256, 0.01, 0.01, 50), quiet(0)))
                .hasValue(5);
    }

    @Test
    void aSmallRunIsAuditedOnMuchFinerLevels() {
        Audit audit = Audit.of(Ladders.evidence(Ladders.withMeans(0, 0, 0)), new RunState.Met(1e-3, 0, 3));
        // A row of 256 corrections on level 11 costs 786,432 steps, the last below the allowance of 1e6.
        assertThat(audit.top()).isEqualTo(11);
    }
}
