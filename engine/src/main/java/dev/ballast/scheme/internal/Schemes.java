package dev.ballast.scheme.internal;

import static com.google.common.base.Preconditions.checkArgument;

import dev.ballast.model.Model;
import dev.ballast.model.internal.Dynamics;
import java.util.List;
import java.util.stream.Stream;

/** The schemes by name. */
public final class Schemes {
    /** The name that leaves the choice to Ballast. */
    public static final String AUTO = "auto";

    /** In the order in which {@code auto} prefers them. */
    private static final List<Scheme> ALL = List.of(new SemiImplicit(), new Lamperti(), new Euler(), new Spherical());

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
        return apply(name, model.dynamics());
    }

    public static Discretisation apply(String name, Dynamics dynamics) {
        checkArgument(names().contains(name), "scheme is '%s'; it must be one of %s", name, String.join(", ", names()));
        Scheme preferred = ALL.stream()
                .filter(scheme -> scheme.serves(dynamics))
                .findFirst()
                .orElseThrow();
        Scheme scheme = ALL.stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElse(preferred);
        scheme.obstacle(dynamics).ifPresent(obstacle -> {
            throw new IllegalArgumentException("scheme " + name + " is not defined for this model: " + obstacle
                    + "; use " + preferred.name() + ", or auto");
        });
        return scheme.on(dynamics);
    }

    /** The names of the schemes that may be the quickest on a model, with that of {@code auto} first. */
    public static List<String> contenders(Model model) {
        Dynamics dynamics = model.dynamics();
        List<Scheme> serving =
                ALL.stream().filter(scheme -> scheme.serves(dynamics)).toList();
        // Away from the boundary, Euler's scheme does nothing that the others do not do better.
        return serving.stream()
                .filter(scheme ->
                        !(scheme instanceof Euler) || scheme.equals(serving.get(0)) || !Edge.atLeast(dynamics, 1))
                .map(Scheme::name)
                .toList();
    }

    /** The names of the schemes that are defined for a model. */
    public static List<String> definedFor(Model model) {
        Dynamics dynamics = model.dynamics();
        return ALL.stream()
                .filter(scheme -> scheme.obstacle(dynamics).isEmpty())
                .map(Scheme::name)
                .toList();
    }
}
