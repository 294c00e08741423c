package dev.ballast.scheme.internal;

import static java.util.stream.Collectors.joining;

import dev.ballast.model.internal.Dynamics;
import dev.ballast.scheme.Convergence;
import java.util.List;
import java.util.stream.Stream;

/**
 * A scheme for each block of a model, on each piece of time. It is immutable, and shared between threads.
 *
 * @param choice the schemes that were applied, with {@code auto} replaced by what it chose
 */
public record Discretisation(Dynamics dynamics, SchemeChoice choice, List<List<BlockScheme>> byPiece) {

    private Stream<BlockScheme> all() {
        return byPiece.stream().flatMap(List::stream);
    }

    /** See {@link SchemeChoice#name}. */
    public String name() {
        return choice.name();
    }

    /** The {@link #name} for a report, without repeats if there are several pieces. */
    public String label() {
        return byPiece.size() == 1
                ? name()
                : choice.schemes().stream().map(Scheme::name).distinct().collect(joining(SchemeChoice.BESIDE));
    }

    /** See {@link BlockScheme#longestStep}. */
    public double longestStep(double horizon) {
        return all().mapToDouble(scheme -> scheme.longestStep(horizon)).min().orElseThrow();
    }

    /** The worst orders of any block. */
    public Convergence convergence() {
        return all().map(BlockScheme::convergence)
                .reduce((one, other) -> new Convergence(
                        Math.min(one.pointwise(), other.pointwise()),
                        Math.min(one.uniform(), other.uniform()),
                        Math.min(one.weak(), other.weak()),
                        other.weak() < one.weak()
                                ? other.caveat()
                                : one.caveat().or(other::caveat)))
                // A jump that is smoothed over the last step leaves out that step's interest.
                .map(own -> dynamics.interest().isPresent() && sumsIncrements()
                        ? new Convergence(own.pointwise(), own.uniform(), Math.min(1, own.weak()), own.caveat())
                        : own)
                .orElseThrow();
    }

    /** The normals of a step: those of the model's Brownian motions, then each block's further ones. */
    public int noises() {
        return byPiece.stream()
                .mapToInt(schemes ->
                        schemes.stream().mapToInt(BlockScheme::noises).sum())
                .max()
                .orElseThrow();
    }

    /** See {@link BlockScheme#isExact}. */
    public boolean isExact() {
        return dynamics.interest().isEmpty() && all().allMatch(BlockScheme::isExact);
    }

    /** See {@link BlockScheme#sumsIncrements}. */
    public boolean sumsIncrements() {
        return all().allMatch(BlockScheme::sumsIncrements);
    }

    /** See {@link BlockScheme#hasTrueShape}. */
    public boolean hasTrueShape() {
        return dynamics.interest().isEmpty() && all().allMatch(BlockScheme::hasTrueShape);
    }

    /** See {@link BlockScheme#pilesOnEdges}. */
    public boolean pilesOnEdges() {
        return all().anyMatch(BlockScheme::pilesOnEdges);
    }

    /** See {@link BlockScheme#gainsFromTwin}. */
    public boolean gainsFromTwin() {
        return all().anyMatch(BlockScheme::gainsFromTwin) && sumsIncrements();
    }

    /** A row of paths, for one thread. */
    public ModelStepper newStepper() {
        return new ModelStepper(this);
    }
}
