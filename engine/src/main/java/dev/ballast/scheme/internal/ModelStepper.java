package dev.ballast.scheme.internal;

import com.google.common.collect.ObjectArrays;
import dev.ballast.model.internal.Piece;
import dev.ballast.model.internal.Rows;
import dev.ballast.model.internal.Units;
import dev.ballast.random.internal.NormalStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A row of paths of a whole model: a {@link Stepper} for each block, on the piece of time that they are in. */
public final class ModelStepper {
    private final Discretisation scheme;
    private final Stepper[][] byPiece;
    private final int[][] extraNoises;
    private final int brownianMotions;
    private int piece;
    private double pieceEnd;
    private Stepper[] steppers;
    private List<Piece.Placed> blocks;

    ModelStepper(Discretisation scheme) {
        this.scheme = scheme;
        this.byPiece = scheme.byPiece().stream().map(this::newSteppers).toArray(Stepper[][]::new);
        this.extraNoises = scheme.byPiece().stream()
                .map(schemes -> schemes.stream()
                        .mapToInt(own -> own.noises() - own.block().noises())
                        .toArray())
                .map(counts -> Arrays.copyOf(counts, counts.length + 1))
                .toArray(int[][]::new);
        this.brownianMotions = scheme.dynamics().noises();
        this.steppers = byPiece[0];
        this.blocks = piece().blocks();
        this.pieceEnd = piece().end() * (1 - 1e-12);
    }

    private Stepper[] newSteppers(List<BlockScheme> schemes) {
        List<Stepper> own = schemes.stream().map(BlockScheme::newStepper).toList();
        Stream<Stepper> interest =
                scheme.dynamics().interest().stream().map(block -> new InterestPaths(block, scheme.dynamics(), own));
        return Stream.concat(own.stream(), interest).toArray(Stepper[]::new);
    }

    /** The piece of time that the coming step is in. */
    public Piece piece() {
        return scheme.dynamics().pieces().get(piece);
    }

    private void enter(int index) {
        piece = index;
        steppers = byPiece[index];
        pieceEnd = piece().end() * (1 - 1e-12);
        blocks = piece().blocks();
    }

    /** Puts every path at the model's start. */
    public void reset() {
        enter(0);
        for (Stepper stepper : steppers) {
            stepper.reset();
        }
    }

    /** Hands the paths over to the next piece, if theirs has ended by this time. */
    public void arriveAt(double time) {
        while (time >= pieceEnd) {
            double[][] state = NormalStream.rows(scheme.dynamics().dimension());
            observe(state);
            enter(piece + 1);
            restart(state);
        }
    }

    /** As {@link #restart(double[][])}, at any time. */
    public void restart(double time, double[][] states) {
        int index = 0;
        while (time >= scheme.dynamics().pieces().get(index).end() * (1 - 1e-12)) {
            index++;
        }
        enter(index);
        restart(states);
    }

    /** Puts the paths at these points of the state space, in the model's own units. */
    public void restart(double[][] states) {
        for (int b = 0; b < steppers.length; b++) {
            double[][] own = blocks.get(b).coordinates(states);
            double[][] standard = NormalStream.rows(own.length);
            for (int k = 0; k < own.length; k++) {
                Units units = scheme.dynamics().units(blocks.get(b).first() + k);
                Rows.affine(standard[k], -units.centre() / units.radius(), 1 / units.radius(), own[k]);
            }
            steppers[b].restart(standard);
        }
    }

    /** See {@link Stepper#advance}. A step must not pass the end of its piece. */
    public void advance(double h, double[][] normals) {
        for (int b = 0; b < steppers.length; b++) {
            steppers[b].advance(h, noises(b, normals));
        }
    }

    /** See {@link Stepper#advanceCoarse}. */
    public void advanceCoarse(double h, Increments fine) {
        for (int b = 0; b < steppers.length; b++) {
            int block = b;
            steppers[b].advanceCoarse(h, fine.select(rows -> noises(block, rows)));
        }
    }

    /** A block's own rows, in the order of {@link Discretisation#noises}. */
    private double[][] noises(int block, double[][] rows) {
        if (steppers.length == 1) {
            return rows;
        }
        int first = brownianMotions;
        for (int b = 0; b < block; b++) {
            first += extraNoises[piece][b];
        }
        return ObjectArrays.concat(
                blocks.get(block).noises(rows),
                Arrays.copyOfRange(rows, first, first + extraNoises[piece][block]),
                double[].class);
    }

    /** See {@link Stepper#peek}. */
    public void peek(double[][] state, double[][] variance) {
        for (int b = 0; b < steppers.length; b++) {
            steppers[b].peek(blocks.get(b).coordinates(state), blocks.get(b).coordinates(variance));
        }
    }

    /** See {@link Stepper#observe}. */
    public void observe(double[][] state) {
        for (int b = 0; b < steppers.length; b++) {
            steppers[b].observe(blocks.get(b).coordinates(state));
        }
    }

    /** See {@link Stepper#observeLifted}. For a model of one block. */
    public void observeLifted(double[][] state, double[] height) {
        steppers[0].observeLifted(state, height);
    }

    /** A row for each block. */
    public void amplitudes(double[][] amplitudes) {
        for (int b = 0; b < steppers.length; b++) {
            steppers[b].amplitude(amplitudes[b]);
        }
    }

    /** See {@link Stepper#observeWithAmplitude}. */
    public void observeWithAmplitudes(double[][] state, double[][] amplitudes) {
        for (int b = 0; b < steppers.length; b++) {
            steppers[b].observeWithAmplitude(blocks.get(b).coordinates(state), amplitudes[b]);
        }
    }
}
