package dev.ballast.cli.input;

import java.util.List;

/**
 * A curve as a table gives it: pairs of a time and a zero rate, or of a time and a discount factor.
 *
 * @param dayCounts by which the table says that its rates accrue
 */
public record CurveTable(List<List<Value>> points, boolean hasFactors, List<Value> dayCounts, List<String> notes) {}
