package dev.ballast.claim.internal;

import com.google.common.base.Suppliers;
import dev.ballast.formula.internal.Derivative;
import dev.ballast.formula.internal.Node;
import dev.ballast.formula.internal.Program;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** A function of the state, compiled. Its gradient is compiled only if a bridge asks for it. */
record Underlying(Program value, Supplier<List<Program>> gradient, int dimension) {
    static Underlying of(Node function, int dimension) {
        return new Underlying(
                new Program(function),
                Suppliers.memoize(() -> IntStream.range(0, dimension)
                        .mapToObj(k -> new Program(Derivative.of(function, k)))
                        .toList()),
                dimension);
    }
}
