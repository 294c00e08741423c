package dev.ballast.scheme.internal;

import static dev.ballast.refusal.RefusalException.require;
import static java.util.stream.Collectors.joining;

import com.google.common.collect.Iterables;
import dev.ballast.model.Model;
import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Dynamics;
import dev.ballast.model.internal.Piece;
import dev.ballast.refusal.RefusalException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/**
 * The schemes for a model's blocks, apart from its parameters, so that a moved model can be stepped in the same way.
 *
 * @param schemes one for all blocks, or one for each block, or one for each block on each piece of time
 */
public record SchemeChoice(List<Scheme> schemes) implements Serializable {
    /** Stands between the names of the blocks' schemes. */
    public static final String BESIDE = "+";

    public SchemeChoice {
        schemes = Set.copyOf(schemes).size() == 1 ? List.of(schemes.get(0)) : List.copyOf(schemes);
    }

    public static SchemeChoice of(Scheme scheme) {
        return new SchemeChoice(List.of(scheme));
    }

    /** The one scheme's name; or if they differ, each in turn, as in {@code semi-implicit+lamperti}. */
    public String name() {
        return schemes.stream().map(Scheme::name).collect(joining(BESIDE));
    }

    /** See {@link Scheme#underRate}. */
    public SchemeChoice underRate(double rate) {
        return new SchemeChoice(
                schemes.stream().map(scheme -> scheme.underRate(rate)).toList());
    }

    /** See {@link #on(Dynamics)}. */
    public Discretisation on(Model model) {
        return on(model.dynamics());
    }

    /**
     * Applies the schemes to the blocks.
     *
     * @throws IllegalArgumentException if one is not defined for its block
     */
    public Discretisation on(Dynamics dynamics) {
        require(
                hasCountFor(dynamics),
                "scheme is '%s'; it must be one scheme, or one for each block with + between",
                name());
        Iterator<Scheme> next = Iterables.cycle(schemes).iterator();
        List<Scheme> chosen = new ArrayList<>();
        List<List<BlockScheme>> byPiece = new ArrayList<>();
        for (Piece piece : dynamics.pieces()) {
            List<BlockScheme> own = new ArrayList<>();
            for (Piece.Placed placed : piece.blocks().subList(0, steppedBlocks(dynamics))) {
                Scheme scheme = next.next().chosenFor(placed.block());
                chosen.add(scheme);
                own.add(steps(scheme, placed.block()));
            }
            byPiece.add(List.copyOf(own));
        }
        return new Discretisation(dynamics, new SchemeChoice(chosen), List.copyOf(byPiece));
    }

    private static int steppedBlocks(Dynamics dynamics) {
        return dynamics.today().blocks().size() - (dynamics.interest().isPresent() ? 1 : 0);
    }

    private boolean hasCountFor(Dynamics dynamics) {
        return schemes.size() == 1
                || schemes.size() == steppedBlocks(dynamics)
                || schemes.size() == dynamics.blocks().count();
    }

    private static BlockScheme steps(Scheme scheme, Block block) {
        Scheme.Offer offer = scheme.on(block);
        if (offer instanceof Scheme.Obstacle obstacle) {
            throw new RefusalException(
                    "scheme " + scheme.name() + " is not defined for this model: " + obstacle.reason());
        }
        return ((Scheme.Steps) offer).steps().get();
    }

    /** Whether {@link #on(Model)} takes this model. */
    public boolean isDefinedOn(Model model) {
        Dynamics dynamics = model.dynamics();
        Iterator<Scheme> next = Iterables.cycle(schemes).iterator();
        return hasCountFor(dynamics)
                && dynamics.blocks().allMatch(block -> next.next().on(block) instanceof Scheme.Steps);
    }
}
