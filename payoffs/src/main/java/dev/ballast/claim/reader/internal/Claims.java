package dev.ballast.claim.reader.internal;

import dev.ballast.claim.detail.internal.Feature;
import dev.ballast.claim.internal.Claim;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Program;
import dev.ballast.mlmc.internal.Probed;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.path.internal.GridPoint;
import dev.ballast.path.internal.PathFunctional;
import dev.ballast.path.internal.PathObserver;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Claims that are read from the same paths. A reading or an underlying that several use is computed once. */
public final class Claims implements PathFunctional, Serializable {
    private final List<Claim> claims;
    private final SortedSet<Double> dates = new TreeSet<>();
    private final List<Program> programs;
    private final List<Output> outputs;
    private final Wiring wiring;

    /** The numbers of the readings that each output and each probe needs. */
    private final List<int[]> outputReadings;

    private final List<int[]> probeReadings;
    private final double horizon;
    private final boolean hasManyHorizons;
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
        this.horizon = claims.stream().mapToDouble(Claim::horizon).max().orElseThrow();
        this.hasManyHorizons = claims.stream().anyMatch(claim -> claim.horizon() > 0 && claim.horizon() < horizon);
        dates.addAll(Claim.dates(claims));
        for (int output = 0; output < claims.size(); output++) {
            Claim claim = claims.get(output);
            boolean follows = biasShareOfTotal.isPresent() && output < claims.size() - 1;
            for (Feature feature :
                    follows ? List.<Feature>of() : claim.features().all()) {
                probes.add(new Probed.Probe(output, claim.features().size()));
                compiled.add(FeatureProbe.of(feature, claim.features()));
            }
        }
        this.wiring = new Wiring(dynamics, hasManyHorizons);
        this.outputReadings = programs.stream().map(wiring::of).toList();
        this.probeReadings =
                compiled.stream().map(probe -> wiring.of(probe.gauge())).toList();
    }

    public List<Claim> claims() {
        return claims;
    }

    /** Each node is written after its arguments, so that writing a deep formula takes no deep recursion. */
    private Object writeReplace() {
        return new Sent(
                Stream.concat(wiring.arguments().stream(), claims.stream().map(Claim::payoff))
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

    @Override
    public OptionalDouble biasShareOfTotal() {
        return biasShareOfTotal;
    }

    @Override
    public double horizon() {
        return horizon;
    }

    @Override
    public boolean hasManyHorizons() {
        return hasManyHorizons;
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

    private final class Observer implements PathObserver {
        private final Program.Workspace workspace = new Program.Workspace();
        private final Wiring.Readers plain;
        private final Wiring.Readers bridged;
        private final double[][][] inputs = new double[claims.size()][][];
        private final double[][][] probeInputs = new double[probes.size()][][];
        private double lastTime;

        Observer(List<Integer> outputs, List<Integer> watched) {
            BitSet forPlain = new BitSet();
            BitSet forBridges = new BitSet();
            outputs.forEach(
                    output -> want(output, outputReadings.get(output), isBridged(output) ? forBridges : forPlain));
            for (int probe : watched) {
                int output = probes.get(probe).output();
                want(output, probeReadings.get(probe), isBridged(output) ? forBridges : forPlain);
            }
            plain = wiring.new Readers(forPlain, workspace);
            bridged = wiring.new Readers(forBridges, workspace);
            outputs.forEach(
                    output -> inputs[output] = (isBridged(output) ? bridged : plain).rows(outputReadings.get(output)));
            watched.forEach(probe -> probeInputs[probe] =
                    (isBridged(probes.get(probe).output()) ? bridged : plain).rows(probeReadings.get(probe)));
        }

        private void want(int output, int[] readings, BitSet wanted) {
            lastTime = Math.max(lastTime, claims.get(output).horizon());
            for (int reading : readings) {
                wanted.set(reading);
            }
        }

        private boolean isBridged(int output) {
            // Trades add up to their total only if all see the paths alike.
            return outputs.get(biasShareOfTotal.isPresent() ? outputs.size() - 1 : output)
                    .regularity()
                    .isOfWholePath();
        }

        @Override
        public double due() {
            return Math.min(plain.due(), bridged.due());
        }

        @Override
        public double lastTime() {
            return lastTime;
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
                    .read(probeInputs[probe], ((Observer) coarse).probeInputs[probe], workspace, shown, possible);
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
