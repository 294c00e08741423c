package dev.ballast.calibration;

import dev.ballast.model.internal.Rows;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * All that a fit needs of some histories on the same dates: for each length of gap, the weighted sums of the products
 * of (1, z, Δz). A transition's weight is 1 / (gap × (g(z) + cap)), so that one from the edge, where g is 0, cannot dominate.
 * Arrays hold a row for each coordinate and a column for each history.
 */
final class Transitions {
    private final Family family;
    private final double cap;
    private final SortedMap<Double, double[][][]> sumsByGap = new TreeMap<>();
    private final double[][] terms;
    private final double[] weight;
    private final double[] weighted;

    Transitions(Family family, double cap, int histories) {
        this.family = family;
        this.cap = cap;
        this.terms = new double[1 + 2 * family.dimension()][histories];
        this.weight = new double[histories];
        this.weighted = new double[histories];
        Arrays.fill(terms[0], 1);
    }

    static Transitions of(Family family, double cap, History history) {
        Transitions transitions = new Transitions(family, cap, 1);
        for (int i = 0; i < history.transitions(); i++) {
            transitions.add(
                    history.gap(i),
                    column(history.states().get(i)),
                    column(history.states().get(i + 1)));
        }
        return transitions;
    }

    private static double[][] column(double[] z) {
        return Arrays.stream(z).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
    }

    void add(double gap, double[][] from, double[][] to) {
        Family.Shape g = family.shape();
        Rows.affine(weight, g.constant() + cap, g.linear(), from[0]);
        for (int k = 0; k < from.length; k++) {
            Rows.addProduct(weight, g.quadratic(), from[k], from[k]);
            Rows.copy(terms[1 + k], from[k]);
            Rows.combine(terms[1 + from.length + k], 1, to[k], -1, from[k]);
        }
        for (int i = 0; i < weight.length; i++) {
            weight[i] = 1 / (gap * weight[i]);
        }
        double[][][] sums = sumsByGap.computeIfAbsent(
                gap,
                key -> IntStream.range(0, terms.length)
                        .mapToObj(a -> new double[a + 1][weight.length])
                        .toArray(double[][][]::new));
        for (int a = 0; a < terms.length; a++) {
            Rows.product(weighted, 1, weight, terms[a]);
            for (int b = 0; b <= a; b++) {
                Rows.addProduct(sums[a][b], 1, weighted, terms[b]);
            }
        }
    }

    /** One history's sums, by gap. */
    SortedMap<Double, RealMatrix> sumsOf(int history) {
        SortedMap<Double, RealMatrix> matrices = new TreeMap<>();
        sumsByGap.forEach((gap, sums) -> {
            RealMatrix matrix = MatrixUtils.createRealMatrix(terms.length, terms.length);
            for (int a = 0; a < terms.length; a++) {
                for (int b = 0; b < terms.length; b++) {
                    matrix.setEntry(a, b, sums[Math.max(a, b)][Math.min(a, b)][history]);
                }
            }
            matrices.put(gap, matrix);
        });
        return matrices;
    }
}
