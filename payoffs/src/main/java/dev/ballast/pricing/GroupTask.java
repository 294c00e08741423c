package dev.ballast.pricing;

import dev.ballast.mlmc.Estimate;
import dev.ballast.mlmc.Forecasts;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.pricing.portfolio.internal.Group;
import dev.ballast.pricing.portfolio.internal.Position;
import dev.ballast.pricing.portfolio.internal.Settings;
import dev.ballast.pricing.portfolio.internal.SimulationMethod;
import dev.ballast.pricing.risk.internal.Sensitivities;
import dev.ballast.pricing.run.internal.ControllerRuns;
import dev.ballast.pricing.run.internal.SimulatedGroup;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Prices the trades that share one set of paths. */
final class GroupTask implements Task {
    private final Group group;
    private final int groups;
    private final ControllerRuns runs;
    private final Sensitivities sensitivities;
    private Optional<SimulatedGroup> simulated = Optional.empty();

    /** The count of all groups sets how long a race between methods may take. */
    GroupTask(Group group, int groups, ControllerRuns runs, Sensitivities sensitivities) {
        this.group = group;
        this.groups = groups;
        this.runs = runs;
        this.sensitivities = sensitivities;
    }

    /** Empty until the first turn has ended. */
    Optional<SimulatedGroup> simulated() {
        return simulated;
    }

    @Override
    public List<Integer> places() {
        return group.members();
    }

    @Override
    public void takeTurn(double share, BooleanSupplier stop) {
        if (group.settings().estimator() == Settings.Estimation.UNBIASED && simulated.isPresent()) {
            // Such a run is not stored, so it had all the time that it needed in its first turn.
            return;
        }
        Optional<SimulatedGroup> earlier = simulated.filter(run -> !runs.isRacing(group));
        SimulationMethod method =
                earlier.map(SimulatedGroup::method).orElseGet(() -> runs.choose(group, groups, share));
        PathSampler sampler = earlier.map(SimulatedGroup::sampler).orElseGet(() -> method.sampler(group));
        simulated = Optional.of(
                new SimulatedGroup(group, method, sampler, runs.price(group, method, sampler, share, stop)));
    }

    @Override
    public Optional<Forecasts> forecast(double share) {
        return runs.forecast(group, groups, share);
    }

    @Override
    public void finish(Results results) {
        simulated.ifPresent(run -> report(run, results));
    }

    private void report(SimulatedGroup run, Results results) {
        List<Estimate> estimates = run.estimates().outputs();
        boolean hasGreeks = group.settings().greeks() && estimates.stream().anyMatch(Estimate::hasValue);
        Map<Integer, Map<String, Estimate>> greeks = hasGreeks ? sensitivities.simulated(run) : Map.of();
        SimulationMethod method = run.method();
        List<String> warnings = group.warnings(method.scheme());
        for (int k = 0; k < group.members().size(); k++) {
            Estimate estimate = estimates.get(k);
            Position.Simulated position = group.positions().get(k);
            int place = group.members().get(k);
            results.add(
                    place,
                    new Price(
                            results.trade(place),
                            estimate.hasValue()
                                    ? estimate.withNotes(position.notes()).withNotes(warnings)
                                    : estimate,
                            position.holding().tolerance(),
                            Estimator.valueOf(method.estimator().name()),
                            Optional.of(method.scheme().label()),
                            method.reductions(run.sampler(), position.claim(), group.space()),
                            position.exact(),
                            estimate.hasValue() ? greeks.getOrDefault(place, Map.of()) : Map.of()));
        }
        if (group.total().isPresent()) {
            results.addTotal(
                    group, estimates.get(group.members().size()), greeks.getOrDefault(group.totalPlace(), Map.of()));
        }
    }
}
