package dev.ballast.path;

import dev.ballast.scheme.Discretisation;

/**
 * A functional under a scheme, as one of several that are driven by the same noise.
 *
 * @param elapsed the years by which the functional's dates come sooner than the grid's; less than the grid's first date
 */
public record Variant(Discretisation scheme, PathFunctional functional, double elapsed) {}
