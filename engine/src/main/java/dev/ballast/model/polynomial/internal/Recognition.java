package dev.ballast.model.polynomial.internal;

import com.google.common.collect.Maps;
import dev.ballast.algebra.internal.Polynomial;
import dev.ballast.model.internal.BallBlock;
import dev.ballast.model.internal.Block;
import dev.ballast.model.internal.Domain;
import dev.ballast.model.internal.Drift;
import dev.ballast.model.internal.Factor;
import dev.ballast.model.internal.Interval;
import dev.ballast.model.internal.LognormalBlock;
import dev.ballast.model.internal.Piece;
import dev.ballast.model.internal.RootBlock;
import dev.ballast.model.internal.VolatilityBlock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Tells which known form a block's equations have. A form is guessed from a few coefficients, and then compared with all of them. */
public final class Recognition {
    /** Far above the rounding of a narrow band's coefficients, and far below anything that a price could show. */
    private static final double SAME = 1e-10;

    private final PolynomialBlock block;
    private final Coefficients equations;

    private Recognition(PolynomialBlock block) {
        this.block = block;
        this.equations = block.equations();
    }

    /** The block of a built-in model with the same law, if there is one; else this block with its {@link PolynomialBlock.Shape}. */
    public static Block of(PolynomialBlock general) {
        Recognition known = new Recognition(general);
        return known.guess()
                .filter(known::agreesWith)
                .orElseGet(() -> known.shape() == general.shape()
                        ? general
                        : new PolynomialBlock(general.equations(), general.faces(), known.shape()));
    }

    private Optional<Block> guess() {
        int size = block.dimension();
        if (equations.assets() == 0) {
            return size == 1 ? oneFactor(0).map(Block.class::cast) : ball();
        }
        double dividend = 0 - equations.trends().get(0).coefficient();
        if (size == 1) {
            return Optional.of(new LognormalBlock(
                    equations.start().get(0), Math.sqrt(block.covariance(0, 0).coefficient()), dividend));
        }
        return size == 2 && equations.assets() == 1
                ? oneFactor(1).map(variance -> withVariance(dividend, variance))
                : Optional.empty();
    }

    private Block withVariance(double dividend, Factor variance) {
        VolatilityBlock full = new VolatilityBlock(equations.start().get(0), dividend, 1, variance);
        double[] inside = {0, variance.isBounded() ? 0 : 1};
        double atOne = full.covariance(0, 1).at(inside) * variance.units().radius();
        double rho =
                atOne == 0 ? 0 : block.covariance(0, 1).at(0, variance.units().toOwn(inside[1])) / atOne;
        return new VolatilityBlock(full.spot(), dividend, Interval.UNIT.clamp(rho), variance);
    }

    private Optional<Factor> oneFactor(int k) {
        Interval extent = block.extent(k);
        double kappa = 0 - block.drift(k).coefficient(k);
        double inflow = block.drift(k).coefficient();
        double start = extent.clamp(equations.start().get(k));
        Polynomial variance = block.covariance(k, k);
        if (extent.radius() > 0 && Double.isFinite(extent.radius())) {
            return Optional.of(new BallBlock(
                    new Drift(
                            new ArrayRealVector(1, (inflow - kappa * extent.centre()) / extent.radius()),
                            scalar(-kappa)),
                    scalar(Math.abs(variance.coefficient(k, k))),
                    List.of(),
                    new double[] {extent.toUnit(start)},
                    extent));
        }
        return extent.low() == 0 && kappa > 0 && Double.isInfinite(extent.high())
                ? Optional.of(new RootBlock(
                        kappa, Math.max(0, inflow) / kappa, Math.sqrt(Math.abs(variance.coefficient(k))), start))
                : Optional.empty();
    }

    private static RealMatrix scalar(double value) {
        return MatrixUtils.createRealDiagonalMatrix(new double[] {value});
    }

    /** A noise without a root is taken for a rotation. */
    private Optional<Block> ball() {
        int size = block.dimension();
        if (!hasFaces(List.of(Polynomial.ONE.minus(Polynomial.squaredLength(size))))) {
            return Optional.empty();
        }
        RealMatrix alpha = MatrixUtils.createRealMatrix(size, size);
        List<RealMatrix> rotations =
                Stream.generate(alpha::copy).limit(block.noises()).toList();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                alpha.setEntry(i, j, block.covariance(i, j).coefficient());
                for (int p = 0; p < rotations.size(); p++) {
                    rotations
                            .get(p)
                            .setEntry(
                                    i,
                                    j,
                                    (equations.loadings().get(i).get(p).coefficient(j)
                                                    - equations
                                                            .loadings()
                                                            .get(j)
                                                            .get(p)
                                                            .coefficient(i))
                                            / 2);
                }
            }
        }
        return Optional.of(new BallBlock(
                block.drift(), alpha, rotations, new Domain.Ball().project(block.start()), Interval.UNIT));
    }

    /** Whether the domain has just these sides, each up to a positive factor. */
    private boolean hasFaces(List<Polynomial> gaps) {
        List<Polynomial> own = block.faces().stream()
                .map(face -> face.gap().times(1 / face.gap().magnitude()))
                .toList();
        return own.size() == gaps.size()
                && gaps.stream()
                        .allMatch(gap ->
                                own.stream().anyMatch(side -> side.isNear(gap.times(1 / gap.magnitude()), SAME)));
    }

    private boolean agreesWith(Block known) {
        Piece piece = Piece.of(Double.POSITIVE_INFINITY, List.of(known));
        Map<Integer, Polynomial> inOwnUnits =
                Maps.toMap(IntStream.range(0, block.dimension()).iterator(), piece::inOwnUnits);
        IntToDoubleFunction radius = k -> piece.partOf(k).factor().units().radius();
        for (int i = 0; i < block.dimension(); i++) {
            if (!known.drift(i)
                    .times(radius.applyAsDouble(i))
                    .isNear(block.drift(i).substitute(inOwnUnits), SAME)) {
                return false;
            }
            for (int j = 0; j <= i; j++) {
                Polynomial own = block.covariance(i, j).substitute(inOwnUnits);
                if (!known.covariance(i, j)
                        .times(radius.applyAsDouble(i) * radius.applyAsDouble(j))
                        .isNear(own, SAME)) {
                    return false;
                }
            }
        }
        return true;
    }

    private PolynomialBlock.Shape shape() {
        int size = block.dimension();
        List<Polynomial> orthant =
                IntStream.range(0, size).mapToObj(Polynomial::variable).toList();
        List<Polynomial> simplex = Stream.concat(
                        orthant.stream(), Stream.of(Polynomial.ONE.minus(Polynomial.sum(orthant))))
                .toList();
        double variance = block.covariance(0, 0).coefficient(0);
        if (IntStream.range(0, size).anyMatch(k -> block.drift(k).degree() > 1)) {
            return PolynomialBlock.Shape.GENERAL;
        } else if (block.faces().isEmpty()
                && hasCovariance(
                        (i, j) -> Polynomial.constant(block.covariance(i, j).coefficient()))) {
            return PolynomialBlock.Shape.GAUSSIAN;
        } else if (hasFaces(orthant)
                && hasCovariance((i, j) -> orthant.get(i)
                        .times(i.equals(j) ? block.covariance(i, i).coefficient(i) : 0))) {
            return PolynomialBlock.Shape.SQUARE_ROOTS;
        }
        boolean isWrightFisher = hasFaces(simplex)
                && hasCovariance((i, j) -> orthant.get(i)
                        .times(Polynomial.constant(i.equals(j) ? 1 : 0).minus(orthant.get(j)))
                        .times(variance));
        return isWrightFisher ? PolynomialBlock.Shape.SIMPLEX : PolynomialBlock.Shape.GENERAL;
    }

    private boolean hasCovariance(BiFunction<Integer, Integer, Polynomial> form) {
        return IntStream.range(0, block.dimension())
                .allMatch(i -> IntStream.rangeClosed(0, i)
                        .allMatch(j -> block.covariance(i, j).isNear(form.apply(i, j), SAME)));
    }
}
