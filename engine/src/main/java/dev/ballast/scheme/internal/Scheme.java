package dev.ballast.scheme.internal;

import dev.ballast.model.internal.Factor;
import java.util.Optional;

/** A time-stepping scheme, apart from any model. */
public interface Scheme {
    /** The name in jobs and results. */
    String name();

    /** The condition that a model breaks, if the scheme is not defined for it. */
    Optional<String> obstacle(Factor block);

    /** Whether {@code auto} should take the scheme for this model. */
    default boolean serves(Factor block) {
        return obstacle(block).isEmpty();
    }

    /** Applies the scheme to a model that has no {@link #obstacle}. */
    BlockScheme on(Factor block);
}
