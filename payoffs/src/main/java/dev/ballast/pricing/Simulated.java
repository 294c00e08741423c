package dev.ballast.pricing;

import dev.ballast.mlmc.Estimates;
import dev.ballast.path.PathSampler;

/** A group after its run, with what the run was made of. */
record Simulated(Group group, Technique technique, PathSampler sampler, Estimates estimates) {}
