package dev.ballast.scheme.internal;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Factor;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The schemes by name. */
public final class Schemes {
    /** The name that leaves the choice to Ballast. */
    public static final String AUTO = "auto";

    /** In the order in which {@code auto} prefers them. */
    private static final List<Scheme> ALL =
            List.of(new SemiImplicit(), new Lamperti(), new ChiSquare(), new Spherical(), new Euler());

    private Schemes() {}

    /** The names for all blocks alike. */
    public static List<String> names() {
        return Stream.concat(Stream.of(AUTO), ALL.stream().map(Scheme::name)).toList();
    }

    /**
     * Applies schemes to a model: one for all blocks, or one for each, as {@link Discretisation#name} lists them.
     *
     * @throws IllegalArgumentException if a scheme is unknown, or not defined for its block
     */
    public static Discretisation apply(String name, Model model) {
        return apply(name, model.dynamics());
    }

    public static Discretisation apply(String name, Dynamics dynamics) {
        List<String> listed = Splitter.on(Discretisation.BESIDE).splitToList(name);
        List<Long> counts = List.of(
                1L, (long) dynamics.today().blocks().size(), dynamics.blocks().count());
        checkArgument(
                names().containsAll(listed) && counts.contains((long) listed.size()),
                "scheme is '%s'; it must be one of %s, or one for each block with + between",
                name,
                String.join(", ", names()));
        Iterator<String> next = Iterables.cycle(listed).iterator();
        return new Discretisation(
                dynamics,
                dynamics.pieces().stream()
                        .map(piece -> piece.blocks().stream()
                                .map(placed -> apply(next.next(), placed.block()))
                                .toList())
                        .toList());
    }

    private static BlockScheme apply(String name, Block block) {
        Scheme preferred = suitable(block).get(0);
        Scheme scheme = ALL.stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElse(preferred);
        Factor driver = driver(block);
        scheme.obstacle(driver).ifPresent(obstacle -> {
            throw new IllegalArgumentException("scheme " + name + " is not defined for this model: " + obstacle
                    + "; use " + preferred.name() + ", or auto");
        });
        return block instanceof Factor ? scheme.on(driver) : new AssetScheme(block, scheme.on(driver));
    }

    /** The part that a scheme is chosen for. */
    private static Factor driver(Block block) {
        List<Factor> parts = block.parts();
        return parts.get(parts.size() - 1);
    }

    /** Away from the boundary, Euler's scheme does nothing that the others do not do better. */
    private static List<Scheme> suitable(Block block) {
        Factor driver = driver(block);
        // The asset's step has a higher order on χ² numbers than on any Brownian increments.
        List<Scheme> serving = ALL.stream()
                .filter(scheme -> scheme.serves(driver))
                .sorted(Comparator.comparing(scheme -> block instanceof Factor || !(scheme instanceof ChiSquare)))
                .toList();
        return serving.stream()
                .filter(scheme ->
                        !(scheme instanceof Euler) || scheme.equals(serving.get(0)) || !Edge.atLeast(driver, 1))
                .toList();
    }

    /** The names of the choices that suit a model: that of {@code auto}, then each scheme wherever it suits. */
    public static List<String> suitable(Model model) {
        return choices(model, (block, scheme) -> true);
    }

    /**
     * Those that may be the quickest. On a ball, chi-square steps are dear, and repay that only if the edge is reached. Where it is
     * reached easily, Euler's bias falls so slowly that a short pilot may not show it.
     */
    public static List<String> contenders(Model model) {
        return choices(model, (block, scheme) -> {
            Factor driver = driver(block);
            return scheme instanceof ChiSquare
                    ? driver.dimension() == 1 || !Edge.atLeast(driver, 1)
                    : !(scheme instanceof Euler) || Edge.atLeast(driver, 0.5);
        });
    }

    private static List<String> choices(Model model, BiPredicate<Block, Scheme> isWanted) {
        Dynamics dynamics = model.dynamics();
        return Stream.concat(
                        Stream.of(AUTO),
                        ALL.stream()
                                .map(scheme -> dynamics.blocks()
                                        .map(block -> suitable(block).contains(scheme) && isWanted.test(block, scheme)
                                                ? scheme.name()
                                                : AUTO)
                                        .collect(Collectors.joining(Discretisation.BESIDE))))
                .map(name -> apply(name, dynamics).name())
                .distinct()
                .toList();
    }

    /** Whether {@link #apply} takes this name for a model. */
    public static boolean isDefined(String name, Model model) {
        try {
            apply(name, model);
            return true;
        } catch (IllegalArgumentException undefined) {
            return false;
        }
    }
}
