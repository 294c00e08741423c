package dev.ballast.pricing.portfolio.internal;

import dev.ballast.claim.internal.Claim;
import dev.ballast.claim.internal.ClaimSum;
import dev.ballast.claim.reader.internal.Claims;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.path.internal.Combination;
import dev.ballast.path.internal.PathSampler;
import dev.ballast.scheme.catalogue.internal.Schemes;
import dev.ballast.scheme.internal.Discretisation;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * How a group is simulated.
 *
 * @param estimator one that simulates
 * @param pilotWork the path steps spent on choosing it
 */
public record SimulationMethod(Discretisation scheme, Settings.Estimation estimator, boolean smooths, long pilotWork) {
    /** The one method that the settings name, or under {@code fast} all that may be the quickest. */
    public static List<SimulationMethod> contenders(Settings settings) {
        boolean fast = settings.fast() && settings.fixed().isEmpty();
        Settings.Estimation estimator = estimator(settings);
        return (fast && settings.scheme().equals(Schemes.AUTO)
                        ? Schemes.contenders(settings.model())
                        : List.of(settings.scheme()))
                .stream()
                        .map(choice -> new SimulationMethod(choice.on(settings.model()), estimator, fast, 0))
                        .toList();
    }

    static Settings.Estimation estimator(Settings settings) {
        if (settings.estimator() != Settings.Estimation.AUTO) {
            return settings.estimator();
        }
        return settings.fast() && settings.fixed().isEmpty() ? Settings.Estimation.MLQMC : Settings.Estimation.MLMC;
    }

    public Claims claims(List<Claim> claims, StateSpace space) {
        return claims(claims, space, false);
    }

    private Claims claims(List<Claim> claims, StateSpace space, boolean isForDerivatives) {
        return new Claims(
                claims.stream()
                        .map(claim -> smooths ? claim.smoothed(space, scheme, isForDerivatives) : claim)
                        .toList(),
                space.dynamics());
    }

    /** Likewise for some of a group's positions, with their total if the group has one. */
    public Claims claims(
            Group group,
            List<Position.Simulated> positions,
            List<Claim> claims,
            StateSpace space,
            boolean isForDerivatives) {
        if (group.total().isEmpty()) {
            return claims(claims, space, isForDerivatives);
        }
        List<Claim> all =
                new ArrayList<>(claims(claims, space, isForDerivatives).claims());
        all.add(ClaimSum.of(
                all,
                positions.stream()
                        .map(position -> position.holding().notional())
                        .toList()));
        return new Claims(
                all, space.dynamics(), OptionalDouble.of(group.total().get().biasShare()));
    }

    public PathSampler sampler(Group group) {
        return sampler(
                group,
                Combination.of(scheme, claims(group, group.positions(), group.claims(), group.space(), false)),
                false);
    }

    /** Samples variants of a group's claims. Many dates join the grid level by level, unless it starts on every date. */
    public PathSampler sampler(Group group, Combination combination, boolean startsOnEveryDate) {
        Settings settings = group.settings();
        Claims dated = new Claims(group.claims(), group.space().dynamics());
        PathSampler sampler = settings.fixed()
                .map(fixed -> PathSampler.withSteps(scheme, dated, settings.simd(), fixed.steps())
                        .on(combination))
                .orElseGet(() -> settings.ladder().fixesGrids()
                        ? PathSampler.onLadder(
                                combination,
                                dated,
                                settings.simd(),
                                settings.ladder().baseSteps(),
                                settings.ladder().refinement().orElse(2))
                        : PathSampler.of(
                                combination,
                                dated,
                                settings.simd(),
                                startsOnEveryDate || group.claims().stream().anyMatch(Claim::costsByDate)));
        return estimator == Settings.Estimation.MLQMC ? sampler.quasiRandom() : sampler;
    }

    public List<String> reductions(PathSampler sampler, Claim claim, StateSpace space) {
        // The name is the same either way, and this way spares the bounds.
        Claim smooth = smooths ? claim.smoothed(space, scheme, true) : claim;
        String way = smooth.output().skipsLastStep()
                ? "smoothing"
                : Graph.readings(smooth.payoff()).stream()
                                .anyMatch(reading -> reading.statistic() == Reading.Statistic.OPEN_MEAN)
                        ? "conditioning"
                        : "control";
        return Stream.of(sampler.hasTwin() ? "twin" : "", smooth.payoff().equals(claim.payoff()) ? "" : way)
                .filter(name -> !name.isEmpty())
                .toList();
    }
}
