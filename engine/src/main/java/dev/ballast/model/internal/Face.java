package dev.ballast.model.internal;

import dev.ballast.algebra.internal.Polynomial;
import java.io.Serializable;
import java.util.List;

/**
 * One side of a block's domain: the state keeps {@code gap} ≥ 0.
 *
 * @param ratio its {@linkplain Block#edgeRatio edge ratio}
 * @param points a few points on it, the nearest to the start first
 */
public record Face(Polynomial gap, double ratio, List<List<Double>> points) implements Serializable {}
