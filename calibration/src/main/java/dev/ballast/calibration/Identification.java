package dev.ballast.calibration;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.ballast.model.Model;
import dev.ballast.model.internal.Spectrum;
import dev.ballast.moments.internal.ParameterNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** What quotes can say of the parameters, from the slopes of their prices. */
final class Identification {
    private static final double NORMAL_95 = 1.959963984540054;
    /** A direction counts as unseen if the prices move less than this share of what they do in the best one. */
    private static final double UNSEEN = 3e-3;

    /** Below this share, a parameter's own slopes are only the rounding of their differences. */
    private static final double IDLE = 1e-6;
    /** A smaller share of a direction is not worth naming. */
    private static final double INVOLVED = 0.2;

    private final List<Fitted> parameters = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    Identification(QuoteFit fit, List<String> names, RealMatrix slopes) {
        List<Quote> quotes = fit.quotes();
        double[] roots =
                quotes.stream().mapToDouble(quote -> Math.sqrt(quote.weight())).toArray();
        double[] scales = names.stream()
                .mapToDouble(name -> ParameterNames.scale(fit.model(), name, 1))
                .toArray();
        RealMatrix scaled = new DiagonalMatrix(roots).multiply(slopes).multiply(new DiagonalMatrix(scales));
        Set<Integer> unseen = unseen(scaled, names, scales);
        RealMatrix inverse = new SingularValueDecomposition(scaled).getSolver().getInverse();
        long spare = quotes.stream().filter(quote -> quote.weight() > 0).count() - names.size();
        double scatter = spare > 0
                ? fit.rmse()
                        * Math.sqrt(quotes.stream().mapToDouble(Quote::weight).sum() / spare)
                : 0;
        for (int j = 0; j < names.size(); j++) {
            RealVector response = inverse.getRowVector(j).mapMultiply(scales[j]);
            // Trades share paths, so their pricing errors may all push the same way.
            double fromPricing = IntStream.range(0, roots.length)
                    .mapToDouble(i -> Math.abs(response.getEntry(i))
                            * roots[i]
                            * fit.prices().get(i).rmse()
                            / quotes.get(i).pricePerUnit())
                    .sum();
            double error = unseen.contains(j)
                    ? Double.POSITIVE_INFINITY
                    : StrictMath.hypot(scatter * response.getNorm(), fromPricing);
            double value = requireNonNull(
                    fit.model().parameters().get(fit.model().aliases().getOrDefault(names.get(j), names.get(j))));
            parameters.add(new Fitted(
                    names.get(j),
                    value,
                    error,
                    value + admissible(fit.model(), names.get(j), -NORMAL_95 * error),
                    value + admissible(fit.model(), names.get(j), NORMAL_95 * error)));
            if (!unseen.contains(j) && error > 0.25 * scales[j]) {
                warnings.add("The quotes do not pin " + names.get(j)
                        + " down: its standard error is large beside its size.");
            }
        }
        if (spare == 0) {
            warnings.add(
                    "There are only as many quotes as parameters, so the standard errors cannot allow for noise in the quotes.");
        }
    }

    /** As much of a move as leaves a model. */
    private static double admissible(Model model, String name, double move) {
        if (Double.isInfinite(move) || Attainable.moved(model, name, move).isPresent()) {
            return move;
        }
        double share = 0;
        for (double step = 0.5; step > 1e-15; step /= 2) {
            share += Attainable.moved(model, name, (share + step) * move).isPresent() ? step : 0;
        }
        return share * move;
    }

    /** Warns of the parameters that move no price, and of the combinations that move prices too little, and returns all of them. */
    private Set<Integer> unseen(RealMatrix scaled, List<String> names, double[] scales) {
        Spectrum information = Spectrum.of(scaled.transpose().multiply(scaled));
        double best = Math.sqrt(information.largest());
        Set<Integer> idle = new TreeSet<>();
        for (int j = 0; j < names.size(); j++) {
            if (scaled.getColumnVector(j).getNorm() <= IDLE * best) {
                idle.add(j);
                warnings.add("The quotes do not depend on " + names.get(j) + ", so its value means nothing.");
            }
        }
        Set<Integer> unseen = new TreeSet<>(idle);
        for (int k = 0; k < names.size() && information.value(k) <= UNSEEN * UNSEEN * information.largest(); k++) {
            RealVector direction = information.vector(k).copy();
            idle.forEach(j -> direction.setEntry(j, 0));
            List<Integer> involved = direction.getNorm() > INVOLVED ? involved(scaled, direction) : List.of();
            if (unseen.addAll(involved)) {
                warnings.add(warning(involved, names, direction.ebeMultiply(new ArrayRealVector(scales))));
            }
        }
        return unseen;
    }

    /** A parameter takes part if it moves much, or if its small move of the prices cancels that of the others. */
    private static List<Integer> involved(RealMatrix scaled, RealVector direction) {
        double[] effects = IntStream.range(0, direction.getDimension())
                .mapToDouble(j -> Math.abs(direction.getEntry(j))
                        * scaled.getColumnVector(j).getNorm())
                .toArray();
        double largest = Arrays.stream(effects).max().orElseThrow();
        return IntStream.range(0, effects.length)
                .filter(j -> Math.abs(direction.getEntry(j)) > INVOLVED || effects[j] > INVOLVED * largest)
                .boxed()
                .toList();
    }

    private static String warning(List<Integer> involved, List<String> names, RealVector moves) {
        int first = involved.get(0);
        if (involved.size() == 1) {
            return "The quotes depend far less on " + names.get(first)
                    + " than on the other parameters, so they do not determine it; fix it, or add other maturities or products.";
        }
        List<String> named = involved.stream().map(names::get).toList();
        int last = named.size() - 1;
        return "The quotes cannot tell " + String.join(", ", named.subList(0, last)) + " and " + named.get(last)
                + " apart: prices hardly change if these move in the ratio "
                + involved.stream()
                        .map(j -> String.format(Locale.ROOT, "%.2g", moves.getEntry(j) / moves.getEntry(first)))
                        .collect(joining(" : "))
                + ". Fix one of them, or add other maturities or products.";
    }

    List<Fitted> parameters() {
        return parameters;
    }

    List<String> warnings() {
        return warnings;
    }
}
