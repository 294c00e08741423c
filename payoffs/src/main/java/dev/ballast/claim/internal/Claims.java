package dev.ballast.claim.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Program;
import dev.ballast.formula.internal.Reading;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.path.internal.GridPoint;
import dev.ballast.path.internal.PathFunctional;
import dev.ballast.path.internal.PathObserver;
import dev.ballast.path.internal.PathSampler;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** Claims with one horizon, read from the same paths. A reading or an underlying that several use is computed once. */
public final class Claims implements PathFunctional, Serializable {
    private final List<Claim> claims;
    private final SortedSet<Double> dates = new TreeSet<>();
    private final List<Program> programs;
    private final List<Output> outputs;
    private final Map<Node, Underlying> underlyings = new HashMap<>();
    private final Map<Reading, Function<Signal, Reader>> readers = new HashMap<>();
    private final Dynamics dynamics;

    public Claims(List<Claim> claims, Dynamics dynamics) {
        this.claims = List.copyOf(claims);
        this.dynamics = dynamics;
        this.outputs = claims.stream().map(Claim::output).toList();
        this.programs =
                claims.stream().map(claim -> new Program(claim.payoff())).toList();
        for (Claim claim : claims) {
            dates.addAll(claim.dates());
            for (Reading reading : Graph.readings(claim.payoff())) {
                underlyings.computeIfAbsent(
                        reading.argument(), argument -> Underlying.of(argument, dynamics.dimension()));
                readers.computeIfAbsent(reading, Reader::factory);
            }
        }
    }

    /** Each node is written after its arguments, so that writing a deep formula takes no deep recursion. */
    private Object writeReplace() {
        return new Sent(
                Stream.concat(underlyings.keySet().stream(), claims.stream().map(Claim::payoff))
                        .flatMap(root -> Graph.inOrder(root).stream())
                        .toList(),
                claims,
                dynamics);
    }

    private record Sent(List<Node> arguments, List<Claim> claims, Dynamics dynamics) implements Serializable {
        private Object readResolve() {
            return new Claims(claims, dynamics);
        }
    }

    /** Sorts claims, by their indices, into groups that can share a grid without making it finer for any of them. */
    public static List<List<Integer>> group(SortedMap<Integer, Claim> claims) {
        record Group(SortedSet<Double> dates, List<Integer> members) {}
        SortedMap<Double, List<Group>> byHorizon = new TreeMap<>();
        claims.entrySet().stream()
                .sorted(Comparator.comparingInt(
                        entry -> -entry.getValue().dates().size()))
                .forEachOrdered(entry -> {
                    SortedSet<Double> dates = entry.getValue().dates();
                    List<Group> groups =
                            byHorizon.computeIfAbsent(entry.getValue().horizon(), horizon -> new ArrayList<>());
                    Group group = groups.stream()
                            .filter(other -> dates.isEmpty()
                                    || dates.equals(other.dates())
                                    || (other.dates().size() < PathSampler.FEW_DATES
                                            && Sets.union(dates, other.dates()).size() < PathSampler.FEW_DATES))
                            .findFirst()
                            .orElseGet(() -> new Group(new TreeSet<>(), new ArrayList<>()));
                    if (group.members().isEmpty()) {
                        groups.add(group);
                    }
                    group.dates().addAll(dates);
                    group.members().add(entry.getKey());
                });
        return byHorizon.values().stream()
                .flatMap(List::stream)
                .map(Group::members)
                .toList();
    }

    @Override
    public double horizon() {
        return claims.get(0).horizon();
    }

    @Override
    public SortedSet<Double> dates() {
        return dates;
    }

    @Override
    public List<Output> outputs() {
        return outputs;
    }

    @Override
    public PathObserver newObserver(List<Integer> outputs) {
        return new Observer(outputs);
    }

    private final class Observer implements PathObserver {
        private final Program.Workspace workspace = new Program.Workspace();
        private final Map<Node, Signal> signalOf = new LinkedHashMap<>();
        private final Map<Node, Reader> readerOf = new LinkedHashMap<>();
        private final double[][][] inputs = new double[claims.size()][][];
        private final Signal[] signals;
        private final Reader[] active;

        Observer(List<Integer> outputs) {
            for (int output : outputs) {
                inputs[output] = programs.get(output).inputs().stream()
                        .map(reading -> readerOf.computeIfAbsent(reading, this::newReader)
                                .value())
                        .toArray(double[][]::new);
            }
            signals = signalOf.values().toArray(Signal[]::new);
            active = readerOf.values().toArray(Reader[]::new);
        }

        private Reader newReader(Node reading) {
            return requireNonNull(readers.get(reading))
                    .apply(signalOf.computeIfAbsent(
                            ((Reading) reading).argument(),
                            argument -> new Signal(
                                    requireNonNull(underlyings.get(argument)), dynamics.noises(), workspace)));
        }

        @Override
        public void visit(GridPoint point) {
            for (Signal signal : signals) {
                signal.arrive();
            }
            for (Reader reader : active) {
                reader.visit(point);
            }
        }

        @Override
        public double[] value(int output) {
            return programs.get(output).run(inputs[output], workspace);
        }

        @Override
        public String explainFailure(int output) {
            double[] values = value(output);
            List<Node> readings = programs.get(output).inputs();
            for (int i = 0; i < values.length; i++) {
                int path = i;
                if (!Double.isFinite(values[i])) {
                    return "the payoff has no value on some paths: "
                            + Graph.explain(
                                            claims.get(output).payoff(),
                                            leaf -> inputs[output][readings.indexOf(leaf)][path])
                                    .orElse(
                                            "a function that is read along the path is NaN or infinite there; look for a log, a root or a division");
                }
            }
            return "the payoff passes 1e75 on some paths; scale it down";
        }
    }
}
