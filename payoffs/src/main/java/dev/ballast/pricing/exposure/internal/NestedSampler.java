package dev.ballast.pricing.exposure.internal;

import com.google.common.primitives.Ints;
import dev.ballast.claim.internal.Claim;
import dev.ballast.claim.reader.internal.Claims;
import dev.ballast.discount.internal.KnownRates;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.mlmc.Batch;
import dev.ballast.mlmc.LevelSampler;
import dev.ballast.mlmc.Prior;
import dev.ballast.mlmc.Tally;
import dev.ballast.path.internal.Leg;
import dev.ballast.pricing.portfolio.internal.Portfolio;
import dev.ballast.random.Simd;
import dev.ballast.scheme.internal.Discretisation;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The levels of E f(V), where V is a mean over inner paths (Giles and Haji-Ali, "Multilevel nested simulation for efficient risk
 * estimation", 2019). Each level doubles the inner paths and halves the time step. The coarse term is the mean of f on the two halves of
 * the inner paths, so a correction is near 0 unless they fall on different sides of a kink or a jump of f.
 *
 * <p>If every inner path took the finest steps, the work would grow fourfold with each level. So V is itself a multilevel sum: on level l
 * it has M 2^(l - k) corrections between time levels k - 1 and k. The work then grows only as l 2^l.
 */
public final class NestedSampler implements LevelSampler, Serializable {
    /** The fewest pairs of mirrored inner paths. With one, coarse levels would only add noise. */
    private static final int LEAST_PAIRS = 4;

    /** A grid with many dates starts with more pairs, up to this, since it has less need of the finer steps that more levels bring. */
    private static final int MOST_PAIRS = 32;

    private static final int STEPS_PER_PAIR = 8;

    final Leg outer;
    final @Nullable Leg inner;
    final int pairs;

    /** The variable of each of the outer leg's outputs, which begin with the state; and the reading of each of the inner leg's. */
    final List<Node> past;

    final List<Node> future;
    final int dimension;
    final Formulas formulas;
    final Simd simd;
    private final Prior prior;
    private final transient List<?> definition;

    /**
     * What is sampled.
     *
     * @param rest its mean over the inner paths is {@link FutureValue#MEAN}
     * @param outputs of that mean and of the outer path
     */
    record Formulas(Node rest, List<Node> outputs) implements Serializable {
        /** Each node is written after its arguments, so that writing a deep formula takes no deep recursion. */
        private Object writeReplace() {
            return new Sent(
                    Stream.concat(Stream.of(rest), outputs.stream())
                            .flatMap(root -> Graph.inOrder(root).stream())
                            .toList(),
                    rest,
                    outputs);
        }

        private record Sent(List<Node> arguments, Node rest, List<Node> outputs) implements Serializable {
            private Object readResolve() {
                return new Formulas(rest, outputs);
            }
        }
    }

    NestedSampler(
            Portfolio portfolio,
            Split split,
            double time,
            Formulas formulas,
            double range,
            boolean jumps,
            double longestStep) {
        StateSpace space = portfolio.space();
        Discretisation scheme = portfolio.settings().scheme().on(space.dynamics());
        this.formulas = formulas;
        this.simd = portfolio.settings().simd();
        this.dimension = space.dynamics().dimension();
        List<Node> state = IntStream.range(0, dimension)
                .<Node>mapToObj(k -> Split.fixing(new Node.Coordinate(k), time))
                .toList();
        this.past = Stream.concat(
                        IntStream.range(0, dimension).mapToObj(k -> new Node.Variable("state " + k)),
                        split.past().values().stream())
                .toList();
        // A bridge that is the only one follows its fine path on the coarse one, which couples the two closely.
        boolean hasOneBridge = split.past().keySet().stream()
                        .filter(own -> own.isBridged() && own.isContinuous())
                        .count()
                == 1;
        List<Node> read = Stream.concat(
                        state.stream(), split.past().keySet().stream().map(own -> hasOneBridge ? own.asAlone() : own))
                .toList();
        this.outer = leg(scheme, read, space);
        this.future = List.copyOf(Graph.readings(formulas.rest()));
        StateSpace later = KnownRates.space(space.model(), portfolio.market(), time);
        this.inner = future.isEmpty() ? null : leg(portfolio.settings().scheme().on(later.dynamics()), future, later);
        this.pairs = inner == null
                ? 1
                : Ints.constrainToRange(
                        Integer.highestOneBit((int) Math.min(Integer.MAX_VALUE, inner.steps(0) / STEPS_PER_PAIR)),
                        LEAST_PAIRS,
                        MOST_PAIRS);
        int trusted = Math.max(outer.levelWithStep(longestStep), inner == null ? 0 : inner.levelWithStep(longestStep));
        double weak = Math.min(1, scheme.convergence().weak());
        // The inner mean's bias has order 1. So has the steps', unless an edge is reached.
        this.prior =
                new Prior(weak < 1 ? weak / 2 : 1, jumps ? weak / 3 : weak, weak, range, trusted, Prior.Blindness.NONE);
        this.definition = List.of(time, scheme, read, formulas.rest(), formulas.outputs(), trusted);
    }

    private Leg leg(Discretisation scheme, List<Node> readings, StateSpace space) {
        return new Leg(
                scheme,
                new Claims(
                        readings.stream()
                                .map(reading -> Claim.pathwise(reading, space))
                                .toList(),
                        space.dynamics()),
                simd);
    }

    /** All that decides the samples. */
    public List<?> definition() {
        return definition;
    }

    @Override
    public List<Prior> priors() {
        return Collections.nCopies(formulas.outputs().size(), prior);
    }

    @Override
    public OptionalInt finestLevel() {
        return inner == null && outer.isExact() ? OptionalInt.of(0) : OptionalInt.empty();
    }

    @Override
    public long steps(int level) {
        return (outer.steps(0) + (inner == null ? 0 : inner.steps(0))) << level;
    }

    @Override
    public double work(int level, boolean coupled) {
        boolean hasTwoOuter = coupled && !outer.isExact();
        double ofOuter = outer.isExact() ? outer.steps(0) : outer.steps(level) * (coupled ? 1.5 : 1);
        if (inner == null) {
            return ofOuter;
        }
        double corrections = inner.isExact() ? 0 : 1.5 * (hasTwoOuter ? level - 0.5 : level);
        return ofOuter + 2.0 * pairs * inner.steps(level) * (1 + corrections) * (hasTwoOuter ? 2 : 1);
    }

    @Override
    public List<Tally> sample(Batch batch) {
        return new NestedBatch(this, batch).run();
    }
}
