package dev.ballast.pricing.portfolio.internal;

import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Progress;
import dev.ballast.mlmc.Tally;
import dev.ballast.path.internal.PathSampler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Shares the tolerance of a book's total among its groups. Their variances add, but so do their biases, which therefore get less. */
public final class TotalAims {
    private static final int PILOT_SAMPLES = 512;
    private static final double MOST_PILOT_WORK = 2e6;
    /** The part that is shared equally, since a pilot may miss a rare payoff. */
    private static final double EQUAL_PART = 0.2;

    private TotalAims() {}

    public static Portfolio applyTo(Portfolio given, Limits limits) {
        if (given.settings().totalTolerance().isEmpty() || given.groups().isEmpty()) {
            return given;
        }
        List<Position> positions = new ArrayList<>(given.positions());
        double[] needs = given.groups().stream()
                .mapToDouble(group -> need(group, positions, limits))
                .toArray();
        if (!positions.equals(given.positions())) {
            return applyTo(Portfolio.of(given.settings(), given.market(), given.space(), positions), limits);
        }
        double total = given.settings().totalTolerance().getAsDouble();
        double left = Math.max(
                1e-9 * total,
                total
                        - given.only(Position.Exercisable.class).values().stream()
                                .map(Position::holding)
                                .mapToDouble(holding -> Math.abs(holding.notional()) * holding.tolerance())
                                .sum());
        double all = Arrays.stream(needs).sum();
        List<Group> groups = new ArrayList<>();
        for (int k = 0; k < needs.length; k++) {
            double share = all > 0 ? EQUAL_PART / needs.length + (1 - EQUAL_PART) * needs[k] / all : 1.0 / needs.length;
            // The variance may be share × left² / 2, and the bias share × left / √2.
            groups.add(given.groups()
                    .get(k)
                    .aimedAt(new Group.Aim(left * Math.sqrt(share * (1 + share) / 2), share / (1 + share))));
        }
        return new Portfolio(given.settings(), given.market(), given.space(), positions, groups);
    }

    /** √(variance × work) of a group's total. A trade that fails is settled, or it would fail the others. */
    private static double need(Group group, List<Position> positions, Limits limits) {
        PathSampler sampler = new SimulationMethod(
                        group.settings().scheme().on(group.settings().model()), Settings.Estimation.MLMC, false, 0)
                .sampler(group.aimedAt(new Group.Aim(1, 0.5)));
        double work = sampler.work(2, false);
        if (PILOT_SAMPLES * work > MOST_PILOT_WORK || limits.isOver()) {
            return 0;
        }
        List<Tally> tallies =
                group.controller().seed(~group.seed()).progress(Progress.NONE).sample(sampler, 2, false, PILOT_SAMPLES);
        limits.spend((long) (PILOT_SAMPLES * work));
        for (int k = 0; k < group.members().size(); k++) {
            int member = group.members().get(k);
            tallies.get(k)
                    .failure()
                    .ifPresent(reason -> positions.set(
                            member,
                            new Position.Settled(
                                    positions.get(member).holding(),
                                    Estimate.missing(Estimate.Status.FAILED, reason))));
        }
        return Math.sqrt(tallies.get(tallies.size() - 1).fine().variance() * work);
    }
}
