package dev.ballast.scheme.catalogue.internal;

import static dev.ballast.refusal.RefusalException.require;

import com.google.common.base.Splitter;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Block;
import dev.ballast.scheme.StepScheme;
import dev.ballast.scheme.asset.internal.AssetScheme;
import dev.ballast.scheme.ball.internal.SemiImplicit;
import dev.ballast.scheme.ball.internal.Spherical;
import dev.ballast.scheme.chisquare.internal.ChiSquare;
import dev.ballast.scheme.euler.internal.Euler;
import dev.ballast.scheme.gaussian.internal.Gaussian;
import dev.ballast.scheme.internal.Edge;
import dev.ballast.scheme.internal.Scheme;
import dev.ballast.scheme.internal.SchemeChoice;
import dev.ballast.scheme.lamperti.internal.Lamperti;
import dev.ballast.scheme.written.internal.Textbook;
import dev.ballast.scheme.written.internal.Written;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** The built-in schemes, and the choice that {@code auto} makes among them. */
public final class Schemes {
    private static final Scheme CHI_SQUARE = new BuiltIn(new ChiSquare());
    private static final Scheme EULER_SCHEME = new BuiltIn(new Euler());
    private static final Scheme AUTOMATIC = new Automatic();

    /** In the order in which {@code auto} prefers them. */
    private static final List<Scheme> ALL = List.of(
            new BuiltIn(new Gaussian()),
            new BuiltIn(new SemiImplicit()),
            new BuiltIn(new Lamperti()),
            CHI_SQUARE,
            new BuiltIn(new Spherical()),
            EULER_SCHEME);

    /** {@code auto} never takes these. */
    private static final List<StepScheme> BASELINES = List.of(new Textbook(false), new Textbook(true));

    /** Leaves the choice to Ballast. */
    public static final SchemeChoice AUTO = SchemeChoice.of(AUTOMATIC);

    /** It is defined for every model. */
    public static final SchemeChoice EULER = SchemeChoice.of(EULER_SCHEME);

    private Schemes() {}

    /** A scheme for factors, extended to the assets that they drive. Where it is not defined, it names a scheme that is. */
    private record BuiltIn(Scheme forFactors) implements Scheme {
        @Override
        public String name() {
            return forFactors.name();
        }

        @Override
        public Offer on(Block block) {
            Offer offer = AssetScheme.extend(forFactors, block);
            return offer instanceof Obstacle obstacle
                    ? new Obstacle(obstacle.reason() + "; use "
                            + suitable(block).get(0).name() + ", or auto")
                    : offer;
        }
    }

    private record Automatic() implements Scheme {
        @Override
        public String name() {
            return "auto";
        }

        @Override
        public Offer on(Block block) {
            return chosenFor(block).on(block);
        }

        @Override
        public Scheme chosenFor(Block block) {
            return suitable(block).get(0);
        }
    }

    private static Stream<Scheme> all() {
        return Stream.concat(Stream.of(AUTOMATIC), ALL.stream());
    }

    private static List<Scheme> known(List<StepScheme> added) {
        return Stream.concat(
                        all(), Stream.concat(BASELINES.stream(), added.stream()).map(own -> new Written(own, 0)))
                .toList();
    }

    /** The built-in names that users may write, {@code auto} first. */
    public static List<String> names() {
        return names(List.of());
    }

    /** Likewise, with those of a user's schemes. */
    public static List<String> names(List<StepScheme> added) {
        List<String> names = known(added).stream().map(Scheme::name).toList();
        names.forEach(name -> require(
                Collections.frequency(names, name) == 1 && name.matches("[^+,\\s]+"),
                "a scheme is named '%s'; the name must be new, and have no space, comma or +",
                name));
        return names;
    }

    public static SchemeChoice named(String name) {
        return named(name, List.of());
    }

    /**
     * The choice that a {@link SchemeChoice#name} stands for, among the built-in schemes and a user's.
     *
     * @throws IllegalArgumentException if a scheme is unknown
     */
    public static SchemeChoice named(String name, List<StepScheme> added) {
        List<String> listed = Splitter.on(SchemeChoice.BESIDE).splitToList(name);
        require(
                names(added).containsAll(listed),
                "scheme is '%s'; it must be one of %s, or one for each block with + between",
                name,
                String.join(", ", names(added)));
        return new SchemeChoice(listed.stream()
                .flatMap(each ->
                        known(added).stream().filter(scheme -> scheme.name().equals(each)))
                .toList());
    }

    /** The efficient schemes for a block, the best first. */
    private static List<Scheme> suitable(Block block) {
        Block driver = AssetScheme.driver(block);
        // The asset's step has a higher order on χ² numbers than on any Brownian increments.
        boolean prefersChiSquare = !driver.equals(block);
        List<Scheme> efficient = ALL.stream()
                .filter(scheme ->
                        AssetScheme.extend(((BuiltIn) scheme).forFactors(), block) instanceof Scheme.Steps steps
                                && steps.isEfficient())
                .sorted(Comparator.comparing(scheme -> !(prefersChiSquare && scheme.equals(CHI_SQUARE))))
                .toList();
        // Where the edge is never reached, Euler's scheme does nothing that the others do not do better.
        boolean needsEuler = efficient.size() == 1 || !Edge.atLeast(driver, 1);
        return efficient.stream()
                .filter(scheme -> needsEuler || !scheme.equals(EULER_SCHEME))
                .toList();
    }

    /** The choices that suit a model: that of {@code auto}, then each scheme on every block that it suits. */
    public static List<SchemeChoice> suitable(Model model) {
        return choices(model, (block, scheme) -> true);
    }

    /**
     * The suitable choices that may be the quickest. On a ball, chi-square steps are dear, and repay that only if the edge is reached.
     * Where it is reached easily, Euler's bias falls so slowly that a short pilot may not show it.
     */
    public static List<SchemeChoice> contenders(Model model) {
        return choices(model, (block, scheme) -> {
            Block driver = AssetScheme.driver(block);
            return scheme.equals(CHI_SQUARE)
                    ? driver.dimension() == 1 || !driver.faces().isEmpty() || !Edge.atLeast(driver, 1)
                    : !scheme.equals(EULER_SCHEME) || Edge.atLeast(driver, 0.5);
        });
    }

    private static List<SchemeChoice> choices(Model model, BiPredicate<Block, Scheme> isWanted) {
        List<Block> blocks = model.dynamics().blocks().toList();
        return all().map(scheme -> new SchemeChoice(blocks.stream()
                        .map(block -> suitable(block).contains(scheme) && isWanted.test(block, scheme)
                                ? scheme
                                : AUTOMATIC.chosenFor(block))
                        .toList()))
                .distinct()
                .toList();
    }
}
