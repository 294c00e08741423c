package dev.ballast.claim.reader.internal;

import com.google.common.base.Suppliers;
import dev.ballast.formula.internal.Derivative;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Program;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A function of the state, compiled.
 *
 * @param withGradient the function, then its slope in each coordinate; compiled only if a bridge asks for it
 */
record Underlying(Program value, Supplier<Program> withGradient, int dimension) {
    static Underlying of(Node function, int dimension) {
        return new Underlying(
                new Program(function),
                Suppliers.memoize(() -> new Program(Stream.concat(
                                Stream.of(function),
                                IntStream.range(0, dimension).mapToObj(k -> Derivative.of(function, k)))
                        .toList())),
                dimension);
    }
}
