package dev.ballast.model.internal;

import java.io.Serializable;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** The Itô drift b + βx. */
public record Drift(RealVector b, RealMatrix beta) implements Serializable {}
