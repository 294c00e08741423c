package dev.ballast.scheme;

import static com.google.common.base.Preconditions.checkArgument;

import dev.ballast.model.Model;
import dev.ballast.model.internal.Dynamics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The schemes by name. */
public final class Schemes {
    /** The name that leaves the choice to Ballast. */
    public static final String AUTO = "auto";

    /** In the order in which {@code auto} prefers them. */
    private static final List<Scheme> ALL = List.of(new SemiImplicit());

    private Schemes() {}

    /** Every name that {@link #apply} takes. */
    public static List<String> names() {
        return Stream.concat(Stream.of(AUTO), ALL.stream().map(Scheme::name)).toList();
    }

    /**
     * Applies the named scheme to a model.
     *
     * @throws IllegalArgumentException if the scheme is unknown, or not defined for the model
     */
    public static Discretisation apply(String name, Model model) {
        checkArgument(names().contains(name), "scheme is '%s'; it must be one of %s", name, String.join(", ", names()));
        Dynamics dynamics = model.dynamics();
        Optional<Scheme> preferred =
                ALL.stream().filter(scheme -> scheme.serves(dynamics)).findFirst();
        Scheme scheme = ALL.stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .or(() -> preferred)
                .orElse(ALL.get(0));
        scheme.obstacle(dynamics).ifPresent(obstacle -> {
            throw new IllegalArgumentException("scheme " + scheme.name() + " is not defined for this model: " + obstacle
                    + preferred
                            .map(other -> "; use " + other.name() + ", or auto")
                            .orElse(""));
        });
        return scheme.on(dynamics);
    }
}
