package dev.ballast.model.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A model's equation: a list of blocks, constant on pieces of time. Every piece has blocks of the same shapes and domains. */
public record Dynamics(List<Piece> pieces) implements Serializable {
    /** With the same parameters for ever. */
    public static Dynamics of(List<Block> blocks) {
        return new Dynamics(List.of(Piece.of(Double.POSITIVE_INFINITY, blocks)));
    }

    /** The piece that starts today. */
    public Piece today() {
        return pieces.get(0);
    }

    /** Those of every piece. */
    public Stream<Block> blocks() {
        return pieces.stream().flatMap(piece -> piece.blocks().stream()).map(Piece.Placed::block);
    }

    /** The whole model, if it is one block on one piece. */
    public Optional<Block> onlyBlock() {
        return blocks().findFirst().filter(block -> blocks().count() == 1);
    }

    /** The times before a horizon at which parameters change. */
    public List<Double> changes(double horizon) {
        return pieces.stream().map(Piece::end).filter(end -> end < horizon).toList();
    }

    public int dimension() {
        return today().blocks().stream()
                .mapToInt(placed -> placed.block().dimension())
                .sum();
    }

    /** The number of Brownian motions. */
    public int noises() {
        return today().blocks().stream()
                .mapToInt(placed -> placed.block().noises())
                .sum();
    }

    /** In standard coordinates. */
    public double[] start() {
        return today().blocks().stream()
                .flatMapToDouble(placed -> Arrays.stream(placed.block().start()))
                .toArray();
    }

    /** The map from a standard coordinate to the model's own units. */
    public Region units(int coordinate) {
        return today().blockOf(coordinate).block().units();
    }

    /** See {@link Block#reach}. */
    public Region reach(int coordinate, double horizon) {
        return pieces.stream()
                .map(piece -> piece.blockOf(coordinate).block().reach(horizon))
                .max(Comparator.comparingDouble(Region::high))
                .orElseThrow();
    }

    public boolean isDeterministic() {
        return blocks().allMatch(Block::isDeterministic);
    }

    /** The least {@link Block#edgeRatio}. */
    public double edgeRatio() {
        return blocks().mapToDouble(Block::edgeRatio).min().orElseThrow();
    }

    /** The least {@link Block#leastVolatility}. */
    public double leastVolatility() {
        return blocks().mapToDouble(Block::leastVolatility).min().orElseThrow();
    }
}
