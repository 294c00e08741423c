package dev.ballast.model.internal;

import com.google.common.collect.Maps;
import dev.ballast.algebra.internal.Polynomial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A stretch of time on which a model's parameters are constant.
 *
 * @param end in years; infinite for the last piece
 * @param blocks independent of each other, in the order of the coordinates
 */
public record Piece(double end, List<Placed> blocks) implements Serializable {
    /** A block, with the places of its first coordinate and of its first noise among the model's. */
    public record Placed(Block block, int first, int firstNoise) implements Serializable {
        public boolean has(int coordinate) {
            return coordinate >= first && coordinate < first + block.dimension();
        }

        /** Picks the block's rows out of those for all the model's coordinates. */
        public double[][] coordinates(double[][] rows) {
            return slice(rows, first, block.dimension());
        }

        /** Picks the block's rows out of those for all the model's noises. */
        public double[][] noises(double[][] rows) {
            return slice(rows, firstNoise, block.noises());
        }

        private static double[][] slice(double[][] rows, int from, int count) {
            return count == rows.length ? rows : Arrays.copyOfRange(rows, from, from + count);
        }
    }

    /** One of a block's {@link Block#parts}, with the place of its first coordinate among the model's. */
    public record Part(Factor factor, int first) {
        public boolean has(int coordinate) {
            return coordinate >= first && coordinate < first + factor.dimension();
        }

        /** The part's own coordinates of a state. */
        public double[] coordinates(double[] state) {
            return Arrays.copyOfRange(state, first, first + factor.dimension());
        }

        /** Picks the part's rows out of those for all coordinates. */
        public double[][] coordinates(double[][] rows) {
            return Placed.slice(rows, first, factor.dimension());
        }
    }

    public List<Part> parts() {
        List<Part> parts = new ArrayList<>();
        for (Placed placed : blocks) {
            int first = placed.first;
            for (Factor factor : placed.block.parts()) {
                parts.add(new Part(factor, first));
                first += factor.dimension();
            }
        }
        return parts;
    }

    public Part partOf(int coordinate) {
        return parts().stream().filter(part -> part.has(coordinate)).findFirst().orElseThrow();
    }

    public static Piece of(double end, List<Block> blocks) {
        List<Placed> placed = new ArrayList<>();
        int first = 0;
        int firstNoise = 0;
        for (Block block : blocks) {
            placed.add(new Placed(block, first, firstNoise));
            first += block.dimension();
            firstNoise += block.noises();
        }
        return new Piece(end, List.copyOf(placed));
    }

    public Placed blockOf(int coordinate) {
        return blocks.stream()
                .filter(placed -> placed.has(coordinate))
                .findFirst()
                .orElseThrow();
    }

    /** An entry of σσᵀ, as a polynomial in the model's standard coordinates. */
    public Polynomial covariance(int row, int column) {
        Placed placed = blockOf(row);
        return placed.has(column)
                ? placed.block
                        .covariance(row - placed.first, column - placed.first)
                        .renumbered(k -> placed.first + k)
                : Polynomial.ZERO;
    }

    /** A coordinate's drift, as a polynomial in the model's standard coordinates. */
    public Polynomial drift(int row) {
        Placed placed = blockOf(row);
        return placed.block instanceof InterestBlock interest
                ? interest.rate().substitute(Maps.toMap(interest.rate().variables(), this::inOwnUnits))
                : placed.block.drift(row - placed.first).renumbered(k -> placed.first + k);
    }

    /** A coordinate in the model's own units, as a polynomial in the standard one. */
    public Polynomial inOwnUnits(int coordinate) {
        Units units = partOf(coordinate).factor().units();
        return Polynomial.variable(coordinate).times(units.radius()).plus(Polynomial.constant(units.centre()));
    }
}
