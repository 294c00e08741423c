package dev.ballast.mlmc;

/** Level means fall as h^α, level variances fall as h^β, and the work of a sample grows as h^-γ. */
public record Rates(double alpha, double beta, double gamma) {}
