package dev.ballast.claim.reader.internal;

import dev.ballast.claim.detail.internal.Feature;
import dev.ballast.claim.detail.internal.Features;
import dev.ballast.formula.internal.Program;
import dev.ballast.formula.internal.Range;
import dev.ballast.mlmc.internal.Probed;
import dev.ballast.model.internal.Rows;
import dev.ballast.random.internal.NormalStream;
import java.util.List;

/** A feature, compiled. */
record FeatureProbe(Feature feature, Program gauge, List<Range> bounds) {
    static FeatureProbe of(Feature feature, Features all) {
        Program gauge = new Program(feature.gauge());
        return new FeatureProbe(
                feature, gauge, gauge.inputs().stream().map(all.bounds()::get).toList());
    }

    /** Writes the two effects on each path, given the rows of the gauge's readings. */
    void read(double[][] fine, double[][] coarse, Program.Workspace workspace, double[] shown, double[] possible) {
        double[][] beyond = NormalStream.rows(fine.length);
        for (int k = 0; k < beyond.length; k++) {
            // The difference is taken first, so that it is exactly 0 where both paths agree. Rounding must not pass
            // for a feature.
            Rows.combine(beyond[k], 1, fine[k], -1, coarse[k]);
            Rows.combine(beyond[k], 1, fine[k], Probed.EXAGGERATION, beyond[k]);
            Rows.clamp(beyond[k], beyond[k], bounds.get(k).low(), bounds.get(k).high());
        }
        double[] onFine = gauge.run(fine, workspace).clone();
        double[] onCoarse = gauge.run(coarse, workspace).clone();
        double[] onBeyond = gauge.run(beyond, workspace);
        for (int i = 0; i < shown.length; i++) {
            shown[i] = feature.shown(onCoarse[i], onFine[i]);
            possible[i] = feature.possible(onFine[i], onBeyond[i]);
        }
    }
}
