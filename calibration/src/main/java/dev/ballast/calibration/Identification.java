package dev.ballast.calibration;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.ballast.model.Model;
import dev.ballast.model.internal.Spectrum;
import dev.ballast.moments.internal.ParameterScale;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** What quotes can say of the parameters, from the slopes of their prices. */
final class Identification {
    private static final double NORMAL_95 = 1.959963984540054;
    /** A direction counts as unseen if the prices move less than this share of what they do in the best one. */
    private static final double UNSEEN = 3e-3;

    private static final double INVOLVED = 0.2;

    private final List<Fitted> parameters = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    Identification(QuoteFit fit, List<String> names, RealMatrix slopes) {
        List<Quote> quotes = fit.quotes();
        double[] roots =
                quotes.stream().mapToDouble(quote -> Math.sqrt(quote.weight())).toArray();
        double[] scales = names.stream()
                .mapToDouble(name -> ParameterScale.of(fit.model(), name, 1))
                .toArray();
        RealMatrix scaled = new DiagonalMatrix(roots).multiply(slopes).multiply(new DiagonalMatrix(scales));
        Set<Integer> unseen = unseen(Spectrum.of(scaled.transpose().multiply(scaled)), names);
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

    private Set<Integer> unseen(Spectrum information, List<String> names) {
        Set<Integer> unseen = new TreeSet<>();
        for (int k = 0; k < names.size() && information.value(k) <= UNSEEN * UNSEEN * information.largest(); k++) {
            RealVector direction = information.vector(k);
            List<Integer> involved = IntStream.range(0, names.size())
                    .filter(j -> Math.abs(direction.getEntry(j)) > INVOLVED)
                    .boxed()
                    .toList();
            if (unseen.addAll(involved)) {
                String named = involved.stream().map(names::get).collect(joining(" and "));
                warnings.add(
                        involved.size() == 1
                                ? "The quotes do not depend on " + named + ", so its value means nothing."
                                : "The quotes cannot tell " + named
                                        + " apart; fix one of them, or add other maturities or products.");
            }
        }
        return unseen;
    }

    List<Fitted> parameters() {
        return parameters;
    }

    List<String> warnings() {
        return warnings;
    }
}
