package dev.ballast.claim.reader.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Sets;
import dev.ballast.claim.detail.internal.Feature;
import dev.ballast.claim.internal.Claim;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Program;
import dev.ballast.formula.internal.Reading;
import dev.ballast.mlmc.internal.Probed;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.path.internal.GridPoint;
import dev.ballast.path.internal.PathFunctional;
import dev.ballast.path.internal.PathObserver;
import dev.ballast.path.internal.PathSampler;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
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
    private final Map<Reading, Function<UnderlyingPath, Reader>> readers = new HashMap<>();
    private final Dynamics dynamics;
    private final List<Probed.Probe> probes = new ArrayList<>();
    private final List<FeatureProbe> compiled = new ArrayList<>();

    private final OptionalDouble biasShareOfTotal;

    public Claims(List<Claim> claims, Dynamics dynamics) {
        this(claims, dynamics, OptionalDouble.empty());
    }

    /** See {@link #biasShareOfTotal}. */
    public Claims(List<Claim> claims, Dynamics dynamics, OptionalDouble biasShareOfTotal) {
        this.biasShareOfTotal = biasShareOfTotal;
        this.claims = List.copyOf(claims);
        this.dynamics = dynamics;
        this.outputs = claims.stream().map(Claim::output).toList();
        this.programs =
                claims.stream().map(claim -> new Program(claim.payoff())).toList();
        for (int output = 0; output < claims.size(); output++) {
            Claim claim = claims.get(output);
            dates.addAll(claim.dates());
            Graph.readings(claim.payoff()).forEach(this::prepare);
            boolean follows = biasShareOfTotal.isPresent() && output < claims.size() - 1;
            for (Feature feature :
                    follows ? List.<Feature>of() : claim.features().all()) {
                Graph.readings(feature.gauge()).forEach(this::prepare);
                probes.add(new Probed.Probe(output, claim.features().size()));
                compiled.add(FeatureProbe.of(feature, claim.features()));
            }
        }
    }

    private void prepare(Reading reading) {
        underlyings.computeIfAbsent(reading.argument(), argument -> Underlying.of(argument, dynamics.dimension()));
        readers.computeIfAbsent(reading, Reader::factory);
    }

    public List<Claim> claims() {
        return claims;
    }

    /** Each node is written after its arguments, so that writing a deep formula takes no deep recursion. */
    private Object writeReplace() {
        return new Sent(
                Stream.concat(underlyings.keySet().stream(), claims.stream().map(Claim::payoff))
                        .flatMap(root -> Graph.inOrder(root).stream())
                        .toList(),
                claims,
                dynamics,
                biasShareOfTotal.orElse(0));
    }

    private record Sent(List<Node> arguments, List<Claim> claims, Dynamics dynamics, double biasShare)
            implements Serializable {
        private Object readResolve() {
            return new Claims(claims, dynamics, biasShare > 0 ? OptionalDouble.of(biasShare) : OptionalDouble.empty());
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
    public OptionalDouble biasShareOfTotal() {
        return biasShareOfTotal;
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
    public Set<Node> jumps(int output) {
        return claims.get(output).jumps();
    }

    @Override
    public List<Probed.Probe> probes() {
        return probes;
    }

    @Override
    public PathObserver newObserver(List<Integer> outputs, List<Integer> watched) {
        return new Observer(outputs, watched);
    }

    /** The readers of one view of the paths. */
    private final class Readers {
        private final Program.Workspace workspace;
        private final Map<Node, UnderlyingPath> pathOf = new HashMap<>();
        private final Map<Node, Reader> readerOf = new HashMap<>();
        private final List<UnderlyingPath> paths = new ArrayList<>();
        private final List<Reader> active = new ArrayList<>();
        private final Map<List<Object>, Snapshots> snapshotsOf = new HashMap<>();
        private final List<Snapshots> snapshots = new ArrayList<>();

        Readers(Program.Workspace workspace) {
            this.workspace = workspace;
        }

        double[][] rowsOf(Program program) {
            return program.inputs().stream()
                    .map(reading -> rowOf((Reading) reading))
                    .toArray(double[][]::new);
        }

        private double[] rowOf(Reading reading) {
            if (!Snapshots.serve(reading)) {
                return readerOf.computeIfAbsent(reading, this::newReader).value();
            }
            return snapshotsOf
                    .computeIfAbsent(List.of(reading.argument(), reading.isContinuous()), key -> {
                        snapshots.add(new Snapshots(
                                pathOf.computeIfAbsent(reading.argument(), this::newPath), reading.isContinuous()));
                        return snapshots.get(snapshots.size() - 1);
                    })
                    .rowAt(reading.end());
        }

        private Reader newReader(Node reading) {
            Reader reader = requireNonNull(readers.get(reading))
                    .apply(pathOf.computeIfAbsent(((Reading) reading).argument(), this::newPath));

            // These readers go first: they need the asset's own noise to be undrawn, and any other reader may draw it.
            active.add(reader instanceof OpenLaw ? 0 : active.size(), reader);
            return reader;
        }

        private UnderlyingPath newPath(Node argument) {
            UnderlyingPath underlying =
                    new UnderlyingPath(requireNonNull(underlyings.get(argument)), dynamics.noises(), workspace);
            paths.add(underlying);
            return underlying;
        }

        void visit(GridPoint point) {
            for (int i = 0; i < paths.size(); i++) {
                paths.get(i).arrive();
            }
            for (int i = 0; i < active.size(); i++) {
                active.get(i).visit(point);
            }
            for (int i = 0; i < snapshots.size(); i++) {
                snapshots.get(i).visit(point);
            }
        }
    }

    private final class Observer implements PathObserver {
        private final Program.Workspace workspace = new Program.Workspace();
        private final Readers plain = new Readers(workspace);
        private final Readers bridged = new Readers(workspace);
        private final double[][][] inputs = new double[claims.size()][][];
        private final Map<Integer, double[][]> probeInputs = new HashMap<>();

        Observer(List<Integer> outputs, List<Integer> watched) {
            outputs.forEach(output -> inputs[output] = readersOf(output).rowsOf(programs.get(output)));
            watched.forEach(probe -> probeInputs.put(
                    probe,
                    readersOf(probes.get(probe).output())
                            .rowsOf(compiled.get(probe).gauge())));
        }

        private Readers readersOf(int output) {
            // Trades add up to their total only if all see the paths alike.
            return outputs.get(biasShareOfTotal.isPresent() ? outputs.size() - 1 : output)
                            .regularity()
                            .isOfWholePath()
                    ? bridged
                    : plain;
        }

        @Override
        public void visit(GridPoint point) {
            plain.visit(point);
            bridged.visit(point.forBridges());
        }

        @Override
        public double[] value(int output) {
            return programs.get(output).run(inputs[output], workspace);
        }

        @Override
        public void probe(int probe, PathObserver coarse, double[] shown, double[] possible) {
            compiled.get(probe)
                    .read(
                            requireNonNull(probeInputs.get(probe)),
                            requireNonNull(((Observer) coarse).probeInputs.get(probe)),
                            workspace,
                            shown,
                            possible);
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
