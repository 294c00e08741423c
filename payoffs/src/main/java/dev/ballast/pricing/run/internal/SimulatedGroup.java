package dev.ballast.pricing.run.internal;

import dev.ballast.mlmc.Estimates;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.pricing.portfolio.internal.Group;
import dev.ballast.pricing.portfolio.internal.SimulationMethod;

/** A group after its run, with what the run was made of. */
public record SimulatedGroup(Group group, SimulationMethod method, PathSampler sampler, Estimates estimates) {}
