package dev.ballast.mlmc;

import java.util.List;

/**
 * What a run found.
 *
 * @param outputs an estimate for each output of the sampler
 * @param work every path step taken, pilots included
 */
public record Estimates(List<Estimate> outputs, long work) {
    public Estimates {
        outputs = List.copyOf(outputs);
    }
}
