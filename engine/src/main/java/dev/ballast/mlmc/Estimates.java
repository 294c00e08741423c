package dev.ballast.mlmc;

import java.util.List;

/**
 * What a run found.
 *
 * @param outputs an estimate for each output of the sampler
 * @param work every path step taken, pilots included
 * @param workParts what that work went to
 */
public record Estimates(List<Estimate> outputs, long work, WorkParts workParts) {
    public Estimates {
        outputs = List.copyOf(outputs);
    }

    /** The results of a run with no pilot and no checks. */
    public Estimates(List<Estimate> outputs, long work) {
        this(outputs, work, new WorkParts(work, 0, 0));
    }
}
