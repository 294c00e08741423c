package dev.ballast.formula.internal;

import java.io.Serializable;

/** A part of a formula. Equal parts are shared, so a formula is a graph and is never walked as a tree. */
public sealed interface Node extends Serializable
        permits Node.Constant, Node.Variable, Node.Coordinate, Node.Symbol, Operation, Reading {
    Node ZERO = new Constant(0);
    Node ONE = new Constant(1);

    /** A number. */
    record Constant(double value) implements Node {
        public Constant {
            value += 0.0; // Makes -0 equal to 0.
        }
    }

    /** A name for a coordinate, as in {@code x1} or {@code s}, before a model has said what it is. */
    record Variable(String name) implements Node {}

    /** A coordinate of the simulated state, counted from 0. That of an asset is its log return, net of interest. */
    record Coordinate(int index) implements Node {}

    /** The other variables. */
    enum Symbol implements Node {
        SQUARED_RADIUS,
        TIME
    }
}
