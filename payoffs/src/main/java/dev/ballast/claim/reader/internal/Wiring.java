package dev.ballast.claim.reader.internal;

import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Program;
import dev.ballast.formula.internal.Reading;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.path.internal.GridPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** How the readings of a set of claims are served. Each has a number, so that a batch sets up its readers without hashing formulas. */
final class Wiring {
    private final Dynamics dynamics;
    private final boolean sharesWatches;
    private final Map<Reading, Integer> numbers = new HashMap<>();
    private final Map<Node, Integer> underlyingNumbers = new HashMap<>();
    private final Map<Reading, Integer> watchNumbers = new HashMap<>();
    private final List<Underlying> underlyings = new ArrayList<>();
    private final List<Source> sources = new ArrayList<>();

    /** {@code watch} numbers the {@link RunningWatch} that serves the reading, or is -1. */
    private record Source(Reading reading, int underlying, int watch, Function<UnderlyingPath, Reader> factory) {}

    /** Watches may be shared only if every reading's end is on the grid. */
    Wiring(Dynamics dynamics, boolean sharesWatches) {
        this.dynamics = dynamics;
        this.sharesWatches = sharesWatches;
    }

    /** The numbers of a program's readings, in the order of its inputs. */
    int[] of(Program program) {
        return program.inputs().stream()
                .mapToInt(input -> numbers.computeIfAbsent((Reading) input, this::add))
                .toArray();
    }

    private int add(Reading reading) {
        int underlying = underlyingNumbers.computeIfAbsent(reading.argument(), argument -> {
            underlyings.add(Underlying.of(argument, dynamics.dimension()));
            return underlyings.size() - 1;
        });
        int watch = RunningWatch.kind(reading)
                .filter(any -> sharesWatches)
                .map(kind -> watchNumbers.computeIfAbsent(kind, key -> watchNumbers.size()))
                .orElse(-1);
        sources.add(new Source(reading, underlying, watch, Reader.factory(reading)));
        return sources.size() - 1;
    }

    Set<Node> arguments() {
        return underlyingNumbers.keySet();
    }

    /** The readers of one view of a row of paths. */
    final class Readers {
        private final Program.Workspace workspace;
        private final UnderlyingPath[] pathOf = new UnderlyingPath[underlyings.size()];
        private final Snapshots[] snapshotsOf = new Snapshots[2 * underlyings.size()];
        private final double[][] rowOf = new double[sources.size()][];
        private final List<UnderlyingPath> paths = new ArrayList<>();
        private final List<Snapshots> snapshots = new ArrayList<>();
        private final Agenda openLaws = new Agenda();
        private final Agenda others = new Agenda();

        Readers(BitSet wanted, Program.Workspace workspace) {
            this.workspace = workspace;
            Map<Integer, List<Integer>> byWatch = new TreeMap<>();
            for (int number = wanted.nextSetBit(0); number >= 0; number = wanted.nextSetBit(number + 1)) {
                Source source = sources.get(number);
                if (source.watch() >= 0) {
                    byWatch.computeIfAbsent(source.watch(), key -> new ArrayList<>())
                            .add(number);
                } else {
                    rowOf[number] = Snapshots.serve(source.reading()) ? snapshot(source) : alone(source);
                }
            }
            byWatch.values().forEach(this::watch);
        }

        private UnderlyingPath path(Source source) {
            if (pathOf[source.underlying()] == null) {
                pathOf[source.underlying()] =
                        new UnderlyingPath(underlyings.get(source.underlying()), dynamics.noises(), workspace);
                paths.add(pathOf[source.underlying()]);
            }
            return pathOf[source.underlying()];
        }

        private double[] snapshot(Source source) {
            boolean isIntegral = source.reading().isContinuous();
            int place = 2 * source.underlying() + (isIntegral ? 1 : 0);
            if (snapshotsOf[place] == null) {
                snapshotsOf[place] = new Snapshots(path(source), isIntegral);
                snapshots.add(snapshotsOf[place]);
            }
            return snapshotsOf[place].rowAt(source.reading().end());
        }

        private double[] alone(Source source) {
            Reader reader = source.factory().apply(path(source));
            (reader instanceof OpenLaw ? openLaws : others).add(reader);
            return reader.value();
        }

        private void watch(List<Integer> members) {
            members.sort(Comparator.comparingDouble(
                    number -> sources.get(number).reading().end()));
            Source longest = sources.get(members.get(members.size() - 1));
            RunningWatch watch = new RunningWatch(
                    longest.factory().apply(path(longest)),
                    members.stream()
                            .mapToDouble(number -> sources.get(number).reading().end())
                            .toArray());
            members.forEach(number ->
                    rowOf[number] = watch.rowAt(sources.get(number).reading().end()));
            others.add(watch);
        }

        double[][] rows(int[] readings) {
            double[][] rows = new double[readings.length][];
            Arrays.setAll(rows, k -> rowOf[readings[k]]);
            return rows;
        }

        double due() {
            double due = Math.min(openLaws.due(), others.due());
            for (int i = 0; i < snapshots.size(); i++) {
                due = Math.min(due, snapshots.get(i).due());
            }
            return due;
        }

        void visit(GridPoint point) {
            for (int i = 0; i < paths.size(); i++) {
                paths.get(i).arrive();
            }
            // These go first: they need the asset's own noise to be undrawn, and any other reader may draw it.
            openLaws.visit(point);
            others.visit(point);
            for (int i = 0; i < snapshots.size(); i++) {
                snapshots.get(i).visit(point);
            }
        }
    }
}
