package dev.ballast.scheme.internal;

import dev.ballast.model.internal.Block;
import java.io.Serializable;
import java.util.function.Supplier;

/** A time-stepping scheme, apart from any model. It is a value, and travels to other machines with the samplers that use it. */
public interface Scheme extends Serializable {
    /** The name in jobs and results. */
    String name();

    /** The scheme's steps on a block, or the reason why it has none. */
    Offer on(Block block);

    /** What a scheme says of a block. */
    sealed interface Offer {}

    /**
     * The scheme is defined for the block.
     *
     * @param isEfficient whether it converges well enough there for {@code auto} to consider it
     * @param steps made only if they are wanted, since that may take some algebra
     */
    record Steps(boolean isEfficient, Supplier<BlockScheme> steps) implements Offer {}

    /** The scheme is not defined for the block. The reason completes "it is not defined for this model: ". */
    record Obstacle(String reason) implements Offer {}

    /** This scheme for assets that drift at an interest rate. Most step them net of interest, and need not know it. */
    default Scheme underRate(double rate) {
        return this;
    }

    /** The scheme that does the stepping on a block: this one, unless it only chooses among others. */
    default Scheme chosenFor(Block block) {
        return this;
    }
}
