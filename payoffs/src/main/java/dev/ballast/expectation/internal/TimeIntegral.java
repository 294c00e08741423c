package dev.ballast.expectation.internal;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.ballast.formula.internal.Crossings;
import dev.ballast.formula.internal.Graph;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Operation;
import dev.ballast.formula.internal.Range;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** The integral of a function of t alone, such as a rate that is constant in pieces. */
final class TimeIntegral {
    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendreHighPrecision(8, 0, 1);

    /** Halving a cell must change its integral by less. */
    private static final double ACCURACY = 1e-13;

    private static final int MOST_HALVINGS = 10;

    /** Jumps are searched for once for each function, up to a horizon that is rounded up. */
    private static final Cache<List<Object>, List<Double>> TURNS =
            CacheBuilder.newBuilder().maximumSize(64).build();

    private TimeIntegral() {}

    static boolean isOfTimeAlone(Node function) {
        return Graph.inOrder(function).stream()
                .allMatch(
                        node -> node instanceof Operation || node instanceof Node.Constant || node == Node.Symbol.TIME);
    }

    /** NaN if the function is too rough between its jumps and kinks. */
    static double of(Node function, double from, double to) {
        double horizon = Math.scalb(2.0, Math.getExponent(Math.max(1, to)));
        NavigableSet<Double> cuts = new TreeSet<>(TURNS.asMap()
                .computeIfAbsent(
                        List.of(function, horizon),
                        key -> new Crossings(Node.Symbol.TIME, new Range(0, horizon)).turns(function)));
        cuts.addAll(List.of(from, to));
        List<Double> ends = List.copyOf(cuts.subSet(from, true, to, true));
        return IntStream.range(1, ends.size())
                .mapToDouble(k -> halved(
                        function,
                        ends.get(k - 1),
                        ends.get(k),
                        gauss(function, ends.get(k - 1), ends.get(k)),
                        MOST_HALVINGS))
                .sum();
    }

    private static double halved(Node function, double from, double to, double whole, int halvingsLeft) {
        double middle = (from + to) / 2;
        double first = gauss(function, from, middle);
        double second = gauss(function, middle, to);
        if (Math.abs(first + second - whole) <= ACCURACY * Math.max(1, Math.abs(whole))) {
            return first + second;
        }
        double left = halvingsLeft == 0 ? Double.NaN : halved(function, from, middle, first, halvingsLeft - 1);
        return Double.isNaN(left) ? left : left + halved(function, middle, to, second, halvingsLeft - 1);
    }

    private static double gauss(Node function, double from, double to) {
        return (to - from) * RULE.integrate(share -> Graph.value(function, leaf -> from + share * (to - from)));
    }
}
