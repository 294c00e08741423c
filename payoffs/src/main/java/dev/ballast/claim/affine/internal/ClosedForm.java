package dev.ballast.claim.affine.internal;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.Lists;
import dev.ballast.formula.internal.Linear;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Nodes;
import dev.ballast.formula.internal.Range;
import dev.ballast.formula.internal.Reading;
import dev.ballast.formula.internal.StateSpace;
import dev.ballast.model.internal.Domain;
import dev.ballast.model.internal.Factor;
import dev.ballast.model.internal.Transform;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.apache.commons.math3.complex.Complex;

/** The means of {@link Exponentials}, where the model's transform is known: Europeans on assets, and bonds and their options on affine factors. */
public final class ClosedForm {

    /** That of an inversion, with a margin. A term so large that this misses the accuracy asked for is simulated. */
    private static final double RELATIVE_ERROR = 1e-12;

    /** A model's trades share their transforms. */
    private static final Cache<Question, Inversion> INVERSIONS =
            CacheBuilder.newBuilder().maximumSize(512).build();

    private static final Cache<Question, Double> LOG_MASSES =
            CacheBuilder.newBuilder().maximumSize(512).build();

    private record Question(Transform transform, Linear weight, Linear direction) {}

    private ClosedForm() {}

    /** The mean of a formula of readings, if it can be had to an accuracy. */
    public static OptionalDouble mean(Node node, StateSpace space, double accuracy) {
        if (space.dynamics().factors().allMatch(Factor::isBounded)) {
            return OptionalDouble.empty();
        }
        double mean = 0;
        for (Map.Entry<Node, Double> term : Nodes.terms(node).entrySet()) {
            double share = accuracy / Math.abs(term.getValue());
            List<Node> parts = term.getKey() instanceof Reading reading ? fixings(reading) : List.of(term.getKey());
            for (int i = 0; i < parts.size() && Double.isFinite(mean); i++) {
                Range range = space.range(parts.get(i), 0);
                double own = Exponentials.of(parts.get(i))
                        .map(sum -> mean(sum, space, share / parts.size()))
                        .orElse(Double.NaN);
                mean += term.getValue() * Math.max(range.low(), Math.min(range.high(), own));
            }
        }
        return Double.isFinite(mean) ? OptionalDouble.of(mean) : OptionalDouble.empty();
    }

    private static List<Node> fixings(Reading reading) {
        boolean isShortSum = reading.statistic() == Reading.Statistic.SUM
                && !reading.isContinuous()
                && reading.dates().size() <= Linear.MOST_DATES;
        return isShortSum
                ? Lists.transform(reading.dates(), date -> Nodes.at(reading.argument(), date))
                : List.of(reading);
    }

    private static double mean(Exponentials sum, StateSpace space, double accuracy) {
        // Inversion is used only on the whole line. A law with an edge may have an atom or a pole there, and then its
        // transform decays too slowly.
        if (sum.stretches().size() > 1
                && !sum.direction().weights().keySet().stream()
                        .allMatch(term -> space.dynamics()
                                .today()
                                .partOf(term.coordinate())
                                .factor()
                                .domain()
                                .equals(new Domain.Line()))) {
            return Double.NaN;
        }
        double mean = 0;
        for (Exponentials.Term term : sum.terms()) {
            double logMass = LOG_MASSES
                    .asMap()
                    .computeIfAbsent(
                            new Question(space.transform(), term.exponent(), Linear.of(0)),
                            question -> question.transform
                                    .logMean(question.weight.asComplex())
                                    .map(Complex::getReal)
                                    .orElse(Double.NaN));
            double mass = term.coefficient() * StrictMath.exp(logMass);
            if (term.window().equals(Range.ALL)) {
                mean += mass;
            } else if (Math.abs(mass) * RELATIVE_ERROR
                            + Math.abs(term.coefficient()) * space.transform().error()
                    <= Math.max(accuracy, 1e-9)) {
                Inversion law = INVERSIONS
                        .asMap()
                        .computeIfAbsent(
                                new Question(space.transform(), term.exponent(), sum.direction()),
                                question -> new Inversion(
                                        question.transform, question.weight, question.direction, logMass));
                mean += mass
                        * (law.above(term.window().low())
                                - law.above(term.window().high()));
            } else {
                return Double.NaN;
            }
        }
        return mean;
    }
}
