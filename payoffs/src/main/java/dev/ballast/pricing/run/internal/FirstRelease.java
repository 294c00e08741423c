package dev.ballast.pricing.run.internal;

import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Reading;
import dev.ballast.mlmc.RunState;
import dev.ballast.mlmc.RunStore;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.pricing.portfolio.internal.Group;
import dev.ballast.pricing.portfolio.internal.SimulationMethod;
import dev.ballast.scheme.catalogue.internal.Schemes;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The runs for a group's prices that release 0.1.0 stored, and which of them still hold true samples. */
record FirstRelease(RunStore store, Group group) {
    /** Whether there is a run, by any scheme, and whether or not it is sound. */
    boolean hasRun(SimulationMethod method) {
        return Schemes.names().stream()
                .anyMatch(scheme -> store.load(name(scheme, method)).isPresent());
    }

    /** The samples, if this release would take the same ones. The verdicts on them are dropped, since some were wrong. */
    Optional<RunState> samples(SimulationMethod method, PathSampler sampler) {
        return store.load(name(method.scheme().name(), method))
                .filter(state -> state.baseSteps() == sampler.steps(0)
                        && state.outputs().size() == group.members().size()
                        && group.total().isEmpty()
                        && group.bondError() == 0
                        && method.claims(group.claims(), group.space()).claims().stream()
                                .flatMap(claim -> Graph.readings(claim.payoff()).stream())
                                .allMatch(FirstRelease::isReadAsThen))
                .map(state -> new RunState(
                        state.baseSteps(),
                        state.work(),
                        state.counters(),
                        state.round(),
                        state.batchesDone(),
                        state.outputs().stream()
                                .map(output -> new RunState.Output(output.samples(), List.of(), output.failure()))
                                .toList()));
    }

    private static boolean isReadAsThen(Reading reading) {
        return switch (reading.statistic()) {
            case SUM -> true;
            case SURVIVAL, HIGHEST -> !reading.isBridged();
            default -> false;
        };
    }

    private String name(String scheme, SimulationMethod method) {
        int hash = List.of(
                        group.positions().stream()
                                .map(position -> position.holding().id())
                                .toList(),
                        List.copyOf(group.settings().model().parameters().values()),
                        group.seed(),
                        group.bondError())
                .hashCode();
        return String.join(
                " ",
                group.members().get(0) + "-" + Integer.toHexString(hash),
                scheme,
                method.estimator().name().toLowerCase(Locale.ROOT),
                method.smooths() ? "smooth" : "plain");
    }
}
