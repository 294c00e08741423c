package dev.ballast.model.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.primitives.Ints;
import dev.ballast.algebra.internal.Monomial;
import dev.ballast.algebra.internal.TooLargeException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.FastMath;

/** How far one coordinate strays from its start up to a horizon, bounded from its exact moments or from its transform. */
public final class Excursions {
    /** Minus the log of a chance that is all but 0: that of about 8 deviations of a normal law. */
    private static final double RARITY = 32;

    private static final int MOST_ORDER = 16;
    /** Keeps the moments to some milliseconds. Higher orders are left out in many dimensions. */
    private static final int MOST_MONOMIALS = 1000;
    /** Horizons are rounded up to a power of 2^¼, so that a book's maturities share their bounds. */
    private static final int HORIZONS_PER_DOUBLING = 4;
    /** The shares of the horizon that are looked at. Mean reversion can put the widest law before the end. */
    private static final List<Double> LOOKS = List.of(1.0, 0.5, 0.25, 1.0 / 16);
    /** Stands for a reach that no moment bounds, since ranges must stay finite. */
    private static final double BOUNDLESS = 1e100;

    private static final Cache<List<Object>, Excursions> KNOWN =
            CacheBuilder.newBuilder().maximumSize(4096).build();

    private final Dynamics dynamics;
    private final int coordinate;
    private final double horizon;
    private final Supplier<double[]> norms = Suppliers.memoize(this::findNorms);
    private final Supplier<Interval> reach = Suppliers.memoize(this::findReach);

    private Excursions(Dynamics dynamics, int coordinate, double horizon) {
        this.dynamics = dynamics;
        this.coordinate = coordinate;
        this.horizon = horizon;
    }

    /** For a coordinate that is simulated in the model's own units. */
    public static Excursions of(Dynamics dynamics, int coordinate, double horizon) {
        double rounded = StrictMath.pow(
                2,
                Math.ceil(HORIZONS_PER_DOUBLING * FastMath.log(2, Math.max(1e-12, horizon))) / HORIZONS_PER_DOUBLING);
        Piece.Placed placed = dynamics.today().blockOf(coordinate);
        List<Piece> own = dynamics.pieces().stream()
                .map(piece ->
                        Piece.of(piece.end(), List.of(piece.blockOf(coordinate).block())))
                .toList();
        int local = coordinate - placed.first();
        return KNOWN.asMap()
                .computeIfAbsent(
                        List.of(own, local, rounded), key -> new Excursions(new Dynamics(own), local, rounded));
    }

    /** See {@link Factor#reach}. */
    public Interval reach() {
        return reach.get();
    }

    /** A bound on (E|x|^r)^(1/r) up to the horizon; infinite for an order r that is too high to be worked out. */
    public double norm(double order) {
        int index = (int) Math.ceil(order / 2 - 1e-9);
        return index < norms.get().length ? Math.abs(start()) + norms.get()[index] : Double.POSITIVE_INFINITY;
    }

    private double start() {
        return dynamics.start()[coordinate];
    }

    private Interval findReach() {
        double radius = BOUNDLESS;
        double[] known = norms.get();
        for (int n = 1; n < known.length; n++) {
            // Markov's inequality.
            radius = Math.min(radius, known[n] * StrictMath.exp(RARITY / (2 * n)));
        }
        Interval extent = dynamics.today().partOf(coordinate).factor().domain().extent();
        return new Interval(
                extent.clamp(start() - Math.min(radius, chernoff(-1))),
                extent.clamp(start() + Math.min(radius, chernoff(1))));
    }

    /** Far tighter than any moment's bound, where the tail is exponential. */
    private double chernoff(int side) {
        double deviation = norms.get().length > 1 ? norms.get()[1] : 0;
        if (dynamics.blocks().anyMatch(Block::mayHavePowerTails) || !(deviation > 0 && deviation < BOUNDLESS)) {
            return Double.POSITIVE_INFINITY;
        }
        Transform transform = new Transform(dynamics);
        double best = Double.POSITIVE_INFINITY;
        for (double order = 0x1p-6 / deviation; order <= 0x1p8 / deviation; order *= 2) {
            double farthest = 0;
            for (double look : LOOKS) {
                double log = transform.logBound(
                        Map.of(new Transform.Term(coordinate, look * horizon, false), new Complex(side * order)));
                farthest = Math.max(farthest, (RARITY + log) / order - side * start());
            }
            if (!(farthest < best)) {
                break;
            }
            best = farthest;
        }
        return best;
    }

    /** Entry n is the norm of order 2n of the distance from the start. */
    private double[] findNorms() {
        double[] scales = new double[dynamics.dimension()];
        Arrays.fill(scales, 1);
        List<Monomial> squares = IntStream.range(0, scales.length)
                .mapToObj(k -> Monomial.of(k, k))
                .toList();
        double[] found = {0};
        try {
            Map<Monomial, Double> second = largest(Generator.fromStart(dynamics, scales), squares);
            double deviation = Math.sqrt(requireNonNull(second.get(squares.get(coordinate))));
            found = new double[] {0, deviation};
            Arrays.setAll(scales, k -> Math.sqrt(requireNonNull(second.get(squares.get(k)))));
            Arrays.setAll(scales, k -> scales[k] > 0 && scales[k] < BOUNDLESS ? scales[k] : 1);
            // A moment that overflows spoils the lower ones beside it, so those are then found without it.
            for (int order = highestOrder(); order > 2; order -= 2) {
                double[] all = normsUpTo(order, scales);
                if (Arrays.stream(all).allMatch(Double::isFinite)) {
                    return all;
                }
            }
            return found;
        } catch (TooLargeException beyondReach) {
            return found;
        }
    }

    private double[] normsUpTo(int order, double[] scales) {
        List<Monomial> powers = IntStream.rangeClosed(0, order / 2)
                .mapToObj(n -> Monomial.of(Ints.toArray(Collections.nCopies(2 * n, coordinate))))
                .toList();
        Map<Monomial, Double> moments = largest(Generator.fromStart(dynamics, scales), powers);
        return IntStream.range(0, powers.size())
                .mapToDouble(n -> n == 0
                        ? 0
                        : scales[coordinate] * StrictMath.pow(requireNonNull(moments.get(powers.get(n))), 0.5 / n))
                .toArray();
    }

    private int highestOrder() {
        int size = dynamics.dimension();
        int stretch = IntStream.range(0, size)
                .map(k -> dynamics.today().drift(k).degree())
                .reduce(1, Math::max);
        int order = MOST_ORDER;
        while (order > 2
                && CombinatoricsUtils.binomialCoefficientDouble(size + stretch * order, size) > MOST_MONOMIALS) {
            order -= 2;
        }
        return order;
    }

    /** A moment that overflows counts as infinite. */
    private Map<Monomial, Double> largest(Generator generator, List<Monomial> monomials) {
        Map<Monomial, Double> largest = new HashMap<>();
        for (double look : LOOKS) {
            generator
                    .moments(monomials, look * horizon)
                    .forEach((monomial, value) -> largest.merge(
                            monomial, Double.isNaN(value) ? Double.POSITIVE_INFINITY : Math.abs(value), Math::max));
        }
        return largest;
    }
}
