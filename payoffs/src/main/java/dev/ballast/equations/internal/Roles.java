package dev.ballast.equations.internal;

import com.google.common.collect.Iterables;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.model.Parameter;
import dev.ballast.model.Parameter.Role;
import dev.ballast.model.internal.Face;
import dev.ballast.model.polynomial.internal.Coefficients;
import dev.ballast.model.polynomial.internal.PolynomialBlock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Gives each of a typed model's numbers its {@link Role}.
 *
 * @param blocks one for each cluster, before any parameter is moved
 */
record Roles(
        Equations equations,
        List<Cluster> clusters,
        List<PolynomialBlock> blocks,
        BiFunction<Cluster, Expansion, Coefficients> coefficients) {
    /** The function gives the equations with one parameter moved a little, if that is admissible. A start that an equality ties cannot move by itself. */
    List<Parameter> describe(List<Double> start, Function<String, Optional<Expansion>> moved) {
        List<Parameter> all = new ArrayList<>();
        for (int k = 0; k < equations.variables.size(); k++) {
            Parameter own = Parameter.of("x" + (k + 1), ofStart(k), k);
            Node variable = new Node.Coordinate(k);
            boolean isTied = equations.constraints.stream()
                    .anyMatch(line -> line.isEquality()
                            && Graph.inOrder(line.gap().formula()).contains(variable));
            all.add(isTied ? own.within(start.get(k), start.get(k)) : own);
        }
        Set<String> exponents = equations.exponents();
        Set<String> correlations = equations.correlations.stream()
                .flatMap(line -> Equations.namesIn(line.value().formula()))
                .collect(Collectors.toSet());
        for (String name : equations.parameters) {
            // An exponent cannot move at all, and so has no Greek.
            Optional<Parameter> plain = Optional.of(
                            Parameter.of(name, exponents.contains(name) ? Role.COVARIANCE_ENTRY : Role.CORRELATION, 0))
                    .filter(any -> exponents.contains(name) || correlations.contains(name));
            all.add(plain.or(() -> moved.apply(name).flatMap(after -> byEffect(name, after)))
                    .orElse(Parameter.of(name, Role.OTHER, 0)));
        }
        // Reports call a volatility by what follows its symbol. The only one needs no name.
        return all.stream()
                .map(own -> {
                    boolean isOnly = own.role() != Role.CORRELATION
                            && all.stream()
                                            .filter(other -> other.role() == own.role())
                                            .count()
                                    == 1;
                    return new Parameter(
                            own.name(),
                            own.name(),
                            isOnly ? own.name() : "",
                            own.role(),
                            own.coordinate(),
                            0,
                            own.low(),
                            own.high());
                })
                .toList();
    }

    private Role ofStart(int variable) {
        int b = Iterables.indexOf(clusters, cluster -> cluster.variables().contains(variable));
        int k = clusters.get(b).variables().indexOf(variable);
        int assets = clusters.get(b).assets();
        boolean isVariance = IntStream.range(0, assets)
                .anyMatch(asset -> blocks.get(b).covariance(asset, asset).isNear(Polynomial.variable(k), Factors.SAME));
        return k < assets ? Role.SPOT : isVariance ? Role.VARIANCE : Role.START;
    }

    /** The first role that fits, in this order: an edge, a volatility, a correlation, and then a part of the drift. */
    private Optional<Parameter> byEffect(String name, Expansion after) {
        List<Parameter> effects = new ArrayList<>();
        for (int b = 0; b < clusters.size(); b++) {
            Cluster cluster = clusters.get(b);
            PolynomialBlock before = blocks.get(b);
            Coefficients moved = coefficients.apply(cluster, after);
            for (Face face : before.faces()) {
                Polynomial gap = face.gap().renumbered(cluster.variables()::get);
                if (after.sides.stream().noneMatch(side -> side.gap().isNear(gap, Factors.SAME))) {
                    effects.add(Parameter.of(name, Role.EDGE, gap.variables().get(0)));
                }
            }
            for (int k = 0; k < moved.dimension(); k++) {
                int variable = cluster.variables().get(k);
                onEquation(before, moved, k).ifPresent(role -> effects.add(Parameter.of(name, role, variable)));
            }
        }
        List<Role> order = List.of(
                Role.EDGE,
                Role.ASSET_VOLATILITY,
                Role.VOLATILITY,
                Role.CORRELATION,
                Role.SPEED,
                Role.LEVEL,
                Role.DIVIDEND,
                Role.OTHER);
        return effects.stream().min(Comparator.comparingInt(effect -> order.indexOf(effect.role())));
    }

    private static Optional<Role> onEquation(PolynomialBlock before, Coefficients moved, int k) {
        boolean isAsset = k < moved.assets();
        Polynomial change = Polynomial.cleanSum(List.of(
                moved.trends().get(k), before.equations().trends().get(k).times(-1)));
        if (!moved.loadings().get(k).equals(before.equations().loadings().get(k))) {
            boolean keepsVariance = moved.covariance(k, k).isNear(before.covariance(k, k), Factors.SAME);
            return Optional.of(keepsVariance ? Role.CORRELATION : isAsset ? Role.ASSET_VOLATILITY : Role.VOLATILITY);
        } else if (change.isZero()) {
            return Optional.empty();
        }
        return Optional.of(
                isAsset
                        ? (change.degree() == 0 ? Role.DIVIDEND : Role.OTHER)
                        : change.degree() == 0 ? Role.LEVEL : Role.SPEED);
    }
}
