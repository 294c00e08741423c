package dev.ballast.model.internal;

import dev.ballast.algebra.internal.Polynomial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** A model's equation: a list of blocks, constant on pieces of time. Every piece has blocks of the same shapes and domains. */
public record Dynamics(List<Piece> pieces, Layout layout) implements Serializable, HasDefinition {
    public Dynamics(List<Piece> pieces) {
        this(pieces, Layout.of(pieces.get(0)));
    }

    /** The layout changes no path, and release 0.2.0 stored its runs without one. */
    @Override
    public List<?> definition() {
        return List.of("Dynamics", List.of(pieces));
    }

    /** With an {@link InterestBlock} for a short rate that is a polynomial in the model's variables. */
    public Dynamics accruing(Polynomial rate) {
        Block interest = new InterestBlock(rate.renumbered(this::coordinateOf));
        return new Dynamics(
                pieces.stream()
                        .map(piece -> Piece.of(
                                piece.end(),
                                Stream.concat(piece.blocks().stream().map(Piece.Placed::block), Stream.of(interest))
                                        .toList()))
                        .toList(),
                layout);
    }

    /** The {@link InterestBlock}, if there is one. Its coordinate is the count of the {@link #variables}. */
    public Optional<InterestBlock> interest() {
        return today().blocks().get(today().blocks().size() - 1).block() instanceof InterestBlock interest
                ? Optional.of(interest)
                : Optional.empty();
    }

    /** The number of the model's own variables. */
    public int variables() {
        return layout.coordinates().size();
    }

    public int coordinateOf(int variable) {
        return layout.coordinates().get(variable);
    }

    /** With the same parameters for ever. */
    public static Dynamics of(List<Block> blocks) {
        return new Dynamics(List.of(Piece.of(Double.POSITIVE_INFINITY, blocks)));
    }

    /** Joins independent models into one. A new piece begins whenever any of them changes its parameters. */
    public static Dynamics beside(List<Dynamics> models) {
        List<Piece> pieces = new ArrayList<>();
        double from = 0;
        while (from < Double.POSITIVE_INFINITY) {
            double time = from;
            List<Piece> own = models.stream().map(model -> model.pieceAt(time)).toList();
            from = own.stream().mapToDouble(Piece::end).min().orElseThrow();
            pieces.add(Piece.of(
                    from,
                    own.stream()
                            .flatMap(piece -> piece.blocks().stream())
                            .map(Piece.Placed::block)
                            .toList()));
        }
        return new Dynamics(
                List.copyOf(pieces),
                models.stream().map(Dynamics::layout).reduce(Layout::beside).orElseThrow());
    }

    /** The piece that starts today. */
    public Piece today() {
        return pieces.get(0);
    }

    /** These dynamics as seen from a later day, with times counted from that day. */
    public Dynamics after(double elapsed) {
        return elapsed == 0
                ? this
                : new Dynamics(
                        pieces.stream()
                                .filter(piece -> piece.end() > elapsed)
                                .map(piece -> new Piece(piece.end() - elapsed, piece.blocks()))
                                .toList(),
                        layout);
    }

    /** The piece that a step from this time is in. */
    public Piece pieceAt(double time) {
        return pieces.get(placeAt(time));
    }

    int placeAt(double time) {
        int low = 0;
        int high = pieces.size() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (pieces.get(middle).end() > time) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** The pieces that decide the law of the path up to a time. */
    public List<Piece> piecesUntil(double horizon) {
        return pieces.subList(0, placeAt(Math.nextDown(horizon)) + 1);
    }

    /** Those of every piece that a scheme steps, which an {@link InterestBlock} is not. */
    public Stream<Block> blocks() {
        return pieces.stream()
                .flatMap(piece -> piece.blocks().stream())
                .map(Piece.Placed::block)
                .filter(block -> !(block instanceof InterestBlock));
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
    public Units units(int coordinate) {
        return today().partOf(coordinate).factor().units();
    }

    /** See {@link Factor#reach}. */
    public Interval reach(int coordinate, double horizon) {
        if (coordinate == variables()) {
            Interval rates = Interval.holding(interest().orElseThrow().rate(), k -> reach(k, horizon));
            return new Interval(Math.min(0, rates.low() * horizon), Math.max(0, rates.high() * horizon));
        }
        return today().partOf(coordinate).factor().hasOwnEquation()
                ? pieces.stream()
                        .map(piece -> piece.partOf(coordinate).factor().reach(horizon))
                        .reduce(Interval::hull)
                        .orElseThrow()
                : Excursions.of(this, coordinate, horizon).reach();
    }

    /** Today's price of the asset whose log return a coordinate is, if it is one. */
    public OptionalDouble spot(int coordinate) {
        return today().partOf(coordinate).factor().assetPrice();
    }

    public boolean hasAssets() {
        return factors().anyMatch(factor -> factor.assetPrice().isPresent());
    }

    /** The parts of every block. */
    public Stream<Factor> factors() {
        return blocks().flatMap(block -> block.parts().stream());
    }

    /** The state at time 0 in the model's own units, with 0 for an asset's log return. */
    public double[] origin() {
        double[] state = start();
        Arrays.setAll(state, k -> units(k).toOwn(state[k]));
        return state;
    }

    public boolean isDeterministic() {
        return blocks().allMatch(Block::isDeterministic);
    }

    /** The least {@link Block#edgeRatio}. */
    public double edgeRatio() {
        return blocks().mapToDouble(Block::edgeRatio).min().orElseThrow();
    }

    /** The least {@link Factor#leastVolatility}. */
    public double leastVolatility() {
        return factors().mapToDouble(Factor::leastVolatility).min().orElseThrow();
    }
}
