package dev.ballast.pricing.portfolio.internal;

import dev.ballast.claim.internal.Claim;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.mlmc.Controller;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.scheme.Convergence;
import dev.ballast.scheme.internal.Discretisation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Positions that are read from the same paths.
 *
 * @param bondError that of the bond prices in the payoffs
 * @param salt tells apart two groups on one grid
 * @param members their places in the portfolio
 * @param total present if only the total has a tolerance
 */
public record Group(
        Settings settings,
        StateSpace space,
        double bondError,
        int salt,
        List<Integer> members,
        List<Position.Simulated> positions,
        Optional<Aim> total) {
    /** What the group's total must reach, in money, for the book's to reach its tolerance. */
    public record Aim(double tolerance, double biasShare) {}

    public Group aimedAt(Aim aim) {
        return new Group(settings, space, bondError, salt, members, positions, Optional.of(aim));
    }

    /** The parts of this group that have one horizon each. Their random numbers are their own. */
    public List<Group> byHorizon() {
        if (!hasManyHorizons()) {
            return List.of(this);
        }
        SortedMap<Integer, Claim> claims = new TreeMap<>();
        positions.forEach(position -> claims.put(claims.size(), position.claim()));
        return Grouping.byHorizon(claims).stream()
                .map(own -> new Group(
                        settings,
                        space,
                        bondError,
                        salt + 2 * (1 + members.get(0)),
                        own.stream().map(members::get).toList(),
                        own.stream().map(positions::get).toList(),
                        Optional.empty()))
                .toList();
    }

    /** The key of the group's total, in a map by the members' places. */
    public int totalPlace() {
        return ~members.get(0);
    }

    /** The members' places, and then that of any total. */
    public List<Integer> outputs() {
        return Stream.concat(members.stream(), total.map(any -> totalPlace()).stream())
                .toList();
    }

    public List<Claim> claims() {
        return positions.stream().map(Position.Simulated::claim).toList();
    }

    public double horizon() {
        return claims().stream().mapToDouble(Claim::horizon).max().orElseThrow();
    }

    public SortedSet<Double> dates() {
        return Claim.dates(claims());
    }

    public boolean hasManyHorizons() {
        return claims().stream().mapToDouble(Claim::horizon).distinct().count() > 1;
    }

    public double[] tolerances() {
        return DoubleStream.concat(
                        positions.stream()
                                .mapToDouble(position -> position.holding().tolerance()),
                        total.stream().mapToDouble(Aim::tolerance))
                .toArray();
    }

    /** Each grid has random numbers of its own, whatever other grids are in the run. */
    public long seed() {
        return settings.seed()
                + 0x9E3779B97F4A7C15L
                        * (Double.doubleToLongBits(horizon())
                                + List.copyOf(dates()).hashCode()
                                + ((long) salt << 40));
    }

    public Controller controller() {
        return settings.controller(seed());
    }

    /** What holds for all the group's prices. */
    public List<String> warnings(Discretisation scheme) {
        List<String> warnings = new ArrayList<>();
        scheme.convergence().caveat().ifPresent(detail -> warnings.add(Convergence.UNPROVED));
        boolean isExact = scheme.isExact()
                && claims().stream().noneMatch(claim -> claim.output().looksInsideSteps());
        long stable = isExact ? 1 : PathSampler.stableSteps(scheme, horizon());
        settings.fixed()
                .filter(fixed -> fixed.steps() < stable)
                .ifPresent(fixed -> warnings.add("With fewer than " + stable
                        + " steps the scheme may be unstable on this model, and the price far from the true one."));
        settings.fixed()
                .filter(fixed -> fixed.steps() <= dates().size())
                .ifPresent(fixed -> warnings.add("There are more dates than steps, so fixings are interpolated."));
        return warnings;
    }
}
